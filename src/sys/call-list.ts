/** C calls that a few bytes of machine code make one after another, for where no JavaScript may run between. */
import { addressOf, bind, checked, memoryAt } from "./libc.ts";
import { Memory } from "./platform.ts";

const libc = bind({
  mmap: { parameters: ["pointer", "u32", "i32", "i32", "i32", "u32"], result: "pointer" },
  mprotect: { parameters: ["pointer", "u32", "i32"], result: "i32" },
});

/** `for (; call[0]; call += 4) call[0] = call[0](call[1], call[2], call[3])` */
const CALLER_CODE: Readonly<Record<string, string>> = {
  // push rbx; mov rbx, rdi; 1: mov rax, [rbx]; test rax, rax; jz 2f; mov rdi, [rbx + 8]; mov rsi, [rbx + 16];
  // mov rdx, [rbx + 24]; call rax; mov [rbx], rax; add rbx, 32; jmp 1b; 2: pop rbx; ret
  x86_64: "534889fb488b034885c07417488b7b08488b7310488b5318ffd04889034883c320ebe15bc3",
  // stp x19, x30, [sp, -16]!; mov x19, x0; 1: ldp x3, x0, [x19]; cbz x3, 2f; ldp x1, x2, [x19, 16]; blr x3;
  // str x0, [x19], 32; b 1b; 2: ldp x19, x30, [sp], 16; ret
  aarch64: "f37bbfa9f30300aa630240a9a30000b4610a41a960003fd6600602f8fbffff17f37bc1a8c0035fd6",
};

/** The largest page size among the supported processors. The code has one page, and a child's stack another. */
const PAGE = 65536;
const WORD_SIZE = 8;
const WORDS_PER_CALL = 4;
const MOST_CALLS = 64;

type Bytes = Uint8Array<ArrayBuffer>;

const addressOfMemory = (memory: ArrayBufferView<ArrayBuffer>): bigint =>
  Deno.UnsafePointer.value(Deno.UnsafePointer.of(memory));

class CallList {
  /** The argument of `code`. */
  readonly words = new BigInt64Array(MOST_CALLS * WORDS_PER_CALL);
  readonly code: Deno.PointerObject;
  /** For a child that shares this process's memory. */
  readonly stackTop: Deno.PointerValue;
  private readonly address = addressOfMemory(this.words);
  private readonly callees = new Map<string, bigint>();
  private length = 0;
  /** Keeps alive the memory that the arguments point to. */
  private readonly buffers: Bytes[] = [];

  constructor() {
    const flags = Memory.MAP_PRIVATE | Memory.MAP_ANONYMOUS;
    this.code = libc().mmap(null, 2 * PAGE, Memory.PROT_READ | Memory.PROT_WRITE, flags, -1, 0)!;
    this.stackTop = Deno.UnsafePointer.offset(this.code, 2 * PAGE);
    new Uint8Array(memoryAt(this.code, PAGE)).setFromHex(CALLER_CODE[Deno.build.arch]);
    libc().mprotect(this.code, PAGE, Memory.PROT_READ | Memory.PROT_EXEC);
  }

  clear(): this {
    this.length = this.buffers.length = 0;
    return this;
  }

  /** Takes a function of libc and up to three arguments. Returns the call's place. */
  add(callee: string, ...values: (number | bigint | Bytes)[]): number {
    const place = this.length;
    if (!this.callees.has(callee)) this.callees.set(callee, Deno.UnsafePointer.value(addressOf(callee)));
    this.words[place] = this.callees.get(callee)!;
    values.forEach((value, index) => {
      if (typeof value === "object") this.buffers.push(value);
      this.words[place + 1 + index] = typeof value === "object" ? addressOfMemory(value) : BigInt(value);
    });
    this.words[this.length += WORDS_PER_CALL] = 0n;
    return place;
  }

  /** Where an argument of a call lies, counted from zero, so that an earlier step can fill it in. */
  addressOfArgument(place: number, index: number): bigint {
    return this.address + BigInt(WORD_SIZE * (place + 1 + index));
  }

  /** The `int` that a call returned. */
  resultOf(place: number): number {
    return Number(BigInt.asIntN(32, this.words[place]));
  }

  /** Makes the calls in this process. `errno()` is then what the last to fail left. */
  run(): void {
    const caller = this.code as Deno.PointerObject<{ parameters: ["buffer"]; result: "void" }>;
    new Deno.UnsafeFnPointer(caller, { parameters: ["buffer"], result: "void" }).call(this.words);
    checked(-1);
  }
}

let list: CallList | undefined;

/** There is one list, which this empties. */
export const newCallList = (): CallList => (list ??= new CallList()).clear();
