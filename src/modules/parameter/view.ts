/** Associative arrays that show one of the shell's tables. */
import { type Association, inZshOrder } from "../../state/association.ts";
import { type ParameterMaker, specialAssociation } from "../../state/special.ts";

/** Without `set`, the array is read-only. */
export interface View {
  /** An array that it has given once must not change. */
  keys(): readonly string[];
  /** The size with which zsh's table starts, from which the order of its keys follows. */
  readonly buckets?: number;
  get(key: string): string | undefined;
  has?(key: string): boolean;
  listed?(key: string): string | undefined;
  set?(key: string, value: string): void;
  delete?(key: string): void;
  /** Runs before the elements of an assignment to the whole array are added. */
  clear?(): void;
}

export function tableView(view: View): ParameterMaker {
  // Plugins copy all of `$options` at every keystroke, and its keys are always the same array.
  let lastKeys: readonly string[] | undefined, ordered: readonly string[];
  const association: Association = {
    get: view.get,
    has: view.has,
    listed: view.listed,
    set: (key, value) => view.set?.(key, value),
    delete: (key) => view.delete?.(key),
    keys() {
      const keys = view.keys();
      if (view.buckets === undefined) return keys;
      if (keys !== lastKeys) ordered = inZshOrder(lastKeys = keys, view.buckets);
      return ordered;
    },
    get size() {
      return view.keys().length;
    },
  };
  const assign = (elements: Association): void => {
    // In zsh, assigning an empty list leaves the table as it is.
    if (elements === association || elements.size === 0) return;
    view.clear?.();
    for (const key of elements.keys()) association.set(key, elements.get(key)!);
  };
  return specialAssociation({ get: () => association, set: view.set && assign });
}
