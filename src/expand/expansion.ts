/** The value of one substitution, on its way through the stages of expansion. */
import { heedInterrupt } from "../state/interrupts.ts";
import { isSet, Option } from "../state/options.ts";
import { checkTotalSize } from "../state/size-limits.ts";
import { joinWords } from "../state/values.ts";
import { EMPTY_QUOTES, markPattern, unmark } from "../text/marks.ts";
import { hasOpenEnd, splitFields } from "./split.ts";

/** What surrounds a substitution. */
export interface Context {
  readonly quoted: boolean;
  /** One word is wanted, as in a scalar assignment. */
  readonly single: boolean;
  /** It stands in place of the name in another substitution. */
  readonly nested: boolean;
  /** Overrides SH_WORD_SPLIT within the word of `${name:-word}`. */
  readonly wordSplit?: boolean;
}

export type Words = readonly string[];

export class Expansion {
  /** An array may belong to a parameter: stages replace it, and never change it. */
  value: string | Words = "";
  unset = false;
  /** The elements stay apart within double quotes, as with `[@]`. */
  separate = false;
  /** The elements come from splitting a scalar, so even quotes do not keep the empty ones. */
  fromSplit = false;
  /** Empty words are kept even outside quotes. */
  keepsEmpty = false;
  /** White space parts the first or last word from the text beside it. */
  openStart = false;
  openEnd = false;
  /** The value holds marks. */
  marked = false;
  /** The value is a word from the source, whose own quotes have already decided splitting and globbing. */
  literal = false;
  /** The value is the name of the parameter that the enclosing substitution is to use. */
  isName = false;
  /** The parameter that `(P)` led to. */
  name: string | undefined = undefined;

  /** The value with no marks. */
  plain(): string | Words {
    if (this.marked) {
      this.value = typeof this.value === "string" ? unmark(this.value) : this.value.map(unmark);
    }
    this.marked = false;
    return this.value;
  }

  words(): Words {
    return typeof this.value === "string" ? [this.value] : this.value;
  }

  checkSize(): void {
    if (typeof this.value !== "string") checkTotalSize(this.value);
  }

  /** The value as one string, with any marks. */
  text(): string {
    return typeof this.value === "string" ? this.value : joinWords(this.value);
  }

  /** The value with its pattern characters still marked, and one unit for each of its bytes. */
  withPatterns(): string | Words {
    if (this.marked) {
      const bare = (word: string): string => word.replaceAll(EMPTY_QUOTES, "");
      this.value = typeof this.value === "string" ? bare(this.value) : this.value.map(bare);
    }
    return this.value;
  }

  /** Changes the scalar, or each element. Marks are dropped first, unless it `keepsPatterns`. */
  transform(change: (word: string) => string, keepsPatterns = false): void {
    const value = keepsPatterns ? this.withPatterns() : this.plain();
    if (typeof value === "string") return void (this.value = change(value));
    const changed = value.slice();
    for (let index = 0; index < changed.length; index++) {
      heedInterrupt();
      changed[index] = change(changed[index]);
    }
    this.value = changed;
  }

  /** An empty array gains an empty element, for the flags that make something of one; but not under `^`. */
  fillIfEmpty(rcExpand = isSet(Option.RcExpandParam)): void {
    if (typeof this.value !== "string" && this.value.length === 0 && !this.separate && !rcExpand) {
      this.value = [""];
    }
  }

  /** Splits a scalar by `IFS`. */
  splitFields(text: string): void {
    const fields = splitFields(text);
    this.openStart = hasOpenEnd(text, "start") && fields[0] !== "";
    this.openEnd = hasOpenEnd(text, "end") && fields.at(-1) !== "";
    this.keepsEmpty = fields.length > 1;
    this.value = fields;
  }

  /** GLOB_SUBST. */
  markPatterns(): void {
    const shGlob = isSet(Option.ShGlob);
    this.value = typeof this.value === "string"
      ? markPattern(this.value, shGlob)
      : this.value.map((word) => markPattern(word, shGlob));
    this.marked = true;
  }
}

export type Stage = (expansion: Expansion) => void;
export type Substitution = () => Expansion;
