/** Showing something that lives elsewhere as an associative array. */
import type { Association } from "../state/association.ts";
import { type ParameterMaker, specialAssociation } from "../state/special.ts";

type Source = Pick<Association, "get" | "keys"> & Partial<Omit<Association, "size">>;

/** What `source` cannot do, such as `set`, is ignored. */
export function associationOver(source: Source): Association {
  return {
    set() {},
    delete() {},
    ...source,
    get size() {
      return source.keys().length;
    },
  };
}

export function readOnlyAssociation(source: Pick<Association, "get" | "keys">): ParameterMaker {
  const view = associationOver(source);
  return specialAssociation({ get: () => view });
}
