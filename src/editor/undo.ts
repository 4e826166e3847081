/** Undo and redo. A change is found by comparing the buffer with what it was after the previous one. */
import { connections } from "./connections.ts";
import { line } from "./line.ts";
import { editor } from "./session.ts";

interface Side {
  readonly text: string;
  readonly length: number;
  readonly cursor: number;
}

interface Change {
  /** As in `$UNDO_CHANGE_NO`. */
  readonly number: number;
  readonly historyNumber: number;
  readonly position: number;
  readonly before: Side;
  readonly after: Side;
  /** It is undone and redone together with the change before it. */
  joined: boolean;
}

const sideOf = (characters: readonly string[], cursor: number): Side => ({
  text: characters.join(""),
  length: characters.length,
  cursor,
});

class UndoHistory {
  /** `$UNDO_LIMIT_NO`. */
  limit = 0;
  lastNumber = 0;
  private changes: Change[] = [];
  /** How many of them are in effect. The rest can be redone. */
  private applied = 0;
  private baseline = { characters: [] as readonly string[], cursor: 0 };
  private groupOpen = false;
  /** The number of the last change before vi's insert mode was entered. */
  private insertionStart: number | undefined;

  reset(): void {
    Object.assign(this, new UndoHistory());
    this.ignoreChanges();
  }

  /** What has happened to the buffer since the last record cannot be undone, as when history is recalled. */
  ignoreChanges(): void {
    this.baseline = { characters: line.characters, cursor: line.cursor };
  }

  /** Records what has changed. It will be undone with whatever else changes before `endGroup`. */
  record(): void {
    const { characters: earlier, cursor } = this.baseline;
    const now = line.characters;
    this.ignoreChanges();
    if (earlier === now) return;
    const shorter = Math.min(earlier.length, now.length);
    let head = 0, tail = 0;
    while (head < shorter && earlier[head] === now[head]) head++;
    if (head === earlier.length && head === now.length) return;
    while (head + tail < shorter && earlier.at(-1 - tail) === now.at(-1 - tail)) tail++;
    this.changes.length = this.applied++;
    this.changes.push({
      number: ++this.lastNumber,
      historyNumber: editor.historyNumber,
      position: head,
      before: sideOf(earlier.slice(head, earlier.length - tail), cursor),
      after: sideOf(now.slice(head, now.length - tail), line.cursor),
      joined: this.groupOpen,
    });
    this.groupOpen = true;
  }

  endGroup(): void {
    this.record();
    this.groupOpen = false;
  }

  beginInsertion(): void {
    this.insertionStart = this.lastNumber;
  }

  /** Makes one change of all since `beginInsertion`. */
  endInsertion(): void {
    const start = this.insertionStart ?? Infinity;
    for (const change of this.changes) if (change.number > start + 1) change.joined = true;
    this.insertionStart = undefined;
  }

  split(): void {
    if (this.insertionStart !== undefined) {
      this.endInsertion();
      this.beginInsertion();
    }
    this.endGroup();
  }

  /** Where the latest change left the cursor. */
  lastPlace(): { historyNumber: number; position: number } | undefined {
    const change = this.changes[this.applied - 1];
    return change && { historyNumber: change.historyNumber, position: change.after.cursor };
  }

  /** A change to another history line is first only shown: returns false if that took a move. */
  private visit(change: Change, side: Side): boolean {
    if (change.historyNumber === editor.historyNumber || !connections.history?.goTo(change.historyNumber)) {
      return true;
    }
    line.cursor = line.clamp(side.cursor);
    return false;
  }

  private apply({ position }: Change, from: Side, to: Side): void {
    line.replace(line.clamp(position), line.clamp(position + from.length), to.text);
    line.cursor = line.clamp(to.cursor);
    this.ignoreChanges();
  }

  undo(): boolean {
    this.endGroup();
    for (;;) {
      const change = this.changes[this.applied - 1];
      if (change === undefined || change.number <= this.limit) return false;
      if (!this.visit(change, change.after)) return true;
      this.apply(change, change.after, change.before);
      this.applied--;
      if (!change.joined) return true;
    }
  }

  /** Undoes everything after the change of that number. */
  undoTo(number: number): boolean {
    this.endGroup();
    for (; this.applied > 0 && this.changes[this.applied - 1].number > number; this.applied--) {
      const change = this.changes[this.applied - 1];
      this.visit(change, change.after);
      this.apply(change, change.after, change.before);
    }
    return this.applied > 0;
  }

  redo(): boolean {
    this.endGroup();
    do {
      const change = this.changes[this.applied];
      if (change === undefined) return false;
      if (!this.visit(change, change.before)) break;
      this.apply(change, change.before, change.after);
    } while (this.changes[++this.applied]?.joined);
    return true;
  }

  /** Redoes all that has been undone, or else undoes. */
  toggle(): boolean {
    if (!this.redo()) return this.undo();
    while (this.redo());
    return true;
  }
}

export const undoHistory = new UndoHistory();
