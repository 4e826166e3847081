/** The actions in the specifications of `_arguments`, `_alternative` and `_values`. */
import { keepingSpecials } from "../../../completion/specials.ts";
import { execution } from "../../../state/execution.ts";
import { elements, evaluate, local, run, type Words } from "./shell.ts";

/** As in an array assignment. There are none after an error. */
function expandWords(source: string): Words | undefined {
  if (/^\w+$/.test(source)) return [source];
  local("__words", []);
  return evaluate(`__words=( ${source} )`) ? elements("__words") : undefined;
}

function perform(action: string, tag: string, description: string, passed: Words): boolean {
  if (action.startsWith("((") && action.endsWith("))")) {
    local("__words", [...expandWords(action.slice(2, -2)) ?? []]);
    return run(["_describe", "-t", tag, description, "__words", "-M", "r:|[_-]=* r:|=*", ...passed]);
  }
  if (action[0] === "(" && action.endsWith(")")) {
    local("__words", [...expandWords(action.slice(1, -1)) ?? []]);
    return run(["compadd", ...passed, ...elements("expl"), "-a", "__words"]);
  }
  if (action[0] === "{" && action.endsWith("}")) return evaluate(action.slice(1, -1));
  const command = expandWords(action);
  if (command === undefined) return false;
  return run(action[0] === " " ? command : command.toSpliced(1, 0, ...passed, ...elements("expl")));
}

/** Runs an action for each label of a tag, within the function that offered the tag. */
export function runAction([tag, description, action, ...passed]: Words): boolean {
  const { positional } = execution;
  let isFound = false;
  local("curtag");
  local("expl");
  execution.positional = [];
  keepingSpecials(() => {
    while (run(["_next_label", tag, "expl", description])) {
      if (perform(action, tag, description, passed)) isFound = true;
    }
  });
  execution.positional = positional;
  return isFound;
}
