/** Building a text from any number of pieces. */
import { claimMemory } from "../sys/memory-budget.ts";

/** Adding to a string is quickest, but each joint takes the room of some thirty bytes. */
const MOST_JOINTS = 256;
const PIECES_PER_BLOCK = 4096;

export class TextBuilder {
  private text = "";
  private joints = 0;
  private block: string[] | undefined = undefined;

  add(piece: string): void {
    if (this.joints++ < MOST_JOINTS) this.text += piece;
    else if ((this.block ??= []).push(piece) === PIECES_PER_BLOCK) this.addBlock(this.block);
  }

  /** The whole text, which ends with `last`. */
  finish(last = ""): string {
    if (this.block !== undefined) this.addBlock(this.block);
    return this.text + last;
  }

  private addBlock(pieces: readonly string[]): void {
    const joined = pieces.join("");
    claimMemory(joined.length);
    this.text += joined;
    this.block = undefined;
  }
}

/** The runtime's `replace` gathers all the matches first, and ends the process if there are too many. */
const LONG_TEXT = 2 ** 16;

/** Replaces each match of a global `pattern`. */
export function replaceEach(text: string, pattern: RegExp, replace: (match: string) => string): string {
  if (text.length < LONG_TEXT) return text.replace(pattern, replace);
  const result = new TextBuilder();
  let copied = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    result.add(text.slice(copied, index) + replace(match));
    copied = index + match.length;
  }
  return result.finish(text.slice(copied));
}
