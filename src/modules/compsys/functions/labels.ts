/** `_next_label` and `_all_labels`: going through the labels of a tag. */
import { assignReference } from "../../../expand/reference.ts";
import { setNumber, setScalar } from "../../../state/assignment.ts";
import { scope } from "../../../state/scope.ts";
import { getNumber } from "../../../state/values.ts";
import type { Label } from "../../computil/tags.ts";
import { groupFlagCount } from "./description.ts";
import { elements, local, referencedElements, run, text, type Words } from "./shell.ts";
import { callersLoop } from "./tags.ts";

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

/** Whether the tag-order style gave it a description, which then prevails over the caller's options. */
const isDescribed = (label: Label): boolean => /[^\\]:/.test(label.text);

/** Sets `$curtag` too. */
function describeLabel(label: Label, { flags, name, description }: Labelling): boolean {
  const tag = isDescribed(label) ? label.text.split(":", 1)[0] : label.text;
  if (isDescribed(label)) {
    local("__text");
    run(["zformat", "-f", "__text", label.text.slice(tag.length + 1), `d:${description}`]);
    description = text("__text");
  }
  setScalar("curtag", tag);
  return run(["_description", ...flags, tag, name, description]);
}

/** Moves to the next label that `_next_tags` has not ruled out. `outwards` is as for `callersLoop`. */
function enterNextLabel(labelling: Labelling, outwards = 0): Label | undefined {
  for (let label; (label = callersLoop(outwards)?.nextLabel(labelling.tag)) !== undefined;) {
    if (elements("_compsys_skipped_tags").includes(label.spec)) continue;
    noteLabel(label.spec);
    if (describeLabel(label, labelling)) return label;
  }
  return undefined;
}

export function nextLabel(args: Words): boolean {
  const [labelling, given] = readLabelling(args);
  const label = enterNextLabel(labelling);
  if (label !== undefined && given.length > 0) {
    const own = referencedElements(labelling.name);
    assignReference(labelling.name, isDescribed(label) ? own.concat(given) : given.concat(own));
  }
  return label !== undefined;
}

/** The options go before a lone `-`, or in its place if it is the last word, or else after the command's name. */
function withOptions(command: Words, options: Words): Words {
  const hyphen = command.indexOf("-");
  if (hyphen < 0) return command.toSpliced(1, 0, ...options);
  return command.toSpliced(hyphen, hyphen === command.length - 1 ? 1 : 0, ...options);
}

export function allLabels(args: Words): boolean {
  const outwards = args[0] === "-" ? 1 : 0;
  const [labelling, command] = readLabelling(args.slice(outwards));
  let isFound = false;
  local("curtag");
  for (let label; (label = enterNextLabel(labelling, outwards)) !== undefined;) {
    const options = referencedElements(labelling.name);
    if (run(isDescribed(label) ? command.toSpliced(1, 0, ...options) : withOptions(command, options))) {
      isFound = true;
    }
  }
  return isFound;
}
