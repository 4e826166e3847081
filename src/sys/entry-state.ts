/** How the process started, as the executable's entry point (tools/build/entry-point.ts) saved it from the runtime. */
import { close } from "./descriptors.ts";
import { returnToDirectory } from "./files.ts";
import { addressOf, memoryAt } from "./libc.ts";
import { Signal } from "./platform.ts";
import { HANDLER_ADDRESSES, setDisposition } from "./signals.ts";

/** The words that it left below the start of the stack, from the lowest. */
const enum Saved {
  /** The first member of a `struct sigaction`. */
  BrokenPipeHandler = 0,
  /** A descriptor for the working directory if it had to leave that, and otherwise negative. */
  Directory = 5,
  /** For each standard descriptor, a negative number if it was closed. */
  Descriptors = 6,
  FirstVariable = 9,
  Count = 10,
}

const WORD_SIZE = 8;

const wordsAt = (start: Deno.PointerObject, index: number, count: number): BigInt64Array =>
  new BigInt64Array(memoryAt(Deno.UnsafePointer.offset(start, index * WORD_SIZE)!, count * WORD_SIZE));

/** Where the kernel left `argc`, and after it `argv` and the environment, each with a null pointer at its end. */
export const stackStart = (): Deno.PointerObject =>
  new Deno.UnsafePointerView(addressOf("__libc_stack_end")).getPointer()!;

export function restoreEntryState(): void {
  const start = stackStart(), saved = wordsAt(start, -Saved.Count, Saved.Count);
  const environment = Number(wordsAt(start, 0, 1)[0]) + 2;
  wordsAt(start, environment, 1)[0] = saved[Saved.FirstVariable];
  wordsAt(addressOf("environ"), 0, 1)[0] = Deno.UnsafePointer.value(start) + BigInt(environment * WORD_SIZE);

  const directory = Number(saved[Saved.Directory]);
  if (directory >= 0) {
    returnToDirectory(directory);
    close(directory);
  }
  for (let fd = 0; fd <= 2; fd++) if (saved[Saved.Descriptors + fd] < 0n) close(fd);
  if (saved[Saved.BrokenPipeHandler] === HANDLER_ADDRESSES.ignore) setDisposition(Signal.SIGPIPE, "ignore");
}
