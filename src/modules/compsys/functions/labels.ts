/** `_next_label`, `_all_labels`, and the actions of `_arguments` and its kin: going through the labels of a tag. */
import { assignReference } from "../../../expand/reference.ts";
import { setNumber, setScalar } from "../../../state/assignment.ts";
import { execution } from "../../../state/execution.ts";
import { scope } from "../../../state/scope.ts";
import { getNumber } from "../../../state/values.ts";
import { groupFlagCount } from "./description.ts";
import { elements, evaluate, local, referencedElements, run, text, type Words } from "./shell.ts";

interface Labelling {
  readonly flags: Words;
  readonly tag: string;
  /** Of the array that takes the options for `compadd`. */
  readonly name: string;
  readonly description: string;
}

function readLabelling(args: Words): [Labelling, rest: Words] {
  const count = groupFlagCount(args);
  const [tag = "", name = "", description = ""] = args.slice(count);
  return [{ flags: args.slice(0, count), tag, name, description }, args.slice(count + 3)];
}

/** `$_comp_tags` lists the innermost tags only: a tag that is entered from another takes its place. */
function noteLabel(label: string): void {
  const earlier = text("_comp_tags");
  const isNested = scope.level > (getNumber("_tags_level") ?? 0);
  setNumber("_tags_level", scope.level);
  setScalar("_comp_tags", `${isNested ? earlier.replace(/ [^ ]*$/, "") : earlier} ${label}`);
}

/** The label in `$curtag` may carry a description of its own. */
function describeLabel({ flags, name, description }: Labelling): boolean {
  const label = text("curtag");
  if (!/[^\\]:/.test(label)) return run(["_description", ...flags, label, name, description]);
  const colon = label.indexOf(":");
  local("__text");
  run(["zformat", "-f", "__text", label.slice(colon + 1), `d:${description}`]);
  setScalar("curtag", label.slice(0, colon));
  return run(["_description", ...flags, label.slice(0, colon), name, text("__text")]);
}

/** Moves to the next label that `_next_tags` has not ruled out. A `level` of `-` is that of the caller. */
function enterNextLabel(labelling: Labelling, level = ""): boolean {
  local("__label");
  while (run(["comptags", `-A${level}`, labelling.tag, "curtag", "__label"])) {
    if (elements("_compsys_skipped_tags").includes(text("__label"))) continue;
    noteLabel(text("__label"));
    if (describeLabel(labelling)) return true;
  }
  return false;
}

export function nextLabel(args: Words): boolean {
  const [labelling, options] = readLabelling(args);
  if (!enterNextLabel(labelling)) return false;
  if (options.length > 0) assignReference(labelling.name, referencedElements(labelling.name).concat(options));
  return true;
}

/** The options go before a lone `-`, or in its place if it is the last word, or else after the command's name. */
function withOptions(command: Words, options: Words): Words {
  const hyphen = command.indexOf("-");
  if (hyphen < 0) return command.toSpliced(1, 0, ...options);
  return command.toSpliced(hyphen, hyphen === command.length - 1 ? 1 : 0, ...options);
}

export function allLabels(args: Words): boolean {
  const level = args[0] === "-" ? "-" : "";
  const [labelling, command] = readLabelling(args.slice(level.length));
  let isFound = false;
  local("curtag");
  while (enterNextLabel(labelling, level)) {
    if (run(withOptions(command, referencedElements(labelling.name)))) isFound = true;
  }
  return isFound;
}

/** As in an array assignment. There are none after an error. */
function expandWords(source: string): Words | undefined {
  if (/^\w+$/.test(source)) return [source];
  local("__words", []);
  return evaluate(`__words=( ${source} )`) ? elements("__words") : undefined;
}

function perform(action: string, { tag, description }: Labelling, passed: Words): boolean {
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

/** Runs an action for each label of a tag. It must be one level deeper than the function that offered the tag. */
export function runAction([tag, description, action, ...passed]: Words): boolean {
  const labelling = { flags: [], tag, name: "expl", description };
  let isFound = false;
  local("curtag");
  local("expl");
  execution.positional = [];
  while (enterNextLabel(labelling)) if (perform(action, labelling, passed)) isFound = true;
  return isFound;
}
