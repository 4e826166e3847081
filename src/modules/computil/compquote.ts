/** `compquote`: quotes the values of parameters for the innermost quotes around the word. */
import { quoteInnermost } from "../../completion/quoting.ts";
import { assignReference, readReference, splitReference } from "../../expand/reference.ts";
import { findParameter } from "../../state/scope.ts";
import { describeType } from "../../state/values.ts";
import { completionBuiltin } from "./requests.ts";

export const compquote = completionBuiltin({
  options: "p",
  minimumOperands: 1,
  run(call) {
    const quoted = (text: string): string => quoteInnermost(text, call.has("p"));
    for (const reference of call.operands) {
      const parameter = findParameter(splitReference(reference)?.name ?? "");
      if (!parameter) call.error(`unknown parameter: ${reference}`);
      else if (!/^(?:scalar|array)/.test(describeType(parameter))) {
        call.error(`invalid parameter type: ${reference}`);
      } else {
        const value = readReference(reference) ?? "";
        assignReference(reference, typeof value === "string" ? quoted(value) : value.map(quoted));
      }
    }
    return 0;
  },
});
