/** `compgroups`: fixes the order in which groups are listed, by making them before any match is added. */
import { collection } from "../../completion/collection.ts";
import { DEFAULT_ORDERING, type Ordering } from "../../completion/matches.ts";
import { completionBuiltin } from "./requests.ts";

/** The kinds of group that the utility functions make under one name. The tables of `_describe` come first. */
const KINDS: readonly Partial<Ordering>[] = [
  { sorted: false, removes: "none" },
  { removes: "consecutive" },
  { sorted: false },
  {},
];

export const compgroups = completionBuiltin({
  minimumOperands: 1,
  run(call) {
    for (const name of call.operands) {
      for (const kind of KINDS) collection().group(name, { ...DEFAULT_ORDERING, ...kind });
    }
    return 0;
  },
});
