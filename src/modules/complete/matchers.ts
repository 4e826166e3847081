/** Match specifications as the arguments of a builtin. */
import type { Call } from "../../builtins/builtin.ts";
import { BadSpecification, type Matcher, parseMatchers } from "../../completion/matching/specification.ts";

/** A bad one ends the builtin. */
export function requireMatchers(call: Call, specification: string): readonly Matcher[] {
  try {
    return parseMatchers(specification);
  } catch (thrown) {
    if (thrown instanceof BadSpecification) call.refuse(thrown.message);
    throw thrown;
  }
}
