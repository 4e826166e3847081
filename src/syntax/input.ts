/** The text being parsed: it arrives line by line or all at once, and aliases are spliced into it. */

/** Gives the next line with its newline, or `undefined` at the end. `constructs` are those still open. */
export type LineSource = (constructs: readonly string[]) => string | undefined;

export class ParseError {
  /** `messages` are printed in order: an unclosed quote, say, and then the place. */
  constructor(readonly messages: readonly string[], readonly line: number) {}
}

/** The text of an alias, where it stands in the input. */
interface Splice {
  readonly name: string;
  readonly start: number;
  end: number;
  /** It ends in a blank, and the word after it has yet to be read. */
  expandsNext: boolean;
}

export const END = "";

/** Positions count from the start of the input, although text that is no longer needed is dropped. */
export class Input {
  position = 0;
  /** The constructs that are open, as `%_` names them. */
  readonly constructs: string[] = [];
  /** How many command substitutions are being read, whose text must be kept whole. */
  depth = 0;
  /** Off for code that belongs to the line which runs it, as that of a trap does. */
  countsLines = true;

  private base = 0;
  private neededFrom = 0;
  /** What follows `text`, put aside so that splicing does not copy it. */
  private rest = "";
  private splices: Splice[] = [];
  private countedTo = 0;
  /** No newline lies between `countedTo` and this. */
  private lineEnd = -1;

  constructor(private text: string, private countedLine = 1, private source?: LineSource) {}

  /** The character `ahead` of the position, or `END`. Looking past a newline may wait for the user. */
  peek(ahead = 0): string {
    while (this.position + ahead - this.base >= this.text.length) if (!this.refill()) return END;
    return this.text[this.position + ahead - this.base];
  }

  next(): string {
    const character = this.peek();
    if (character !== END) this.position++;
    return character;
  }

  /** Moves past `expected` if it comes next. */
  accept(expected: string): boolean {
    for (let index = 0; index < expected.length; index++) {
      if (this.peek(index) !== expected[index]) return false;
    }
    this.position += expected.length;
    return true;
  }

  /** Lets go of the text so far, moves past blanks and line continuations, and gives the character after them. */
  skipToToken(): string {
    if (this.depth === 0) this.neededFrom = this.position;
    for (;; this.position++) {
      const offset = this.position - this.base;
      const next = offset < this.text.length ? this.text[offset] : this.peek();
      if (next === "\\" && this.peek(1) === "\n") this.position++;
      else if (next !== " " && next !== "\t") return next;
    }
  }

  /** Moves past a match of a sticky `pattern` within the current line, and tells whether there was one. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position - this.base;
    if (!pattern.test(this.text)) return false;
    this.position = this.base + pattern.lastIndex;
    return true;
  }

  /** The text from `start` to the position, as written: without what aliases added. */
  since(start: number): string {
    if (this.splices.length === 0) return this.text.slice(start - this.base, this.position - this.base);
    let text = "";
    for (const splice of this.splices) {
      if (splice.start <= start || splice.start >= this.position) continue;
      text += this.text.slice(start - this.base, splice.start - this.base);
      start = Math.min(splice.end, this.position);
    }
    return text + this.text.slice(start - this.base, this.position - this.base);
  }

  /** Says that the text before the position will not be asked for again. */
  release(): void {
    if (this.depth === 0) this.neededFrom = this.position;
  }

  /** Drops what is left of the text read so far, after an error. */
  skipLine(): void {
    if (this.position > this.base && this.text[this.position - this.base - 1] !== "\n") {
      this.skip(/[^\n]*\n?/y);
    }
    this.constructs.length = this.depth = 0;
  }

  /** Whether text has been read from the source but not yet parsed. */
  hasBufferedText(): boolean {
    return this.rest !== "" || this.position - this.base < this.text.length;
  }

  /** The line of the position. Newlines within aliases do not count. */
  get line(): number {
    const { position } = this;
    return position <= this.lineEnd && position >= this.countedTo
      ? this.countedLine
      : this.countLinesTo(position);
  }

  /** Whether `position` lies in the text of an alias, or of the one called `name`. */
  isSpliced(position: number, name?: string): boolean {
    return this.splices.length > 0 &&
      this.splices.some((splice) =>
        splice.start <= position && position < splice.end && (name ?? splice.name) === splice.name
      );
  }

  /** The outermost alias whose text holds `position`. */
  aliasAt(position: number): string | undefined {
    return this.splices.find((splice) => splice.start <= position && position < splice.end)?.name;
  }

  /** Whether the token at `position` is the first after an alias that ends in a blank. */
  followsBlankAlias(position: number): boolean {
    if (this.splices.length === 0) return false;
    let follows = false;
    for (const splice of this.splices) {
      if (!splice.expandsNext || splice.end > position) continue;
      splice.expandsNext = false;
      follows = true;
    }
    return follows;
  }

  /** Inserts the text of the alias whose name has just been read. */
  splice(name: string, text: string): void {
    const expandsNext = text.endsWith(" ");
    // A blank keeps the alias's last token apart from the one that follows.
    if (![" ", "\t", END].includes(this.peek())) text += " ";
    this.dropUnneeded();
    const offset = this.position - this.base;
    const lineEnd = this.text.indexOf("\n", offset) + 1 || this.text.length;
    this.rest = this.text.slice(lineEnd) + this.rest;
    this.text = this.text.slice(0, offset) + text + this.text.slice(offset, lineEnd);
    for (const outer of this.splices) if (outer.end >= this.position) outer.end += text.length;
    this.lineEnd = -1;
    this.splices.push({ name, start: this.position, end: this.position + text.length, expandsNext });
  }

  /** Counts lines while `read` runs, even where `countsLines` is off. */
  withCountedLines<T>(read: () => T): T {
    if (this.countsLines) return read();
    const { countedLine } = this;
    this.countedTo = this.position;
    this.lineEnd = -1;
    this.countsLines = true;
    try {
      return read();
    } finally {
      this.countsLines = false;
      this.countedLine = countedLine;
    }
  }

  private countLinesTo(position: number): number {
    if (!this.countsLines) return this.countedLine;
    const { text, base, countedTo } = this, forward = position >= countedTo;
    const end = (forward ? position : countedTo) - base;
    let newline = text.indexOf("\n", (forward ? countedTo : position) - base);
    for (; newline >= 0 && newline < end; newline = text.indexOf("\n", newline + 1)) {
      if (!this.isSpliced(base + newline)) this.countedLine += forward ? 1 : -1;
    }
    this.countedTo = position;
    this.lineEnd = forward ? base + (newline < 0 ? text.length : newline) : position;
    return this.countedLine;
  }

  private dropUnneeded(): void {
    this.countLinesTo(this.neededFrom);
    this.text = this.text.slice(this.neededFrom - this.base);
    this.base = this.neededFrom;
    if (this.splices.length > 0) this.splices = this.splices.filter(({ end }) => end > this.base);
  }

  private refill(): boolean {
    if (this.rest === "") this.rest = this.source?.(this.constructs) ?? "";
    if (this.rest === "") {
      this.source = undefined;
      return false;
    }
    this.dropUnneeded();
    const taken = this.text === "" ? this.rest.length : this.rest.indexOf("\n") + 1 || this.rest.length;
    this.text += this.rest.slice(0, taken);
    this.rest = this.rest.slice(taken);
    return true;
  }
}
