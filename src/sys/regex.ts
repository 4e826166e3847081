/** POSIX extended regular expressions, from the C library. */
import { fromCString, Scratch } from "./bytes.ts";
import { bindPure } from "./libc.ts";
import { LAYOUTS, Regex } from "./platform.ts";

const libc = bindPure({
  regcomp: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  regexec: { parameters: ["buffer", "buffer", "u32", "buffer", "i32"], result: "i32" },
  regerror: { parameters: ["i32", "buffer", "buffer", "u32"], result: "u32" },
  regfree: { parameters: ["buffer"], result: "void" },
});
const scratch = new Scratch();

/** The start and end, in bytes, of a match and then of each group. A group that took no part has -1. */
export type MatchOffsets = ArrayLike<number>;

export class PosixRegex {
  private readonly offsets: Int32Array<ArrayBuffer>;

  private constructor(private readonly compiled: Uint8Array<ArrayBuffer>) {
    const groups = new DataView(compiled.buffer).getUint32(LAYOUTS.regex_t.re_nsub, true);
    this.offsets = new Int32Array(new ArrayBuffer((groups + 1) * 8));
  }

  /** Returns the library's message if `source` is malformed. */
  static compile(source: string, ignoreCase: boolean): PosixRegex | string {
    const compiled = new Uint8Array(new ArrayBuffer(LAYOUTS.regex_t.size));
    const flags = Regex.REG_EXTENDED | (ignoreCase ? Regex.REG_ICASE : 0);
    const error = libc().regcomp(compiled, scratch.cString(source), flags);
    if (error === 0) return new PosixRegex(compiled);
    const message = new Uint8Array(256);
    libc().regerror(error, compiled, message, message.length);
    return fromCString(message);
  }

  /** The result holds until the next match. The subject ends at its first NUL. */
  match(subject: string): MatchOffsets | undefined {
    const { compiled, offsets } = this;
    return libc().regexec(compiled, scratch.cString(subject), offsets.length / 2, offsets, 0) === 0
      ? offsets
      : undefined;
  }

  free(): void {
    libc().regfree(this.compiled);
  }
}
