/** Compiles a subscript, and works out what it selects from a value. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import { js } from "../../codegen/code.ts";
import { inlinable, inlined } from "../../codegen/inlining.ts";
import { isLiteralPattern, type Pattern, patternFromText, tryCompilePattern } from "../../pattern/pattern.ts";
import { type Association, listedValue, loneKey } from "../../state/association.ts";
import { attemptQuietly, fail } from "../../state/diagnostics.ts";
import { currentDialect, isSet, Option } from "../../state/options.ts";
import { countCharacters } from "../../text/characters.ts";
import { decodeEscapes, PRINT } from "../../text/escapes.ts";
import { KEPT_BACKSLASH, marked, markPattern } from "../../text/marks.ts";
import { type ShellNumber, toInteger } from "../../text/number.ts";
import { Arithmetic } from "../arithmetic.ts";
import type { Words } from "../expansion.ts";
import { countWords } from "../split.ts";
import { compileText, type TextSource } from "../substitutions.ts";
import { readDelimited } from "../syntax/delimiters.ts";
import { findInSubscript } from "../syntax/extents.ts";
import { parseQuoted } from "../syntax/word-parser.ts";
import { expandAsQuoted } from "../text.ts";
import { type Search, searchCharacters, searchElements, type WordSpan, wordSpans } from "./search.ts";

/** Positions count from 1, or back from -1, whatever KSH_ARRAYS says. In a scalar they count characters. */
export interface Range {
  readonly first: number;
  readonly last: number;
  /** It was written with a comma, so it gives an array. */
  readonly isSlice: boolean;
  /** It was written with `(i)` or `(I)`, so it gives its position. */
  readonly givesPosition: boolean;
}

/** What `[position]` selects. */
export function rangeAt(position: number): Range {
  return { first: position, last: position, isSlice: false, givesPosition: false };
}

export interface KeySelection {
  readonly keys: Words;
  /** Every match was asked for, so it gives an array. */
  readonly many: boolean;
  readonly givesKeys: boolean;
}

/** A subscript with no flags: a key in an association, and otherwise one position, unless it has a comma. */
export interface SingleSubscript {
  readonly key: TextSource;
  readonly index: (() => number) | undefined;
}

function positionOf(value: ShellNumber): number {
  const index = typeof value === "number" ? value : Number(toInteger(value));
  return index >= 0 && isSet(Option.KshArrays) ? index + 1 : index;
}

/** What the subscript 0 stands for. */
const zeroPosition = (): number => isSet(Option.KshZeroSubscript) ? 1 : 0;

/** The position that a subscript of one expression with this value selects. */
export function singlePosition(value: ShellNumber): number {
  return positionOf(value) || zeroPosition();
}

/** One side of the comma. */
class Bound {
  /** The last of `r R i I k K`. */
  search = "";
  exact = false;
  byWords = false;
  separator: string | undefined;
  private nth: string | undefined;
  private begin: string | undefined;
  private readonly text: string;
  private arithmetic: Arithmetic | undefined;
  private keySource: TextSource | undefined;
  private patternSource: TextSource | undefined;

  constructor(text: string, private readonly quoted: boolean) {
    // The flags are tried on a spare first, since parentheses that hold anything else are part of the text.
    const end = text[0] === "(" ? new Bound("", quoted).readFlags(text) : 0;
    if (end > 0) this.readFlags(text);
    this.text = text.slice(end);
  }

  /** Returns where the flags end, or 0 if the parentheses hold something else. */
  private readFlags(text: string): number {
    let escapes = false;
    for (let position = 1; position < text.length;) {
      const flag = text[position++];
      if (flag === ")") return position;
      if ("rRiIkK".includes(flag)) this.search = flag;
      else if (flag === "e") this.exact = true;
      else if (flag === "p") escapes = true;
      else if (flag === "w") this.byWords = true;
      else if (flag === "f") [this.byWords, this.separator] = [true, "\n"];
      else {
        const argument = "nbs".includes(flag) ? readDelimited(text, position) : undefined;
        if (argument === undefined) return 0;
        position = argument.end;
        if (flag === "s") {
          this.separator = escapes ? decodeEscapes(argument.content, PRINT) : argument.content;
        } else this[flag === "n" ? "nth" : "begin"] = argument.content;
      }
    }
    return 0;
  }

  key(): string {
    return (this.keySource ??= this.compile("[](){}"))();
  }

  /** Counted from 1. */
  index(): number {
    return positionOf((this.arithmetic ??= new Arithmetic(this.text, true)).evaluate());
  }

  /** `key` and `index` as closures. */
  single(): SingleSubscript {
    return {
      key: inlinable(() => this.key(), () => this.keySource && inlined(this.keySource)),
      index: this.text.includes(",") ? undefined : inlinable(
        () => this.index() || zeroPosition(),
        () => this.arithmetic && js`${singlePosition}(${this.arithmetic.code()})`,
      ),
    };
  }

  /** Substituted values are patterns here, whatever GLOB_SUBST says. */
  pattern(): Pattern | undefined {
    const text = (this.patternSource ??= this.compile(""))();
    return tryCompilePattern(this.exact ? text : markPattern(text));
  }

