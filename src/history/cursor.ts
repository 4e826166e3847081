/** A place in the line that is being expanded. */
export class Cursor {
  constructor(readonly text: string, public offset = 0) {}

  /** "" at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  next(): string {
    return this.text.charAt(this.offset < this.text.length ? this.offset++ : this.offset);
  }

  accept(expected: string): boolean {
    if (!this.text.startsWith(expected, this.offset)) return false;
    this.offset += expected.length;
    return true;
  }

  /** Moves past a match of a sticky `pattern`, and returns it, or else "". */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text)?.[0] ?? "";
    this.offset += match.length;
    return match;
  }
}
