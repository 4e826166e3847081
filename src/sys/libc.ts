/**
 * The way into C libraries. Functions of this layer report failure as C does, with -1, `false` or
 * `undefined`, and leave the reason in `errno()`.
 */
import { copyBytes, fromBytes, Scratch } from "./bytes.ts";

type Functions<T extends Deno.ForeignLibraryInterface> = Deno.DynamicLibrary<T>["symbols"];

export const systemCalls = {
  count: 0,
  /** Settles what has been put off; see `burst.ts`. */
  beforeNext: undefined as (() => void) | undefined,
};

/** Binds functions of `library`, or of libc, when they are first wanted. Call the result for each use. */
export function bind<const T extends Deno.ForeignLibraryInterface>(
  declarations: T,
  library?: string,
): () => Functions<T> {
  const functions = bindPure(declarations, library);
  return () => {
    systemCalls.beforeNext?.();
    systemCalls.count++;
    return functions();
  };
}

/** The same for functions that only compute. */
export function bindPure<const T extends Deno.ForeignLibraryInterface>(
  declarations: T,
  library?: string,
): () => Functions<T> {
  let functions: Functions<T> | undefined;
  return () => functions ??= library ? Deno.dlopen(library, declarations).symbols : tiered(declarations);
}

export const LIBC = "libc.so.6";
const { dlsym } =
  Deno.dlopen(LIBC, { dlsym: { parameters: ["pointer", "buffer"], result: "pointer" } }).symbols;
const symbolName = new Scratch();

/** The address of a function or variable of libc. */
export function addressOf(name: string): Deno.PointerObject {
  const address = dlsym(null, symbolName.cString(name));
  if (address === null) throw new Error(`the C library has no ${name}`);
  return address;
}

/** The runtime compiles a stub for each function that it binds, which costs as much as this many calls without. */
const CALLS_BEFORE_STUB = 100;

function withStub(name: string, declaration: Deno.ForeignFunction): unknown {
  return Deno.dlopen(LIBC, { [name]: declaration }).symbols[name];
}

/** Calls each function through its address at first, and binds only those that are called often. */
function tiered<T extends Deno.ForeignLibraryInterface>(declarations: T): Functions<T> {
  const functions: Record<string, unknown> = {};
  for (const name in declarations) {
    const declaration = declarations[name] as Deno.ForeignFunction;
    // A call through an address gives `null` for an infinity or a NaN.
    if (declaration.result === "f64") {
      functions[name] = withStub(name, declaration);
      continue;
    }
    let pointer: Deno.UnsafeFnPointer<Deno.ForeignFunction> | undefined;
    let calls = 0;
    functions[name] = (...args: never[]): unknown => {
      if (++calls === CALLS_BEFORE_STUB) functions[name] = withStub(name, declaration);
      pointer ??= new Deno.UnsafeFnPointer(
        addressOf(name) as Deno.PointerObject<Deno.ForeignFunction>,
        declaration,
      );
      return pointer.call(...args);
    };
  }
  return functions as Functions<T>;
}

/** Why an optional library cannot be used, or `undefined` if it can. */
export function bindingFailure(functions: () => unknown): string | undefined {
  try {
    return void functions();
  } catch (thrown) {
    return (thrown as Error).message.replace(/^(Could not open library: )+/, "");
  }
}

const libc = bindPure({
  __errno_location: { parameters: [], result: "pointer" },
  strerror: { parameters: ["i32"], result: "pointer" },
  strlen: { parameters: ["pointer"], result: "i32" },
});

const errnoCell = new Int32Array(memoryAt(libc().__errno_location()!, 4));
let lastError = 0;

/** A live view of native memory. */
export function memoryAt(pointer: Deno.PointerObject, size: number): ArrayBuffer {
  return Deno.UnsafePointerView.getArrayBuffer(pointer, size);
}

/** Passes a C result through, and saves `errno` before the runtime can overwrite it. */
export function checked(result: number): number {
  if (result < 0) lastError = errnoCell[0];
  return result;
}

/** The same for a function that fails with a null pointer. */
export function checkedPointer(result: Deno.PointerValue): Deno.PointerValue {
  if (result === null) lastError = errnoCell[0];
  return result;
}

/** Why the last call failed. */
export function errno(): number {
  return lastError;
}

/** Records a failure that did not come from C, and returns -1. */
export function setErrno(code: number): -1 {
  lastError = code;
  return -1;
}

/** The system's description of an error, as `strerror` gives it. */
export function systemErrorText(code: number): string {
  return readCString(libc().strerror(code));
}

export function readCString(pointer: Deno.PointerValue): string {
  if (pointer === null) return "";
  const length = libc().strlen(pointer);
  return length === 0 ? "" : fromBytes(new Uint8Array(memoryAt(pointer, length)));
}

/** A null-terminated `char **`. The pointers and the text share one buffer, so they live equally long. */
export function toCStringArray(strings: readonly string[]): Uint8Array<ArrayBuffer> {
  let offset = (strings.length + 1) * 8;
  const memory = new ArrayBuffer(strings.reduce((size, text) => size + text.length + 1, offset));
  const bytes = new Uint8Array(memory);
  const pointers = new BigUint64Array(memory, 0, strings.length);
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  strings.forEach((text, index) => {
    pointers[index] = address + BigInt(offset);
    offset = copyBytes(text, bytes, offset) + 1;
  });
  return bytes;
}
