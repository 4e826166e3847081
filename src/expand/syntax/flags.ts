/** The parenthesised flags of a parameter expansion. */
import { shareLetter } from "../../text/letters.ts";
import { readDelimited } from "./delimiters.ts";
import { BadSubstitution } from "./parts.ts";

/** A string given to `j`, `s`, `l` or `r`. */
export interface FlagArgument {
  readonly text: string;
  /** After `p`: it may hold escapes, or be `$name`. */
  readonly escapes: boolean;
  /** After `~`: its pattern characters are special. */
  readonly pattern: boolean;
}

export interface Padding {
  readonly width: string;
  readonly fill?: FlagArgument;
  readonly once?: FlagArgument;
}

export class Flags {
  /** The flags that take no argument, in order, with repeats. */
  letters = "";
  join?: FlagArgument;
  split?: FlagArgument;
  left?: Padding;
  right?: Padding;
  /** The arguments of `I`, `g` and `Z`. A plain `z` gives "". */
  matchIndex?: string;
  escapeOptions?: string;
  shellSplit?: string;
  /** The `-` or `+` after `q`. */
  minimalQuotes?: string;

  get isEmpty(): boolean {
    return this === NO_FLAGS;
  }

  has(letter: string): boolean {
    return this.letters.includes(letter);
  }

  hasAny(letters: string): boolean {
    return shareLetter(this.letters, letters);
  }

  count(letter: string): number {
    return this.has(letter) ? this.letters.split(letter).length - 1 : 0;
  }

  /** Whichever of `letters` came last. */
  lastOf(letters: string): string | undefined {
    return this.hasAny(letters)
      ? [...this.letters].findLast((letter) => letters.includes(letter))
      : undefined;
  }
}

export const NO_FLAGS = new Flags();

const PLAIN_FLAGS = "#%@AabcCDeikLn-oOPqQtuUvVwWXmS*BEMNR";

/** `body` is the text between `${` and `}`, and starts with `(`. */
export function parseFlags(body: string): { flags: Flags; end: number } {
  const flags = new Flags();
  let position = 1;
  let escapes = false, pattern = false;

  const reject = (at: number): never => {
    throw new BadSubstitution(`error in flags near position ${at + 3} in '\${${body}}'`);
  };
  const delimited = (): string => {
    const { content, end } = readDelimited(body, position) ?? reject(position);
    position = end;
    return content;
  };
  const options = (allowed: RegExp): string => {
    const start = position;
    const content = delimited();
    return allowed.test(content)
      ? content
      : reject(start + 1 + [...content].findIndex((letter) => !allowed.test(letter)));
  };
  const argument = (text = delimited()): FlagArgument => ({ text, escapes, pattern });
  const padding = (earlier: Padding | undefined): Padding => {
    const delimiter = body[position];
    const width = delimited();
    const fill = body[position] === delimiter ? argument() : undefined;
    const once = fill && body[position] === delimiter ? argument() : undefined;
    return { width, fill: fill ?? earlier?.fill, once: once ?? earlier?.once };
  };

  for (let letter; (letter = body[position++]) !== ")";) {
    switch (letter) {
      case "p":
        escapes = true;
        break;
      case "~":
        pattern = !pattern;
        break;
      case "j":
        flags.join = argument();
        break;
      case "F":
        flags.join = argument("\n");
        break;
      case "s":
        flags.split = argument();
        break;
      case "f":
        flags.split = argument("\n");
        break;
      case "0":
        flags.split = argument("\0");
        break;
      case "l":
        flags.left = padding(flags.left);
        break;
      case "r":
        flags.right = padding(flags.right);
        break;
      case "I":
        flags.matchIndex = delimited();
        break;
      case "g":
        flags.escapeOptions = (flags.escapeOptions ?? "") + options(/^[oec]*$/);
        break;
      case "z":
        flags.shellSplit ??= "";
        break;
      case "Z":
        flags.shellSplit = (flags.shellSplit ?? "") + options(/^[cCn]*$/);
        break;
      case "_":
        options(/^$/);
        break;
      default: {
        if (letter === undefined || !PLAIN_FLAGS.includes(letter)) reject(position - 1);
        const minimal = letter === "q" && (body[position] === "-" || body[position] === "+");
        const clashes = letter === "b" || minimal
          ? flags.hasAny("qbQ")
          : letter === "q" && (flags.has("b") || flags.minimalQuotes === "-");
        if (clashes || (letter === "q" && flags.count("q") === 4)) reject(position - 1);
        if (minimal) flags.minimalQuotes = body[position++];
        flags.letters += letter;
      }
    }
  }
  return { flags, end: position };
}
