/** The `zle` builtin: calling widgets, and acting on the editor while it runs. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { argument, resetArgument, setCount } from "../../editor/argument.ts";
import { runWidget } from "../../editor/dispatch.ts";
import { clearListing, showMessage } from "../../editor/display/below.ts";
import { refresh, suspendDisplay } from "../../editor/display/display.ts";
import { listWords } from "../../editor/display/word-list.ts";
import { pushInput } from "../../editor/input/bytes.ts";
import { selectKeymap } from "../../editor/input/commands.ts";
import { inViCommandMode, selected } from "../../editor/keymap.ts";
import { editor, isEditing } from "../../editor/session.ts";
import { Trait } from "../../editor/traits.ts";
import { beginWidgetChange } from "../../editor/vi/repeat.ts";
import { widgets } from "../../editor/widget-table.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { DEFINITIONS } from "./definitions.ts";
import { chooseOperation, type Operation } from "./operations.ts";

const canCallWidgets = (): boolean => isEditing() && !editor.completing;

function redraw(call: Call): number {
  if (!isEditing()) return 1;
  const [status, ...words] = call.operands;
  const earlier = editor.statusLine;
  editor.statusLine = status || undefined;
  if (words.length > 0) listWords(words);
  else if (call.has("c")) clearListing();
  refresh();
  editor.statusLine = earlier;
  return 0;
}

function invalidate(): number {
  if (isEditing()) suspendDisplay();
  return isEditing() ? 0 : 1;
}

/** An operation that takes one operand, and needs the editor. */
function whileEditing(act: (operand: string) => boolean | void): Operation {
  const run = (call: Call): number => {
    if (!isEditing()) return call.error("can only be called from widget function");
    return act(call.operands[0]) === false ? 1 : 0;
  };
  return { least: 1, most: 1, run };
}

/** `vichange` is no trait, but acts at once. */
const FLAGS: ReadonlyMap<string, Trait> = new Map([
  ["kill", Trait.Kills],
  ["vichange", Trait.None],
  ["yank", Trait.YanksAfter],
  ["yankbefore", Trait.YanksBefore],
]);

function setFlags(call: Call): number {
  if (!canCallWidgets()) return call.error("can only set flags from a widget");
  const widget = widgets.get(editor.widgetName);
  let status = 0;
  for (const flag of call.operands) {
    if (!FLAGS.has(flag)) status = call.error(`invalid flag \`${flag}' given to zle -f`);
    else if (widget?.kind === "user") widget.traits |= FLAGS.get(flag)!;
    if (flag === "vichange" && inViCommandMode()) beginWidgetChange();
  }
  return status;
}

/** What each option after a widget's name takes. */
const EXPECTED: Readonly<Record<string, string>> = { f: "'nolast'", n: "number", K: "keymap" };

/** The options after a widget's name, and the words after those. `-N` counts as an `-n` with no number. */
function parseWidgetOptions(call: Call): { options: Map<string, string | undefined>; args: string[] } {
  const args = call.operands.slice(1);
  const options = new Map<string, string | undefined>();
  while (args[0]?.startsWith("-")) {
    let letters = args.shift()!.slice(1);
    if (letters === "" || letters.startsWith("-")) break;
    for (; /^[Nw]/.test(letters); letters = letters.slice(1)) {
      options.set(letters[0] === "N" ? "n" : "w", undefined);
    }
    if (letters === "") continue;
    const expected = EXPECTED[letters[0]] ?? call.refuse(`unknown option: ${letters}`);
    const value = letters.slice(1) || args.shift();
    if (value === undefined || (letters[0] === "f" && value !== "nolast")) {
      call.refuse(`${expected} expected after -${letters[0]}`);
    }
    options.set(letters[0], value);
  }
  return { options, args };
}

function callWidget(call: Call): number {
  const [name] = call.operands;
  if (name === undefined) return canCallWidgets() ? 0 : 1;
  if (!canCallWidgets()) return call.error("widgets can only be called when ZLE is active");
  const { options, args } = parseWidgetOptions(call);
  const [earlierArgument, earlierKeymap] = [{ ...argument }, selected.name];
  if (options.has("K") && !selectKeymap(options.get("K")!)) return 1;
  const count = options.get("n");
  if (options.has("n")) setCount(count === undefined ? undefined : parseInt(count, 10) || 0);
  const widget = widgets.get(name);
  const traits = widget?.traits ?? Trait.None;
  // An operator compares the next command with `$WIDGET`, to tell that its own key was typed again.
  const takesName = options.has("w") || (widget?.kind === "builtin" && !(traits & Trait.ViOperator));
  try {
    return runWidget(name, {
      args,
      keepsName: !takesName,
      notLast: options.has("f") || (traits & Trait.NeverLast) > 0,
    });
  } finally {
    if (options.has("n")) resetArgument(earlierArgument);
    if (options.has("K")) selectKeymap(earlierKeymap);
  }
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...DEFINITIONS,
  R: { run: redraw },
  M: whileEditing(showMessage),
  U: whileEditing(pushInput),
  K: whileEditing(selectKeymap),
  I: { most: 0, run: invalidate },
  f: { least: 1, run: setFlags },
};

export const zle: Builtin = {
  options: "aAcCDfFIKlLMNrRTUw",
  undoable: true,
  run(call) {
    // Plugins list the widgets in a substitution, before every prompt.
    if (!call.has("l")) requireOwnProcess();
    return chooseOperation(call, OPERATIONS, callWidget)();
  },
};
