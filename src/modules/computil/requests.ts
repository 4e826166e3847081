/** What the builtins here share. Most take one option that names a request, and then its operands. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { requireCompletion } from "../complete/guard.ts";

/** A builtin that only completion functions may call. */
export function completionBuiltin(builtin: Builtin): Builtin {
  return {
    ...builtin,
    run(call) {
      requireCompletion(call);
      return builtin.run(call);
    },
  };
}

export interface Request<Subject> {
  /** The least and the greatest number of operands. */
  readonly takes: readonly [number, number];
  /** The result is the status: `false` for 1, and `true` or nothing for 0. */
  answer(subject: Subject, operands: readonly string[], call: Call): number | boolean | void;
}

/** By option letter. */
export type Requests<Subject> = Readonly<Record<string, Request<Subject>>>;

/** The letter of the first word, which must have the given form. */
export function requestLetter(call: Call, form = /^-.$/s): string {
  const [option] = call.operands;
  return form.test(option) ? option[1] : call.refuse(`invalid argument: ${option}`);
}

/** The words after the option, if there are as many as it takes. */
export function requestOperands(call: Call, [least, most]: readonly [number, number]): readonly string[] {
  const operands = call.operands.slice(1);
  if (operands.length < least) call.refuse("not enough arguments");
  if (operands.length > most) call.refuse("too many arguments");
  return operands;
}

export function answerRequest<Subject>(call: Call, requests: Requests<Subject>, subject: Subject): number {
  const [option] = call.operands;
  const request = requests[option[1]] ?? call.refuse(`invalid option: ${option}`);
  const result = request.answer(subject, requestOperands(call, request.takes), call) ?? true;
  return typeof result === "number" ? result : Number(!result);
}
