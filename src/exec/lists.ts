/** Lists and sublists: which command runs next. */
import { js, Variable } from "../codegen/code.ts";
import { withStatements } from "../codegen/inlining.ts";
import { Construct, type OpenConstruct } from "../state/constructs.ts";
import { execution } from "../state/execution.ts";
import type { List } from "../syntax/tree.ts";
import { loadNow } from "../sys/on-demand.ts";
import { commandCode, flow, type Runner, Tolerance, Unwinding } from "./flow.ts";
import { Step } from "./step.ts";
import { temporaries } from "./temporaries.ts";
import { debugAfter, debugBefore } from "./traps.ts";

/** Names the construct for `%_` while `run` runs. */
export function within(name: string, run: Runner): Runner {
  const construct = new Construct(name);
  return withStatements(() => {
    const outer = execution.construct;
    execution.construct = construct.openWithin(outer);
    try {
      return run();
    } finally {
      execution.construct = outer;
    }
  }, () => {
    const outer = new Variable();
    return js`
      ${execution}.construct = ${construct}.openWithin(${outer} = ${execution}.construct);
      ${commandCode(run)}
      ${execution}.construct = ${outer};`;
  });
}

export interface ListRole {
  /** The process ends with it, so its last command may replace the process. */
  readonly isFinal?: boolean;
  /** It is a test, where failure is expected. */
  readonly isTest?: boolean;
  /** Its name for `%_`. */
  readonly construct?: string;
}

export function compileList(list: List, role: ListRole = {}): Runner {
  if (list.length === 0) return () => execution.status = 0;
  const compiled = new CompiledList(list, role);
  return withStatements(
    () => compiled.run(),
    () => loadNow(import.meta, () => import("./list-code.ts")).listCode(compiled),
  );
}

export class CompiledList {
  readonly steps: Step[] = [];
  readonly isTest: boolean;
  readonly construct: Construct | undefined;

  constructor(readonly list: List, { isFinal = false, isTest = false, construct }: ListRole) {
    this.isTest = isTest;
    this.construct = construct === undefined ? undefined : new Construct(construct);
    for (const sublist of list) {
      for (let index = 0; index < sublist.pipelines.length; index++) {
        this.steps.push(new Step(sublist, index, isFinal && sublist === list.at(-1)));
      }
    }
  }

  run(first = 0): number {
    const { tolerance } = flow, outer = execution.construct;
    try {
      this.runFrom(first, tolerance, execution.construct = this.construct?.openWithin(outer) ?? outer);
    } finally {
      flow.tolerance = tolerance;
      execution.construct = outer;
    }
    return execution.status;
  }

  runFrom(first: number, tolerance: Tolerance, construct: OpenConstruct | undefined): void {
    const { steps } = this, mark = temporaries.length;
    for (let index = first; index < steps.length && flow.unwinding === Unwinding.None; index++) {
      const step = steps[index], { joint } = step;
      if (joint === undefined && flow.debugs && !debugBefore(step.sublist)) {
        index += step.sublist.operators.length;
      } else if (joint === undefined || (execution.status === 0) === step.needsSuccess) {
        if (joint !== undefined) execution.construct = joint.openWithin(execution.construct);
        flow.tolerance = this.isTest || !step.isLast ? Tolerance.Both : tolerance;
        step.run(mark);
      }
      if (!step.isLast) continue;
      if (joint !== undefined) execution.construct = construct;
      if (flow.debugs) debugAfter();
    }
  }
}
