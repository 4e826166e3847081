/** A parsed pattern. Globbing flags are gone from it: each node carries those that bear on it. */
import type { Integer } from "../text/number.ts";
import type { CaseRule, CharacterSet } from "./character-set.ts";

export interface Flags {
  readonly caseRule: CaseRule;
  /** `(#a)`: an error is allowed here while fewer than this many have been made. */
  readonly errors: number;
  /** `(#b)`. */
  readonly captures: boolean;
  /** `(#m)`. */
  readonly reportsMatch: boolean;
  /** `(#u)`: characters may take several bytes. */
  readonly wide: boolean;
}

export type Node =
  | { readonly kind: "literal"; readonly text: string; readonly flags: Flags }
  | { readonly kind: "character"; readonly set: CharacterSet; readonly flags: Flags }
  | { readonly kind: "star"; readonly flags: Flags }
  | { readonly kind: "number"; readonly low: Integer; readonly high: Integer; readonly flags: Flags }
  | { readonly kind: "start" | "end"; readonly flags: Flags }
  | { readonly kind: "sequence"; readonly items: readonly Node[] }
  | { readonly kind: "choice"; readonly branches: readonly Node[] }
  | { readonly kind: "repeat"; readonly body: Node; readonly minimum: number; readonly maximum: number }
  | { readonly kind: "capture"; readonly body: Node; readonly index: number }
  /** `x~y`, or with `isNegation`, `^y`, whose body is a star. */
  | {
    readonly kind: "except";
    readonly body: Node;
    readonly exclusions: readonly Tree[];
    readonly isNegation: boolean;
  };

/** A pattern that is matched on its own, with the flags in force at its end. */
export interface Tree {
  readonly root: Node;
  readonly flags: Flags;
}

/** The one string that a node matches, if it is that simple. */
export function literalText(node: Node): string | undefined {
  if (node.kind === "sequence" && node.items.length === 0) return "";
  const isExact = node.kind === "literal" && node.flags.caseRule === "exact" && node.flags.errors === 0;
  return isExact ? node.text : undefined;
}
