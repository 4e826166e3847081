/** `compquote`: quotes the values of parameters for the innermost quotes around the word. */
import { quoteFor } from "../../completion/quoting.ts";
import { specials } from "../../completion/specials.ts";
import { assignReference, readReference, splitReference } from "../../expand/reference.ts";
import { findParameter } from "../../state/scope.ts";
import { describeType } from "../../state/values.ts";
import { completionBuiltin } from "./requests.ts";

export const compquote = completionBuiltin({
  options: "p",
  minimumOperands: 1,
  run(call) {
    const [level] = specials.quotes;
    if (level === undefined) return 0;
    // With -p the text is to follow a prefix, where a leading `=` is not special.
    const followsPrefix = call.has("p");
    const quoted = (text: string) =>
      followsPrefix && text[0] === "="
        ? `=${quoteFor(`x${text.slice(1)}`, level).slice(1)}`
        : quoteFor(text, level);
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
