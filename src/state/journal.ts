/**
 * The undo log that lets a subshell run without a process of its own. While one does, every change
 * to the shell's state records how to take it back.
 */

export const journal = {
  /** Names the innermost in-process subshell, or is 0 outside any. State saved once per epoch compares with it. */
  epoch: 0,
};

interface Transaction {
  readonly undo: (() => void)[];
  readonly outerEpoch: number;
  readonly becomeProcess: () => void;
}

const transactions: Transaction[] = [];
let epochs = 0;

/** Call only while `journal.epoch` is not 0. */
export function recordUndo(undo: () => void): void {
  transactions[transactions.length - 1].undo.push(undo);
}

/** Sets a field, in a way that an in-process subshell takes back. */
export function setField<Holder, Key extends keyof Holder>(
  holder: Holder,
  key: Key,
  value: Holder[Key],
): void {
  if (journal.epoch !== 0) {
    const earlier = holder[key];
    recordUndo(() => holder[key] = earlier);
  }
  holder[key] = value;
}

/** Call before a change that cannot be undone: an in-process subshell then goes on in a real process. */
export function requireOwnProcess(): void {
  if (journal.epoch !== 0) transactions[transactions.length - 1].becomeProcess();
}

export function beginTransaction(becomeProcess: () => void): void {
  transactions.push({ undo: [], outerEpoch: journal.epoch, becomeProcess });
  journal.epoch = ++epochs;
}

export function rollBack(): void {
  const { undo, outerEpoch } = transactions.pop()!;
  journal.epoch = 0;
  for (let index = undo.length - 1; index >= 0; index--) undo[index]();
  journal.epoch = outerEpoch;
}

/** A forked child has nothing to go back to. */
export function abandonTransactions(): void {
  transactions.length = 0;
  journal.epoch = 0;
}
