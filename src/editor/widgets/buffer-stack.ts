/** The widgets that put the line aside for later. */
import { popBuffer, pushBuffer, Withdrawal } from "../../state/buffer-stack.ts";
import { execution } from "../../state/execution.ts";
import { quote } from "../../text/quote.ts";
import { toCharacters } from "../characters.ts";
import { clearListing } from "../display/below.ts";
import { inViCommandMode } from "../keymap.ts";
import { line } from "../line.ts";
import { acceptLine, editor } from "../session.ts";
import { shellWords } from "../shell-words.ts";
import { Trait } from "../traits.ts";
import { having, type WidgetTable } from "../widget-table.ts";

/** With a count, the line comes back only after that many others. */
function pushLine(count: number): boolean {
  if (count < 0) return false;
  pushBuffer(line.text);
  for (let left = count; left > 1; left--) pushBuffer("");
  editor.stackedCursor = inViCommandMode() ? line.after(line.cursor) : line.cursor;
  line.setText("");
  clearListing();
  return true;
}

/** Pushes all the lines of an unfinished command, and abandons it. `delay` is how many lines come first. */
function pushConstruct(count: number, delay: number): boolean {
  const previousLines = editor.request!.previousLines;
  if (previousLines === "" || count < 0) return pushLine(count);
  line.setText(previousLines + line.text, line.cursor + toCharacters(previousLines).length);
  pushLine(count + delay);
  throw new Withdrawal("interrupt", execution.status || 1);
}

function getLine(): boolean {
  const text = popBuffer();
  if (text === undefined) return false;
  line.insert(text);
  editor.stackedHistoryNumber = undefined;
  clearListing();
  return true;
}

/** Runs the command of the widget's own name on the current command's name. */
function askAboutCommand(): boolean {
  const names = shellWords().filter(({ kind, position }) => kind === "word" && position === "command");
  const name = names.findLast(({ start }) => start <= line.cursor) ?? names[0];
  if (name === undefined) return false;
  pushLine(1);
  line.insert(`${editor.widgetName} ${quote(name.text, "backslash")}`);
  acceptLine();
  return true;
}

export const bufferStackWidgets: WidgetTable = {
  "accept-and-hold": () => {
    pushBuffer(line.text);
    editor.stackedCursor = line.cursor;
    acceptLine();
  },
  "get-line": getLine,
  "push-input": (count) => pushConstruct(count, 1),
  "push-line": pushLine,
  "push-line-or-edit": (count) => pushConstruct(count, 0),
  ...having(Trait.KeepsAll, { "run-help": askAboutCommand, "which-command": askAboutCommand }),
};
