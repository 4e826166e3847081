/** A function as text that would define it again. */
import { hasTrace, type ShellFunction, Trace } from "../../state/functions.ts";
import { historySettings } from "../../state/specials/history.ts";
import { printList, printRedirections } from "../../syntax/printer.ts";
import { wholeNumber } from "../../text/number.ts";
import { quote } from "../../text/quote.ts";
import type { Call } from "../builtin.ts";

/** The call that stands for the body of a function that is not loaded yet. */
function loadingCommand(fn: ShellFunction): string {
  const { autoload = {} } = fn;
  const letters = [
    autoload.noAliases && "U",
    hasTrace(fn, Trace.Inherited) && "t",
    hasTrace(fn, Trace.Local) && "T",
    autoload.style?.charAt(0),
    // zsh prints -d so.
    autoload.fallsBackOnFpath && "c",
  ];
  const directory = autoload.directory === undefined ? "" : ` ${quote(autoload.directory, "readable")}`;
  return `builtin autoload -X${letters.filter(Boolean).join("")}${directory}`;
}

/** The argument of `-x`, for `functions` and `whence`. */
export function tabWidthOption(call: Call): number | undefined {
  const text = call.value("x");
  return text === undefined ? undefined : wholeNumber(text) ?? call.refuse("number expected after -x");
}

/** As `functions` prints it, with a final newline. `tabWidth` spaces stand for each tab of indentation. */
export function printFunction(fn: ShellFunction, tabWidth?: number): string {
  const indentation = tabWidth === undefined ? "\t" : " ".repeat(Math.max(tabWidth, 0));
  const comment = historySettings.characters.charAt(2);
  const lines = [
    ...fn.body === undefined ? [`${comment} undefined`] : [],
    ...fn.trace ? [`${comment} traced`] : [],
    fn.body === undefined ? loadingCommand(fn) : printList(fn.body, { indent: 1, tabWidth }),
  ];
  const body = lines.map((line) => `${indentation}${line}\n`).join("");
  return `${quote(fn.name, "readable")} () {\n${body}}${printRedirections(fn.redirections ?? [])}\n`;
}
