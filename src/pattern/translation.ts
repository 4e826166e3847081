/**
 * A pattern as one of the runtime's regular expressions, for ASCII text. They backtrack without bound, so
 * the translation counts the places that may be tried again, and patterns with many are refused.
 */
import { anyCharacter, type CharacterSet, DIGITS, literalCharacter } from "./character-set.ts";
import type { Node, Tree } from "./tree.ts";

const MOST_DOUBTS = 2;
const MOST_CHOICES = 4;

export interface Translation {
  /** The whole pattern is cut into groups, where anything in `spans` begins or ends. */
  readonly source: string;
  /** The repetitions that may have to give back characters for the rest to match. */
  readonly doubts: number;
  readonly captures: readonly Span[];
  /** The expression takes any digits for these, so their values remain to be checked. */
  readonly numbers: readonly (Span & { readonly low: number; readonly high: number })[];
}

/** Counted in groups from the start of the match. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** A set of ASCII characters, with a bit for each. */
type Characters = bigint;

/** What a node becomes, and the characters that can come first from there on. */
interface Piece {
  readonly source: string;
  readonly first: Characters;
}

class Untranslatable {}

function refuse(): never {
  throw new Untranslatable();
}

function membersOf(set: CharacterSet): Piece {
  if (set.changeable) refuse();
  let source = "", first = 0n;
  for (const member of set.asciiMembers()) {
    const code = member.charCodeAt(0);
    source += `\\x${code.toString(16).padStart(2, "0")}`;
    first |= 1n << BigInt(code);
  }
  return { source: `[${source}]`, first };
}

/** It works from right to left, so that each node knows the characters that can `follow` it. */
class Translator {
  doubts = 0;
  private choices = 0;
  /** The groups so far, the last one first. Spans count from the right too, until `finish`. */
  private readonly groups = [""];
  private readonly captures: Span[] = [];
  private readonly numbers: Translation["numbers"][number][] = [];

  /** For a node that every match passes through once, where a group can therefore begin or end. */
  add(node: Node, follow: Characters): Characters {
    if (node.kind === "sequence") return node.items.reduceRight((next, item) => this.add(item, next), follow);
    if (node.kind === "capture") {
      const end = this.cut(), first = this.add(node.body, follow);
      this.captures[node.index] = { start: this.cut(), end };
      return first;
    }
    if (node.kind !== "number") return this.prepend(this.translate(node, follow));
    const digits = membersOf(DIGITS);
    // Where a digit may follow, a shorter number might be in range.
    if (node.flags.errors > 0 || (digits.first & follow) !== 0n) refuse();
    const end = this.cut();
    this.prepend({ ...digits, source: "\\d+" });
    this.numbers.push({ start: this.cut(), end, low: Number(node.low), high: Number(node.high) });
    return digits.first;
  }

  finish(): Translation {
    const count = this.cut();
    const fromLeft = <T extends Span>(span: T): T => ({
      ...span,
      start: count - span.start,
      end: count - span.end,
    });
    return {
      source: this.groups.slice(0, count).reverse().map((group) => `(${group})`).join(""),
      doubts: this.doubts,
      captures: this.captures.map(fromLeft),
      numbers: this.numbers.map(fromLeft),
    };
  }

  private prepend({ source, first }: Piece): Characters {
    this.groups.push(source + this.groups.pop());
    return first;
  }

  /** Ends the group in hand, and gives the number of those that are complete. */
  private cut(): number {
    if (this.groups.at(-1) !== "") this.groups.push("");
    return this.groups.length - 1;
  }

  private translate(node: Node, follow: Characters): Piece {
    if ("flags" in node && node.flags.errors > 0) refuse();
    switch (node.kind) {
      case "literal": {
        const { text, flags: { caseRule } } = node;
        const sets = [...text].map((character) =>
          character > "\x7f"
            ? refuse()
            : membersOf(literalCharacter(character.charCodeAt(0), caseRule, false))
        );
        return { source: sets.map(({ source }) => source).join(""), first: sets[0]?.first ?? follow };
      }
      case "character":
        return membersOf(node.set);
      case "star":
        return this.repeated(membersOf(anyCharacter(false)), 0, Infinity, follow);
      case "repeat":
        return node.body.kind === "character" && node.minimum <= node.maximum
          ? this.repeated(this.translate(node.body, follow), node.minimum, node.maximum, follow)
          : refuse();
      case "start":
      case "end":
        return { source: node.kind === "start" ? "^" : "$", first: follow };
      case "sequence":
        return node.items.reduceRight((rest: Piece, item) => {
          const { source, first } = this.translate(item, rest.first);
          return { source: source + rest.source, first };
        }, { source: "", first: follow });
      case "choice": {
        if (++this.choices > MOST_CHOICES) refuse();
        const branches = node.branches.map((branch) => this.translate(branch, follow));
        return {
          source: `(?:${branches.map(({ source }) => source).join("|")})`,
          first: branches.reduce((all, { first }) => all | first, 0n),
        };
      }
      default:
        return refuse();
    }
  }

  private repeated(unit: Piece, minimum: number, maximum: number, follow: Characters): Piece {
    if (minimum < maximum && (unit.first & follow) !== 0n && ++this.doubts > MOST_DOUBTS) refuse();
    return {
      source: `${unit.source}{${minimum},${maximum === Infinity ? "" : maximum}}`,
      first: minimum === 0 ? unit.first | follow : unit.first,
    };
  }
}

/** Gives `undefined` for a pattern that the expressions cannot match, or not quickly. */
export function translate({ root, flags }: Tree): Translation | undefined {
  if (flags.errors > 0) return undefined;
  try {
    const translator = new Translator();
    translator.add(root, 0n);
    return translator.finish();
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return undefined;
    throw thrown;
  }
}
