/** Parses the formats of `printf` and `print -f`. */
import { claimMemory, NODE_BYTES } from "../../sys/memory-budget.ts";
import { BoundedCache } from "../../text/bounded-cache.ts";
import { TextBuilder } from "../../text/builder.ts";
import { BINDKEY, EscapeReader, PRINTF_FORMAT } from "../../text/escapes.ts";

/** A number, the next argument (`*`), or a numbered one (`*2$`). */
export type Amount = number | { readonly argument: number | undefined };

export interface Flags {
  /** `-`, `0`, `#` and `'`. */
  readonly left: boolean;
  readonly zeros: boolean;
  readonly alternate: boolean;
  readonly grouped: boolean;
  /** What stands before a number that is not negative. */
  readonly sign: "" | "+" | " ";
}

export interface Directive extends Flags {
  readonly source: string;
  /** The number in `%2$s`. */
  readonly argument: number | undefined;
  readonly width: Amount;
  /** Negative if none was given. */
  readonly precision: Amount;
  readonly conversion: string;
}

export interface Format {
  readonly parts: readonly (string | Directive)[];
  /** A `\c` ended it, so it is used only once. */
  readonly stopped: boolean;
}

const PART =
  /[^%]+|%%|%(?:([1-9]\d*)\$)?([-+ #0']*)(\d+|\*(?:\d+\$)?)?(?:\.(\d+|\*(?:\d+\$)?|))?[lLh]?(.?)/gs;
const CACHE_LIMIT = 256;
const cache = new BoundedCache<Format>(CACHE_LIMIT);

function parseAmount(text: string): Amount {
  if (!text.startsWith("*")) return Number(text);
  return { argument: text === "*" ? undefined : Number(text.slice(1, -1)) };
}

function parsePart(
  [source, argument, flags, width, precision, conversion]: RegExpExecArray,
): string | Directive {
  claimMemory(NODE_BYTES);
  if (flags === undefined) return source === "%%" ? "%" : source;
  return {
    source,
    argument: argument === undefined ? undefined : Number(argument),
    left: flags.includes("-"),
    zeros: flags.includes("0"),
    alternate: flags.includes("#"),
    grouped: flags.includes("'"),
    sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
    width: parseAmount(width ?? ""),
    precision: precision === undefined ? -1 : parseAmount(precision),
    conversion,
  };
}

function parse(text: string, keySequences: boolean): Format {
  const reader = new EscapeReader(text, keySequences ? BINDKEY : PRINTF_FORMAT);
  const decoded = new TextBuilder();
  while (reader.offset < text.length) {
    const escaped = text[reader.offset] === "\\";
    const bytes = reader.nextBytes();
    // A percent sign that is given by its code starts no directive.
    decoded.add(escaped && bytes === "%" && !keySequences ? "%%" : bytes);
  }
  return { parts: Array.from(decoded.finish().matchAll(PART), parsePart), stopped: reader.stopped };
}

/** `keySequences` is `print -b`. */
export function parseFormat(text: string, keySequences: boolean): Format {
  let format = keySequences ? undefined : cache.get(text);
  if (format !== undefined) return format;
  format = parse(text, keySequences);
  // What `\u` stands for depends on the locale.
  if (!keySequences && !/\\u/i.test(text)) cache.set(text, format);
  return format;
}
