/** `_tags`, `_requested` and `_wanted`: which tags are offered, and in what order. */
import { patternFromText } from "../../../pattern/pattern.ts";
import { findParameter } from "../../../state/scope.ts";
import { groupFlagCount } from "./description.ts";
import { isPresent, local, run, splitAtBlanks, statusOf, text, type Words } from "./shell.ts";
import { Styles, withArgument } from "./styles.ts";

/** Where there are options, these come first. */
const ORDER_WITH_OPTIONS = ["(|*-)argument-* (|*-)option[-+]* values", "options"];

/** Splits a leading `-C name` or `-Cname` from the words. */
function takeSubcontext(words: Words): [name: string | undefined, rest: Words] {
  if (words[0] === "-C") return [words[1] ?? "", words.slice(2)];
  return words[0]?.startsWith("-C") ? [words[0].slice(2), words.slice(1)] : [undefined, words];
}

function schedule(tags: Words, order: Words): void {
  for (const entry of order.filter(isPresent)) {
    if (entry[0] === "!") {
      const unwanted = patternFromText(`(${splitAtBlanks(entry.slice(1)).join("|")})`);
      run(["comptry", ...tags.filter((tag) => tag !== "" && !unwanted?.matches(tag))]);
    } else if (entry !== "-") run(["comptry", "-m", entry]);
  }
  if (!order.includes("-")) run(["comptry", ...tags]);
}

export function tags(args: Words): number | boolean {
  const level = args[0] === "--" ? "-" : "";
  if (args.length === level.length) return statusOf(["comptags", `-N${level}`]);
  const [subcontext, rest] = takeSubcontext(args.slice(level.length));
  if (subcontext !== undefined) local("curcontext", withArgument(subcontext));
  const offered = rest[0] === "-" || rest[0] === "--" ? rest.slice(1) : rest;
  if (offered.length === 0) return false;

  const styles = new Styles();
  const groups = styles.list("group-order");
  if (groups?.length) run(["compgroups", ...groups]);
  run(["comptags", `-i${level}`, text("curcontext"), ...offered]);
  if (findParameter("_compsys_help_tags") !== undefined) run(["_compsys_help_note_tags", ...offered]);
  schedule(offered, styles.list("tag-order") ?? (offered.includes("options") ? ORDER_WITH_OPTIONS : []));
  return statusOf(["comptags", `-T${level}`]);
}

export function requested(args: Words): number | boolean {
  const [tag = "", name, , command] = args.slice(groupFlagCount(args));
  if (!run(["comptags", "-R", tag])) return false;
  if (command !== undefined) return statusOf(["_all_labels", "-", ...args]);
  return name === undefined || statusOf(["_description", ...args]);
}

export function wanted(args: Words): boolean {
  const before = groupFlagCount(args);
  const [subcontext, rest] = takeSubcontext(args.slice(before));
  const context = subcontext === undefined ? [] : ["-C", subcontext];
  run(["_tags", ...context, rest[groupFlagCount(rest)] ?? ""]);
  while (run(["_tags"])) if (run(["_all_labels", ...args.slice(0, before), ...rest])) return true;
  return false;
}
