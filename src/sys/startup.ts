/** Takes over the process from the runtime: its arguments, environment, descriptors and signals. */
import { copyBytes, fromUnicode } from "./bytes.ts";
import { close, control, FIRST_PRIVATE_FD } from "./descriptors.ts";
import { restoreEntryState, stackStart } from "./entry-state.ts";
import { executable } from "./executable.ts";
import { addressOf, memoryAt, readCString } from "./libc.ts";
import { Control, Signal } from "./platform.ts";
import { isIgnored, setDisposition } from "./signals.ts";

function readPointers(array: Deno.PointerObject, firstOffset: number): Deno.PointerObject[] {
  const view = new Deno.UnsafePointerView(array);
  const pointers: Deno.PointerObject[] = [];
  for (let offset = firstOffset, next; (next = view.getPointer(offset)) !== null; offset += 8) {
    pointers.push(next);
  }
  return pointers;
}

/** The arguments as bytes, with the `argv[0]` that `Deno.args` leaves out. */
export function processArguments(): string[] {
  if (executable === undefined) return ["dzsh", ...Deno.args.map(fromUnicode)];
  return readPointers(stackStart(), 8).map(readCString);
}

/** The `name=value` entries that the process started with. */
export function processEnvironment(): string[] {
  return environmentPointers().map(readCString);
}

export function environmentPointers(): Deno.PointerObject[] {
  return readPointers(new Deno.UnsafePointerView(addressOf("environ")).getPointer()!, 0);
}

/** The runtime's descriptors lie among those of the user, and differ from them in closing on `exec`. */
const LAST_RUNTIME_FD = 24;

export function releaseRuntimeResources(): void {
  setDisposition(Signal.SIGPIPE, "default");
  for (const signal of [Signal.SIGUSR1, Signal.SIGUSR2, Signal.SIGSEGV, Signal.SIGBUS]) {
    if (!isIgnored(signal)) setDisposition(signal, "default");
  }
  if (executable) restoreEntryState();
  // From source, other threads use the higher ones for the runtime's caches.
  const last = executable ? LAST_RUNTIME_FD : FIRST_PRIVATE_FD - 1;
  for (let fd = 3; fd <= last; fd++) {
    if (control(fd, Control.F_GETFD) === Control.FD_CLOEXEC) close(fd);
  }
}

/** The processor, as `uname -m` names it. */
export const ARCHITECTURE: string = Deno.build.arch;

/** Overwrites the arguments where the kernel keeps them, which is where `ps` looks. */
export function setProcessTitle(title: string): void {
  if (executable === undefined) return;
  const room = processArguments().reduce((size, argument) => size + argument.length + 1, 0);
  titleMemory ??= new Uint8Array(
    memoryAt(new Deno.UnsafePointerView(stackStart()).getPointer(8)!, room),
  );
  copyBytes(title.slice(0, titleMemory.length - 1), titleMemory.fill(0), 0);
}

let titleMemory: Uint8Array | undefined;
