/** Commands that only compute. They run no other code and expand no prompt, so nothing can ask what encloses them. */
import { Effect, effectsOfExpression, effectsOfWords } from "../expand/effects.ts";
import type { Command, Condition, List } from "../syntax/tree.ts";
import { valuesOf } from "./command-traits.ts";

const runsNoCode = (effects: Effect): boolean => (effects & (Effect.RunsCommands | Effect.MayRunCode)) === 0;

function onlyTests(condition: Condition): boolean {
  switch (condition.kind) {
    case "&&":
    case "||":
      return onlyTests(condition.left) && onlyTests(condition.right);
    case "not":
      return onlyTests(condition.operand);
    case "unary":
      return runsNoCode(effectsOfWords([condition.operand]));
    case "binary":
      return runsNoCode(effectsOfWords([condition.left, condition.right]));
    case "module":
      return false;
  }
}

function onlyComputes(command: Command): boolean {
  if (command.redirections.length > 0) return false;
  switch (command.kind) {
    case "if":
      return command.branches.every(({ test, body }) => isSelfContained(test) && isSelfContained(body)) &&
        isSelfContained(command.otherwise ?? []);
    case "arithmetic":
      return runsNoCode(effectsOfExpression(command.expression));
    case "conditional":
      return onlyTests(command.condition);
    case "simple":
      return command.words.length === 0 && runsNoCode(effectsOfWords(valuesOf(command))) &&
        command.assignments.every(({ target }) => runsNoCode(effectsOfExpression(target.text)));
    default:
      return false;
  }
}

export function isSelfContained(list: List): boolean {
  return list.every(({ mode, pipelines }) =>
    mode === "foreground" &&
    pipelines.every(({ prefix, commands }) =>
      prefix === "" && commands.length === 1 && onlyComputes(commands[0])
    )
  );
}
