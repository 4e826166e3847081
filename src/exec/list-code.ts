/**
 * A list as generated code. Where a step cannot run as code, the closures take over for the rest of the list.
 * After an error, the loop or function that the code belongs to restores the tolerance and the construct.
 */
import { type Code, joinCode, js, Label, NO_CODE, Variable } from "../codegen/code.ts";
import { claimRoom } from "../codegen/inlining.ts";
import type { Construct } from "../state/constructs.ts";
import { execution } from "../state/execution.ts";
import { optionState } from "../state/options.ts";
import { arrivedSignals } from "../sys/signals.ts";
import { flow, Tolerance, Unwinding } from "./flow.ts";
import type { CompiledList } from "./lists.ts";
import { isComputation, isSelfContained } from "./self-contained.ts";
import type { Step } from "./step.ts";
import { temporaries } from "./temporaries.ts";

export function listCode(list: CompiledList): Code {
  return new ListGenerator(list).generate();
}

class ListGenerator {
  private readonly block = new Label();
  private readonly tolerance = new Variable();
  private readonly construct = new Variable();
  private readonly mark = new Variable();
  /** Whether anything in the list could ask which constructs are open. */
  private readonly isObservable: boolean;
  /** The compilation key, where the code so far has made sure of it. */
  private knownKey: number | undefined;

  constructor(private readonly list: CompiledList) {
    this.isObservable = !isSelfContained(list.list);
  }

  generate(): Code {
    const { list, tolerance } = this, outer = new Variable();
    const steps = list.steps.slice(0, claimRoom(list.steps.length)).map((step, index) =>
      this.joined(step, index)
    );
    if (steps.length < list.steps.length) steps.push(this.resume(steps.length));
    return js`
      ${tolerance} = ${flow}.tolerance; ${this.mark} = ${temporaries}.length;
      ${
      this.ifObservable(
        js`${outer} = ${execution}.construct; ${
          opening(list.construct)
        } ${this.construct} = ${execution}.construct;`,
      )
    }
      ${this.block}: { ${joinCode(steps)} }
      ${flow}.tolerance = ${tolerance}; ${this.ifObservable(js`${execution}.construct = ${outer};`)}`;
  }

  private ifObservable(code: Code): Code {
    return this.isObservable ? code : NO_CODE;
  }

  /** Leaves the steps from `index` on to the closures. */
  private resume(index: number): Code {
    const { list, tolerance } = this;
    return this.isObservable
      ? js`${list}.runFrom(${index}, ${tolerance}, ${this.construct}); break ${this.block};`
      : js`${flow}.tolerance = ${tolerance}; ${list}.run(${index}); break ${this.block};`;
  }

  /** A step with the `&&` or `||` before it. */
  private joined(step: Step, index: number): Code {
    const keyIfSkipped = this.knownKey, run = this.guarded(step, index);
    if (step.joint === undefined) return run;
    if (this.knownKey !== keyIfSkipped) this.knownKey = undefined;
    return js`
      if ((${execution}.status === 0) === ${step.needsSuccess}) { ${
      this.ifObservable(opening(step.joint))
    } ${run} }
      ${step.isLast ? this.closeJoints() : NO_CODE}`;
  }

  private closeJoints(): Code {
    return this.ifObservable(js`${execution}.construct = ${this.construct};`);
  }

  /** A step's code holds for the options that it last ran under. */
  private guarded(step: Step, index: number): Code {
    const key = step.codeKey;
    const closeJoint = step.joint
      ? this.ifObservable(js`${execution}.construct = ${execution}.construct.outer;`)
      : NO_CODE;
    const otherwise = js`${closeJoint} ${this.resume(index)}`;
    if (key === undefined) return otherwise;
    const guard = key === this.knownKey
      ? NO_CODE
      : js`if (${optionState}.compilationKey !== ${key}) { ${otherwise} }`;
    const computes = isComputation(step.pipeline, step.sublist);
    this.knownKey = computes ? key : undefined;
    return js`${guard} ${computes ? this.computation(step, index, key) : this.command(step)}`;
  }

  private mayFail(step: Step): boolean {
    return step.checksFailure && !this.list.isTest;
  }

  private command(step: Step): Code {
    const { mark } = this;
    const failed = this.mayFail(step) && js`${execution}.status !== 0`;
    return js`
      ${flow}.tolerance = ${this.list.isTest || !step.isLast ? Tolerance.Both : this.tolerance};
      ${step.code()}
      if (${temporaries}.length > ${mark} || ${arrivedSignals}[0] !== 0 || ${failed}) ${step}.finish(${mark});
      if (${flow}.unwinding !== ${Unwinding.None}) break ${this.block};`;
  }

  /** It leaves nothing to tidy, and a signal can wait for the next command or pass. Only its failure can run code. */
  private computation(step: Step, index: number, key: number): Code {
    if (!this.mayFail(step)) return step.code();
    return js`
      ${step.code()}
      if (${execution}.status !== 0) {
        ${flow}.tolerance = ${this.tolerance}; ${step}.finish(${this.mark});
        if (${flow}.unwinding !== ${Unwinding.None} || ${optionState}.compilationKey !== ${key}) {
          ${this.closeJoints()} ${this.resume(index + 1)}
        }
      }`;
  }
}

function opening(construct: Construct | undefined): Code {
  return construct ? js`${execution}.construct = ${construct}.openWithin(${execution}.construct);` : NO_CODE;
}
