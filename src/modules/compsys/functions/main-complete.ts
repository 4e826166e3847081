/** `_main_complete`, the function behind every completion widget. */
import { collection } from "../../../completion/collection.ts";
import { compstateView } from "../../../completion/compstate.ts";
import { compstate, ignorePrefix, ignoreSuffix, specials } from "../../../completion/specials.ts";
import { absorbError } from "../../../exec/errors.ts";
import { setArray, setNumber, setScalar } from "../../../state/assignment.ts";
import { HashTable } from "../../../state/association.ts";
import { isSet, Option } from "../../../state/options.ts";
import { Attribute } from "../../../state/parameter.ts";
import { getNumber } from "../../../state/values.ts";
import { requireModule } from "../../loader.ts";
import { tryCompleters } from "./completers.ts";
import { lastCompletion, recordCompletion } from "./last-completion.ts";
import { exportColours, keepsOldList, present } from "./presentation.ts";
import { freshWishes, type Wishes } from "./setup.ts";
import {
  asFunction,
  elements,
  inScope,
  isPresent,
  local,
  run,
  splitAtBlanks,
  text,
  type Words,
} from "./shell.ts";
import { Styles, TRUE_WORDS, withCompleter } from "./styles.ts";

/** Completion functions use these without declaring them. */
const SHARED = {
  scalars: [
    "context",
    "state",
    "state_descr",
    "line",
    "curtag",
    "_compskip",
    "_comp_mesg",
    "_comp_tags",
    "_comp_force_list",
    "_completer",
    "_matcher",
  ],
  integers: ["_completer_num", "_matcher_num", "_tags_level"],
  arrays: ["precommands", "_comp_ignore", "_completers", "_lastdescr"],
  associations: ["opt_args", "val_args"],
};

function declareShared(): void {
  local("curcontext", text("curcontext") || ":::");
  local("ret", 1);
  local("_comp_colors", []).setAttributes(Attribute.Unique, true);
  for (const name of SHARED.scalars) local(name);
  for (const name of SHARED.integers) local(name, 0);
  for (const name of SHARED.arrays) local(name, []);
  for (const name of SHARED.associations) local(name, new HashTable());
}

/** The insert-tab style: whether the key is to be inserted, and nothing completed. */
function insertsTab(): boolean {
  const [insertion, pending] = [compstate.get("insert") ?? "", getNumber("PENDING") ?? 0];
  if (!insertion.startsWith("tab") && pending === 0) return false;
  const values = splitAtBlanks(new Styles().text("insert-tab") ?? "yes");
  const limit = values.findLast((value) => /^pending(?:=\d+)?$/.test(value));
  if (limit !== undefined && pending >= Number(limit.split("=")[1] ?? 1)) {
    compstate.set("insert", "tab");
    return true;
  }
  if (!insertion.startsWith("tab")) return false;
  if (values.some((value) => TRUE_WORDS.includes(value))) {
    const context = text("curcontext");
    const isInVared = context[0] === ":" && Boolean(compstate.get("vared"));
    if (!isInVared || new Styles("", `vared${context}`).test("insert-tab")) return true;
  }
  compstate.set("insert", insertion.replaceAll("tab ", ""));
  return false;
}

/** Under GLOB_COMPLETE a second Tab would otherwise take the match in the line for a new word. */
function returnToGap(): void {
  const { PREFIX, SUFFIX } = specials;
  if (compstate.get("pattern_match") !== "*" || PREFIX === "" || lastCompletion("unambiguous") !== PREFIX) {
    return;
  }
  const gap = Number(lastCompletion("unambiguous_cursor")) - 1;
  Object.assign(specials, { PREFIX: PREFIX.slice(0, gap), SUFFIX: PREFIX.slice(gap) + SUFFIX });
}

/** `=command`, `~[dynamic name]` and `~name` have contexts of their own. */
function recogniseSign(): void {
  const { PREFIX, SUFFIX } = specials;
  const enter = (context: string, sign: string): void => {
    ignorePrefix(sign.length);
    compstate.set("context", context);
  };
  if (PREFIX[0] === "=" && isSet(Option.Equals)) enter("equal", "=");
  else if (PREFIX.startsWith("~[") && !PREFIX.includes("]")) {
    enter("subscript", "~[");
    if (SUFFIX.includes("]")) ignoreSuffix(SUFFIX.length - SUFFIX.indexOf("]"));
  } else if (PREFIX[0] === "~" && !PREFIX.includes("/")) enter("tilde", "~");
}

/** A function that wants another turn adds itself to the array again. */
function callOnce(arrayName: string): void {
  const hooks = elements(arrayName).filter(isPresent);
  if (hooks.length === 0) return;
  setArray(arrayName, []);
  asFunction(() => hooks.forEach((hook) => run([hook])));
}

/** `- name command [argument...]`. */
function runAsCompleter([name, ...command]: Words): boolean {
  if (command.length === 0) {
    run(["_message", "usage: _main_complete - name command [argument...]"]);
    return false;
  }
  setScalar("_completer", name);
  setScalar("curcontext", withCompleter(name));
  return run(command);
}

function runCompleters(given: Words): boolean {
  const completers = given.length > 0 ? given : new Styles().list("completer") ?? ["_complete", "_ignored"];
  setArray("_completers", [...completers]);
  try {
    return asFunction(() => tryCompleters(completers));
  } catch (thrown) {
    // The error has been reported, and must not cost the user the line.
    absorbError(thrown);
    return false;
  }
}

const countMatches = (): number =>
  keepsOldList() ? Number(lastCompletion("nmatches")) : collection().list().count;

function finish(wishes: Wishes): void {
  inScope(() => present(countMatches(), wishes));
  callOnce("comppostfuncs");
  recordCompletion(countMatches());
  exportColours(wishes);
}

export function mainComplete(args: Words): boolean {
  requireModule("zsh/computil");
  requireModule("zsh/zutil");
  declareShared();
  if (insertsTab()) return true;
  returnToGap();
  if (!compstateView.get("quote")) recogniseSign();
  const wishes = freshWishes();
  run(["_setup", "default"]);
  callOnce("compprefuncs");
  if (args[0] === "-" ? runAsCompleter(args.slice(1)) : runCompleters(args)) setNumber("ret", 0);
  finish(wishes);
  return text("ret") === "0";
}
