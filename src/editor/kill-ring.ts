/** Killed text: the cut buffer, the ring of earlier kills, and vi's registers. */
import { argument } from "./argument.ts";
import { line, type Span } from "./line.ts";
import { editor } from "./session.ts";
import { Trait } from "./traits.ts";

export interface Cutting {
  readonly text: string;
  /** It is pasted as lines of its own. `text` lacks the last newline. */
  readonly wholeLines?: boolean;
}

export interface CutOptions {
  readonly wholeLines?: boolean;
  /** After another kill it goes before that text, or starts a new entry, rather than being appended. */
  readonly placement?: "before" | "apart";
  /** It was copied by a vi yank, and so belongs in register 0. */
  readonly yanked?: boolean;
}

const RING_SIZE = 8;
const emptyRing = (): Cutting[] => Array.from({ length: RING_SIZE }, () => ({ text: "" }));

export const kills = {
  /** `$CUTBUFFER`. */
  latest: undefined as Cutting | undefined,
  /** `$killring`, newest first. */
  ring: emptyRing(),
};

export const registers = new Map<string, Cutting>();

function storeInRegister(name: string, cutting: Cutting): void {
  const key = name.toLowerCase();
  const earlier = key === name ? undefined : registers.get(key);
  const wholeLines = earlier?.wholeLines || cutting.wholeLines;
  registers.set(
    key,
    earlier ? { text: earlier.text + (wholeLines ? "\n" : "") + cutting.text, wholeLines } : cutting,
  );
}

function shiftNumberedRegisters(): void {
  for (let number = 9; number > 1; number--) {
    const newer = registers.get(`${number - 1}`);
    if (newer !== undefined) registers.set(`${number}`, newer);
  }
}

/** Saves text in the cut buffer, and in the register that was named or else the default one. */
export function saveCutting(text: string, { wholeLines, placement, yanked }: CutOptions = {}): void {
  if ((text === "" && !wholeLines) || argument.register === "_") return;
  if (argument.register === undefined && !yanked) shiftNumberedRegisters();
  storeInRegister(argument.register ?? (yanked ? "0" : "1"), { text, wholeLines });
  const earlier = kills.latest;
  if (earlier !== undefined && editor.lastTraits & Trait.Kills && placement !== "apart") {
    text = placement === "before" ? text + earlier.text : earlier.text + text;
  } else if (earlier !== undefined) {
    kills.ring = [earlier, ...(kills.ring.length > 0 ? kills.ring : emptyRing()).slice(0, -1)];
  }
  kills.latest = { text, wholeLines };
}

/** Leaves the cursor where the text was. */
export function kill({ start, end }: Span, options?: CutOptions): void {
  saveCutting(line.remove(start, end), options);
  line.cursor = start;
}

/** Kills from the cursor to a position on either side of it. */
export function killTo(position: number): void {
  if (position < line.cursor) kill({ start: position, end: line.cursor }, { placement: "before" });
  else kill({ start: line.cursor, end: position });
}

/** What a paste would insert. */
export function chosenCutting(): Cutting | undefined {
  return argument.register === undefined ? kills.latest : registers.get(argument.register.toLowerCase());
}
