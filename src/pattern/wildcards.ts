/** Patterns of nothing but literal text and `*`, which most are. String searches match them in linear time. */
import { MARK, marked } from "../text/marks.ts";
import { hasStrayByte } from "./character-set.ts";
import type { Matcher } from "./matcher.ts";
import { literalText, type Node, type Tree } from "./tree.ts";

/** The text between the stars, or `undefined` for a pattern that has more in it. */
function piecesOf({ root, flags }: Tree): string[] | undefined {
  const pieces = [""];
  if (flags.errors > 0 || !collectPieces(root, pieces)) return undefined;
  return flags.wide && pieces.some(hasStrayByte) ? undefined : pieces;
}

/** Gives `undefined` for a pattern that needs more. */
export function wildcardMatcher(tree: Tree): Matcher | undefined {
  const pieces = piecesOf(tree);
  return pieces && piecesMatcher(pieces);
}

export function piecesMatcher(pieces: readonly string[]): Matcher {
  return pieces.length === 1 ? new LiteralMatcher(pieces[0]) : new StarMatcher(pieces);
}

const STAR = marked("*").charCodeAt(0);
/** It means something only within brackets, which have marks of their own. */
const HYPHEN = marked("-").charCodeAt(0);

/** The text between the stars of a marked string, if it has nothing but those and ASCII text. */
export function splitAtStars(text: string): string[] | undefined {
  const pieces = [""];
  for (let start = 0, end = 0; end <= text.length; end++) {
    const code = end < text.length ? text.charCodeAt(end) : MARK;
    if (code < 0x80) continue;
    if (code !== MARK && code !== STAR && code !== HYPHEN) return undefined;
    pieces[pieces.length - 1] += text.slice(start, end) + (code === HYPHEN ? "-" : "");
    if (code === STAR) pieces.push("");
    start = end + 1;
  }
  return pieces;
}

const MOST_ALTERNATIVES = 10;

/** The ways through a node's choices and small sets, as nodes that have neither. */
function spellOut(node: Node): Node[] {
  if (node.kind === "choice") return node.branches.flatMap(spellOut);
  if (node.kind === "character" && node.set.isAsciiOnly && node.flags.errors === 0) {
    const flags = { ...node.flags, caseRule: "exact" } as const;
    return node.set.asciiMembers().map((text) => ({ kind: "literal", text, flags }));
  }
  if (node.kind !== "sequence") return [node];
  let ways: Node[][] = [[]];
  for (const endings of node.items.map(spellOut)) {
    if (ways.length * endings.length > MOST_ALTERNATIVES) return [node];
    ways = ways.flatMap((way) => endings.map((ending) => [...way, ending]));
  }
  return ways.map((items) => ({ kind: "sequence", items }));
}

/** For a pattern that amounts to a few such patterns, as `*.[ch]` does: the text between the stars of each. */
export function alternativesOf({ root, flags }: Tree): string[][] | undefined {
  const alternatives = spellOut(root).map((way) => piecesOf({ root: way, flags }));
  const suits = alternatives.length <= MOST_ALTERNATIVES &&
    alternatives.every((pieces) => pieces !== undefined);
  return suits ? alternatives as string[][] : undefined;
}

function collectPieces(node: Node, pieces: string[]): boolean {
  if (node.kind === "sequence") return node.items.every((item) => collectPieces(item, pieces));
  if (node.kind === "star") return pieces.push("") > 0;
  const text = literalText(node);
  if (text !== undefined) pieces[pieces.length - 1] += text;
  return text !== undefined;
}

/** Like `startsWith`, which costs several times as much on short strings. */
export function occursAt(text: string, piece: string, offset: number): boolean {
  if (offset < 0 || offset + piece.length > text.length) return false;
  for (let index = 0; index < piece.length; index++) {
    if (text.charCodeAt(offset + index) !== piece.charCodeAt(index)) return false;
  }
  return true;
}

/** The last place from `floor` to `ceiling` where `piece` starts. */
export function lastOccurrence(text: string, piece: string, floor: number, ceiling: number): number {
  if (piece === "") return ceiling >= floor ? ceiling : -1;
  const first = piece.charCodeAt(0);
  for (let offset = ceiling; offset >= floor; offset--) {
    if (text.charCodeAt(offset) === first && occursAt(text, piece, offset)) return offset;
  }
  return -1;
}

class LiteralMatcher implements Matcher {
  end = 0;

  constructor(private readonly literal: string) {}

  matches(text: string): boolean {
    return text === this.literal;
  }

  matchFrom(text: string, start: number): number {
    return occursAt(text, this.literal, start) ? start + this.literal.length : -1;
  }

  matchSuffix(text: string): number {
    const start = text.length - this.literal.length;
    return occursAt(text, this.literal, start) ? start : -1;
  }

  find(text: string, from: number): number {
    const start = text.indexOf(this.literal, from);
    this.end = start + this.literal.length;
    return start;
  }

  captured(): number {
    return -1;
  }

  matchName(name: string, _hidesDot: boolean, errors: number): number {
    return name === this.literal ? errors : -1;
  }
}

/** `head*middle*middle*tail`. The earliest place for each piece leaves the most room for the next. */
class StarMatcher implements Matcher {
  end = 0;
  private readonly head: string;
  private readonly middle: readonly string[];
  private readonly tail: string;

  constructor(pieces: readonly string[]) {
    this.head = pieces[0];
    this.middle = pieces.slice(1, -1);
    this.tail = pieces[pieces.length - 1];
  }

  matches(text: string): boolean {
    const tailStart = text.length - this.tail.length;
    if (!occursAt(text, this.tail, tailStart)) return false;
    const offset = this.lastStarOffset(text, 0);
    return offset >= 0 && offset <= tailStart;
  }

  matchFrom(text: string, start: number, longest: boolean): number {
    const { tail } = this;
    const offset = this.lastStarOffset(text, start);
    if (offset < 0) return -1;
    const tailStart = longest
      ? lastOccurrence(text, tail, offset, text.length - tail.length)
      : text.indexOf(tail, offset);
    return tailStart < 0 ? -1 : tailStart + tail.length;
  }

  matchSuffix(text: string, longest: boolean): number {
    const { head, middle, tail } = this;
    let offset = text.length - tail.length;
    if (!occursAt(text, tail, offset)) return -1;
    for (let index = middle.length - 1; index >= 0; index--) {
      offset = lastOccurrence(text, middle[index], 0, offset - middle[index].length);
    }
    if (!longest) return lastOccurrence(text, head, 0, offset - head.length);
    const start = text.indexOf(head);
    return start + head.length <= offset ? start : -1;
  }

  find(text: string, from: number, longest: boolean): number {
    const start = text.indexOf(this.head, from);
    return start >= 0 && (this.end = this.matchFrom(text, start, longest)) >= 0 ? start : -1;
  }

  captured(): number {
    return -1;
  }

  matchName(name: string, hidesDot: boolean, errors: number): number {
    return !(hidesDot && this.head === "" && name[0] === ".") && this.matches(name) ? errors : -1;
  }

  /** The earliest place where the last star can start. */
  private lastStarOffset(text: string, start: number): number {
    if (!occursAt(text, this.head, start)) return -1;
    let offset = start + this.head.length;
    for (let index = 0; index < this.middle.length; index++) {
      offset = text.indexOf(this.middle[index], offset);
      if (offset < 0) return -1;
      offset += this.middle[index].length;
    }
    return offset;
  }
}
