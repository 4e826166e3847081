/** `_tags`, `_requested` and `_wanted`: which tags are offered, and in what order. */
import { patternFromText } from "../../../pattern/pattern.ts";
import { warn } from "../../../state/diagnostics.ts";
import { findParameter, scope } from "../../../state/scope.ts";
import { uniqueWords } from "../../../text/lists.ts";
import { beginLoop, chooseTags, loopAt, type TagLoop } from "../../computil/tags.ts";
import { groupFlagCount } from "./description.ts";
import { local, run, splitAtBlanks, statusOf, text, type Words } from "./shell.ts";
import { Styles, withArgument } from "./styles.ts";

/** Where there are options and no tag-order style, these come first, and the options next. */
const BEFORE_OPTIONS = [/(?:^|-)argument-/, /(?:^|-)option[-+]/, /^values$/];

/** Splits a leading `-C name` or `-Cname` from the words. */
function takeSubcontext(words: Words): [name: string | undefined, rest: Words] {
  if (words[0] === "-C") return [words[1] ?? "", words.slice(2)];
  return words[0]?.startsWith("-C") ? [words[0].slice(2), words.slice(1)] : [undefined, words];
}

function schedule(loop: TagLoop, order: Words): void {
  const addRest = (isWanted: (tag: string) => boolean): void =>
    loop.addRound(loop.offered.filter((tag) => loop.isNew(tag) && isWanted(tag)));
  for (const entry of order) {
    if (entry[0] === "!") {
      const unwanted = patternFromText(`(${splitAtBlanks(entry.slice(1)).join("|")})`);
      addRest((tag) => !unwanted?.matches(tag));
    } else if (entry !== "-") loop.addRound(chooseTags(loop, entry));
  }
  if (!order.includes("-")) addRest(() => true);
}

function scheduleUsually(loop: TagLoop): void {
  if (loop.offered.includes("options")) {
    const first = BEFORE_OPTIONS.flatMap((kind) => loop.offered.filter((tag) => kind.test(tag)));
    loop.addRound(uniqueWords(first));
    loop.addRound(["options"]);
  }
  loop.addRound(loop.offered.filter((tag) => loop.isNew(tag)));
}

/** The one that the caller's `_tags` began, or that of the function `outwards` levels further out. */
export function callersLoop(outwards = 0): TagLoop | undefined {
  return loopAt(scope.level - outwards) ?? void warn("no tags registered", "comptags");
}

export function tags(args: Words): boolean {
  const outwards = args[0] === "--" ? 1 : 0;
  if (args.length === outwards) return callersLoop(outwards)?.advance() ?? false;
  const [subcontext, rest] = takeSubcontext(args.slice(outwards));
  if (subcontext !== undefined) local("curcontext", withArgument(subcontext));
  const offered = rest[0] === "-" || rest[0] === "--" ? rest.slice(1) : rest;
  if (offered.length === 0) return false;

  const styles = new Styles();
  const groups = styles.list("group-order");
  if (groups?.length) run(["compgroups", ...groups]);
  const loop = beginLoop(scope.level - outwards, text("curcontext"), offered);
  if (findParameter("_compsys_help_tags") !== undefined) run(["_compsys_help_note_tags", ...offered]);
  const order = styles.list("tag-order");
  if (order === undefined) scheduleUsually(loop);
  else schedule(loop, order);
  return loop.rounds.length > 0;
}

export function requested(args: Words): number | boolean {
  const [tag = "", name, , command] = args.slice(groupFlagCount(args));
  if (!callersLoop()?.isRequested(tag)) return false;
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
