/** Commands that only compute. They run no other code, change no option, and cannot ask what encloses them. */
import { Effect, effectsOfExpression, effectsOfWords } from "../expand/effects.ts";
import type { Command, Condition, List, Pipeline, Sublist } from "../syntax/tree.ts";
import { valuesOf } from "./command-traits.ts";

const runsNoCode = (effects: Effect): boolean => (effects & (Effect.RunsCommands | Effect.MayRunCode)) === 0;

/** Assigning to these can change how the next command runs. */
const STEERING_TABLE = /^(options|functions)\b/;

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
        command.assignments.every(({ target }) =>
          !STEERING_TABLE.test(target.text) && runsNoCode(effectsOfExpression(target.text))
        );
    default:
      return false;
  }
}

function loneCommand({ prefix, commands }: Pipeline, { mode }: Sublist): Command | undefined {
  return mode === "foreground" && prefix === "" && commands.length === 1 ? commands[0] : undefined;
}

/** Whether it is one such command, with no others within it. */
export function isComputation(pipeline: Pipeline, sublist: Sublist): boolean {
  const command = loneCommand(pipeline, sublist);
  return command !== undefined && command.kind !== "if" && onlyComputes(command);
}

export function isSelfContained(list: List): boolean {
  return list.every((sublist) =>
    sublist.pipelines.every((pipeline) => {
      const command = loneCommand(pipeline, sublist);
      return command !== undefined && onlyComputes(command);
    })
  );
}
