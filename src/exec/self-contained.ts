/** Commands that only compute. They run no other code and expand no prompt, so nothing can ask what encloses them. */
import { printOneLine } from "../syntax/printer.ts";
import type { Command, List } from "../syntax/tree.ts";

/** Substitutions, the flags of an expansion, and calls of math functions. */
const MAY_RUN_CODE = /[$<>={]\((?!\()|`|\w\(|~\[/;

function onlyComputes(command: Command): boolean {
  if (command.redirections.length > 0) return false;
  if (command.kind === "if") {
    return command.branches.every(({ test, body }) => isSelfContained(test) && isSelfContained(body)) &&
      isSelfContained(command.otherwise ?? []);
  }
  const computes = command.kind === "arithmetic" || command.kind === "conditional" ||
    (command.kind === "simple" && command.words.length === 0);
  return computes && !MAY_RUN_CODE.test(printOneLine(command));
}

export function isSelfContained(list: List): boolean {
  return list.every(({ mode, pipelines }) =>
    mode === "foreground" &&
    pipelines.every(({ prefix, commands }) =>
      prefix === "" && commands.length === 1 && onlyComputes(commands[0])
    )
  );
}
