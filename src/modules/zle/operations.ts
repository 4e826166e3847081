/** `bindkey` and `zle` each do one of many things, chosen by an option. */
import type { Call } from "../../builtins/builtin.ts";

export interface Operation {
  /** Bounds on the number of operands. */
  readonly least?: number;
  readonly most?: number;
  run(call: Call): number;
}

/** Returns what checks the operands and carries the operation out. */
export function chooseOperation(
  call: Call,
  operations: Readonly<Record<string, Operation>>,
  otherwise: Operation["run"],
): () => number {
  const [letter, another] = Object.keys(operations).filter((option) => call.has(option));
  if (another !== undefined) call.refuse("incompatible operation selection options");
  const { least = 0, most = Infinity, run }: Operation = operations[letter] ?? { run: otherwise };
  return () => {
    if (call.operands.length < least) return call.error(`not enough arguments for -${letter}`);
    return call.operands.length > most ? call.error(`too many arguments for -${letter}`) : run(call);
  };
}
