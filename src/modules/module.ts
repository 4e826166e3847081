/** What a module offers. `zmodload` turns each entry on and off as a feature. */
import type { Builtin } from "../builtins/builtin.ts";
import type { ModuleCondition } from "../exec/builtin-table.ts";
import type { MathFunction } from "../state/functions.ts";
import type { Parameter } from "../state/parameter.ts";

export type ConditionDefinition = Omit<ModuleCondition, "module" | "load">;

/** Features are listed in the order in which they are written here. */
export interface Module {
  /** `b:` features. */
  readonly builtins?: Readonly<Record<string, Builtin>>;
  /** `c:` and `C:` features. */
  readonly conditions?: Readonly<Record<string, ConditionDefinition>>;
  readonly infixConditions?: Readonly<Record<string, ConditionDefinition>>;
  /** `f:` features. */
  readonly mathFunctions?: Readonly<Record<string, MathFunction>>;
  /** `p:` features, each made afresh when it is turned on. */
  readonly parameters?: Readonly<Record<string, (name: string) => Parameter>>;
  /** Why it cannot be loaded on this machine, such as a missing library. */
  obstacle?(): string | undefined;
  /** Runs when the module is loaded, and when it is unloaded. */
  setUp?(): void;
  tearDown?(): void;
}
