/** Keeps the caller's `$match` and its kin safe from patterns that are matched on its behalf. */
import { setArray, unsetParameter } from "../../state/assignment.ts";
import { getArray } from "../../state/values.ts";

const NAMES = ["match", "mbegin", "mend"];

/** Returns a function that puts the arrays back as they are now. */
export function saveBackreferences(): () => void {
  const saved = NAMES.map((name) => getArray(name)?.slice());
  return () =>
    NAMES.forEach((name, index) => {
      const elements = saved[index];
      if (elements !== undefined) setArray(name, elements.slice());
      else if (getArray(name) !== undefined) unsetParameter(name);
    });
}