  toSearch(): Search {
    const nth = this.nth === undefined ? 1 : evaluateIndex(expandAsQuoted(this.nth)) || 1;
    const begin = this.begin === undefined ? undefined : evaluateIndex(expandAsQuoted(this.begin));
    const backward = "RIK".includes(this.search) !== nth < 0;
    return {
      pattern: this.pattern(),
      backward,
      nth: Math.abs(nth),
      begin: begin !== undefined && begin > 0 ? begin - 1 : begin,
    };
  }

  private compile(escapable: string): TextSource {
    // Outside double quotes `\"` stays two characters, in nested subscripts too.
    const text = this.quoted
      ? this.text
      : this.text.replace(/\\(.)/gs, (escape, next) => next === '"' ? KEPT_BACKSLASH + marked(next) : escape);
    return compileText(parseQuoted(text, currentDialect(), { escapable: `${escapable}"` }));
  }
}

/** The text of a subscript that may give something else when it is evaluated again. */
export const MAY_HAVE_EFFECT = /[=`]|\+\+|--|\$\(|RANDOM/;

export class Subscript {
  /** `[*]` or `[@]`. */
  readonly selectsAll: boolean;
  private whole: Bound | undefined;
  private hasEffect: boolean | undefined;
  private bounds: readonly Bound[] | undefined;

  constructor(readonly text: string, private readonly quoted = false) {
    this.selectsAll = text === "*" || text === "@";
  }

  single(): SingleSubscript | undefined {
    return !this.selectsAll && /^[^(]/.test(this.text) ? this.wholeBound().single() : undefined;
  }

  get isSearch(): boolean {
    return this.wholeBound().search !== "";
  }

  /** The key that it names in an association, or `undefined` if it searches instead. */
  key(): string | undefined {
    const bound = this.wholeBound();
    return bound.search === "" ? bound.key() : undefined;
  }

  /** Call when `key` has given `undefined`. */
  searchKeys(association: Association): KeySelection {
    const bound = this.wholeBound();
    const flag = bound.search.toLowerCase();
    const many = flag !== bound.search;
    let selects: (key: string) => boolean | undefined;
    if (flag === "k") {
      const text = bound.key();
      selects = (key) =>
        bound.exact || isLiteralPattern(key) ? key === text : patternFromText(key)?.matches(text);
      const keys = loneKey(association, selects);
      if (keys !== undefined) return { keys, many, givesKeys: false };
    } else {
      const pattern = bound.pattern();
      selects = (key) => pattern?.matches(flag === "i" ? key : listedValue(association, key));
    }
    const first = many ? undefined : association.keys().find(selects);
    return {
      keys: many ? association.keys().filter(selects) : first === undefined ? [] : [first],
      many,
      givesKeys: flag === "i",
    };
  }

  range(value: string | Words): Range {
    if (this.selectsAll) return { first: 1, last: -1, isSlice: true, givesPosition: false };
    const bounds = this.bounds ??= this.parseBounds();
    const start = bounds[0];
    if (bounds.length === 1 && start.search === "" && !start.byWords) {
      return rangeAt(start.index() || zeroPosition());
    }
    const end = bounds.at(1);
    const givesPosition = start.search === "i" || start.search === "I";
    if (givesPosition && end !== undefined) fail("invalid subscript");
    let first: number, last: number;
    if (typeof value === "string" && start.byWords) ({ first, last } = locateWord(start, value));
    else first = last = locate(start, value, false);
    if (end !== undefined) {
      last = typeof value === "string" && end.byWords
        ? locateWord(end, value).last
        : locate(end, value, true);
    }
    if (first === 0 && last === 0 && !givesPosition && isSet(Option.KshZeroSubscript)) first = last = 1;
    return { first, last, isSlice: end !== undefined, givesPosition };
  }

  /** For a parameter that is unset. It may have been meant as a key, so bad arithmetic is no error. */
  evaluateForEffect(): void {
    this.hasEffect ??= MAY_HAVE_EFFECT.test(this.text);
    if (this.hasEffect) attemptQuietly(() => this.range([]));
  }

  private parseBounds(): Bound[] {
    if (this.text === "") fail("invalid subscript");
    const comma = findInSubscript(this.text, 0, ",", currentDialect());
    if (comma < 0) return [this.wholeBound()];
    return [this.text.slice(0, comma), this.text.slice(comma + 1)].map((text) =>
      new Bound(text, this.quoted)
    );
  }

  private wholeBound(): Bound {
    return this.whole ??= new Bound(this.text, this.quoted);
  }
}

function locate(bound: Bound, value: string | Words, isEnd: boolean): number {
  if (bound.search === "") return bound.index();
  return typeof value === "string"
    ? searchCharacters(value, bound.toSearch(), isEnd)
    : searchElements(value, bound.toSearch());
}

function locateWord(bound: Bound, text: string): Pick<WordSpan, "first" | "last"> {
  const spans = wordSpans(text, bound.separator);
  const index = locate(bound, spans.map(({ word }) => word), false);
  if (bound.search !== "" || spans.length === 0) return spans[index - 1] ?? { first: 0, last: 0 };
  // The count takes in some empty words, as after a final separator. They all lie at the end of the text.
  const count = countWords(text, bound.separator, false);
  const span = spans.at(Math.max(1, Math.min(count, index < 0 ? index + count + 1 : index)) - 1);
  return span ?? { first: countCharacters(text) + 1, last: countCharacters(text) };
}
