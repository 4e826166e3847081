/** Finds events by their text. A `Map` would take several times as long to fill from a large file. */

const [TAB, NEWLINE, SPACE] = [0x09, 0x0a, 0x20];

/** FNV-1a, but blind to white space. It is never 0, which marks a free slot. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== SPACE && code !== TAB && code !== NEWLINE) hash = Math.imul(hash ^ code, 0x01000193);
  }
  return (hash ^ hash >>> 15) || 1;
}

/** Lines that differ only in the amount of white space are duplicates. */
export function isSameLine(a: string, b: string): boolean {
  const reduced = (text: string): string => text.replace(/[ \t\n]+/g, " ").replace(/^ /, "");
  return a === b || reduced(a) === reduced(b);
}

/** It holds event numbers, and nothing is ever removed: an event that has left the list is just not found. */
export class TextIndex {
  private readonly hashes: Int32Array;
  private readonly numbers: Float64Array;
  private used = 0;

  constructor(expectedSize: number, private readonly textOf: (number: number) => string | undefined) {
    const slots = 2 ** Math.ceil(Math.log2(expectedSize * 2.5 + 64));
    this.hashes = new Int32Array(slots);
    this.numbers = new Float64Array(slots);
  }

  /** It must then be replaced by a larger one. */
  get isFull(): boolean {
    return this.used * 2 > this.hashes.length;
  }

  /** 0 if there is none. */
  get(text: string): number {
    return this.numbers[this.slotOf(text, hashOf(text))];
  }

  /** Returns the number that the text had before, or 0. */
  set(text: string, number: number): number {
    const hash = hashOf(text);
    const slot = this.slotOf(text, hash);
    const earlier = this.numbers[slot];
    if (earlier === 0) this.used++;
    this.hashes[slot] = hash;
    this.numbers[slot] = number;
    return earlier;
  }

  private slotOf(text: string, hash: number): number {
    const mask = this.hashes.length - 1;
    for (let slot = hash & mask;; slot = (slot + 1) & mask) {
      if (this.hashes[slot] === 0) return slot;
      const other = this.hashes[slot] === hash ? this.textOf(this.numbers[slot]) : undefined;
      if (other !== undefined && isSameLine(other, text)) return slot;
    }
  }
}
