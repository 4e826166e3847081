/** Lists and sublists: which command runs next. */
import { type Code, joinCode, js, Label, NO_CODE, Variable } from "../codegen/code.ts";
import { claimRoom, withStatements } from "../codegen/inlining.ts";
import { Construct, type OpenConstruct } from "../state/constructs.ts";
import { execution } from "../state/execution.ts";
import type { List } from "../syntax/tree.ts";
import { commandCode, flow, type Runner, Tolerance, Unwinding } from "./flow.ts";
import { isSelfContained } from "./self-contained.ts";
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
  return withStatements(() => compiled.run(), () => compiled.code());
}

class CompiledList {
  private readonly steps: Step[] = [];
  private readonly isTest: boolean;
  private readonly construct: Construct | undefined;

  constructor(private readonly list: List, { isFinal = false, isTest = false, construct }: ListRole) {
    this.isTest = isTest;
    this.construct = construct === undefined ? undefined : new Construct(construct);
    for (const sublist of list) {
      for (let index = 0; index < sublist.pipelines.length; index++) {
        this.steps.push(new Step(sublist, index, isFinal && sublist === list.at(-1)));
      }
    }
  }

  run(): number {
    const { tolerance } = flow, outer = execution.construct;
    try {
      this.runFrom(0, tolerance, execution.construct = this.construct?.openWithin(outer) ?? outer);
    } finally {
      flow.tolerance = tolerance;
      execution.construct = outer;
    }
    return execution.status;
  }

  private runFrom(first: number, tolerance: Tolerance, construct: OpenConstruct | undefined): void {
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

  /**
   * Where a step cannot run as code, the closures take over for the rest of the list. After an error,
   * the loop or function that the code belongs to restores the tolerance and the construct.
   */
  code(): Code {
    const block = new Label();
    const tolerance = new Variable();
    const outer = new Variable();
    const construct = new Variable();
    const mark = new Variable();
    const isObservable = !isSelfContained(this.list);
    const opening = (opened: Construct | undefined): Code =>
      opened ? js`${execution}.construct = ${opened}.openWithin(${execution}.construct);` : NO_CODE;
    const ifObservable = (code: Code): Code => isObservable ? code : NO_CODE;
    const enter = js`${outer} = ${execution}.construct; ${
      opening(this.construct)
    } ${construct} = ${execution}.construct;`;
    const leave = js`${execution}.construct = ${outer};`;
    const resume = (index: number): Code => {
      const rest = js`${this}.runFrom(${index}, ${tolerance}, ${construct});`;
      return js`${isObservable ? rest : js`${enter} ${rest} ${leave}`} break ${block};`;
    };
    const steps = this.steps.slice(0, claimRoom(this.steps.length)).map((step, index) => {
      const closeJoint = step.joint
        ? ifObservable(js`${execution}.construct = ${execution}.construct.outer;`)
        : NO_CODE;
      const run = js`
        ${flow}.tolerance = ${this.isTest || !step.isLast ? Tolerance.Both : tolerance};
        ${step.code(mark, js`${closeJoint} ${resume(index)}`)}
        if (${flow}.unwinding !== ${Unwinding.None}) break ${block};`;
      return step.joint === undefined ? run : js`
        if ((${execution}.status === 0) === ${step.needsSuccess}) { ${
        ifObservable(opening(step.joint))
      } ${run} }
        ${step.isLast ? ifObservable(js`${execution}.construct = ${construct};`) : NO_CODE}`;
    });
    if (steps.length < this.steps.length) steps.push(resume(steps.length));
    return js`
      ${tolerance} = ${flow}.tolerance;
      ${ifObservable(enter)}
      ${mark} = ${temporaries}.length;
      ${block}: { ${joinCode(steps)} }
      ${flow}.tolerance = ${tolerance};
      ${ifObservable(leave)}`;
  }
}
