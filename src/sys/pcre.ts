/** Perl-compatible regular expressions, through libpcre2-8. */
import { fromCString, Scratch } from "./bytes.ts";
import { bindPure, memoryAt } from "./libc.ts";
import type { MatchOffsets } from "./regex.ts";

export const libpcre = bindPure({
  pcre2_compile_8: { parameters: ["buffer", "u32", "u32", "buffer", "buffer", "pointer"], result: "pointer" },
  pcre2_jit_compile_8: { parameters: ["pointer", "u32"], result: "i32" },
  pcre2_match_data_create_from_pattern_8: { parameters: ["pointer", "pointer"], result: "pointer" },
  pcre2_get_ovector_pointer_8: { parameters: ["pointer"], result: "pointer" },
  pcre2_get_ovector_count_8: { parameters: ["pointer"], result: "u32" },
  pcre2_match_8: {
    parameters: ["pointer", "buffer", "u32", "u32", "u32", "pointer", "pointer"],
    result: "i32",
  },
  pcre2_get_error_message_8: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  pcre2_match_data_free_8: { parameters: ["pointer"], result: "void" },
  pcre2_code_free_8: { parameters: ["pointer"], result: "void" },
}, "libpcre2-8.so.0");

export enum PcreFlag {
  Caseless = 0x8,
  DotAll = 0x20,
  Extended = 0x80,
  Multiline = 0x400,
  Utf = 0x80000,
  Anchored = 0x80000000,
}

const JIT_COMPLETE = 1;
const NO_JIT = 0x2000;
const ERROR_NOMATCH = -1;
const ERROR_JIT_STACKLIMIT = -46;
const scratch = new Scratch();

function errorMessage(code: number): string {
  const message = new Uint8Array(256);
  libpcre().pcre2_get_error_message_8(code, message, message.length);
  return fromCString(message);
}

export class Pcre {
  private readonly data: Deno.PointerValue;
  /** The library's 64-bit offsets, in halves. The low half of an unset one reads as -1. */
  private readonly halves: Int32Array;

  private constructor(private readonly code: Deno.PointerValue) {
    const library = libpcre();
    this.data = library.pcre2_match_data_create_from_pattern_8(code, null);
    const size = library.pcre2_get_ovector_count_8(this.data) * 16;
    this.halves = new Int32Array(memoryAt(library.pcre2_get_ovector_pointer_8(this.data)!, size));
  }

  /** Returns the library's message if `source` is malformed. */
  static compile(source: string, flags: number): Pcre | string {
    const error = new Int32Array(1);
    const errorOffset = new BigUint64Array(1);
    const bytes = scratch.cString(source);
    const code = libpcre().pcre2_compile_8(bytes, source.length, flags >>> 0, error, errorOffset, null);
    return code === null ? errorMessage(error[0]) : new Pcre(code);
  }

  /** Compiles to machine code, where the system allows that. */
  optimize(): void {
    libpcre().pcre2_jit_compile_8(this.code, JIT_COMPLETE);
  }

  /** Groups after the last one that took part are left out. A string is the message of a failure. */
  match(subject: string, start = 0): MatchOffsets | string | undefined {
    const run = (flags: number): number =>
      libpcre().pcre2_match_8(
        this.code,
        scratch.cString(subject),
        subject.length,
        start,
        flags,
        this.data,
        null,
      );
    let count = run(0);
    if (count === ERROR_JIT_STACKLIMIT) count = run(NO_JIT);
    if (count < 0) return count === ERROR_NOMATCH ? undefined : errorMessage(count);
    const offsets: number[] = [];
    for (let index = 0; index < count * 2; index++) offsets.push(this.halves[index * 2]);
    return offsets;
  }

  free(): void {
    libpcre().pcre2_match_data_free_8(this.data);
    libpcre().pcre2_code_free_8(this.code);
  }
}
