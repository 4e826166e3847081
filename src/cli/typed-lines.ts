/** Prompting for the lines of a command, within the time that `TMOUT` allows. */
import { exitShell } from "../exec/exit.ts";
import { lineEditor, promptForLine } from "../exec/line-reader.ts";
import { warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { historySettings } from "../state/specials/history.ts";
import { shellTerminal } from "../state/terminal.ts";
import { getNumber } from "../state/values.ts";
import { setAlarm } from "../sys/alarm.ts";
import { Signal } from "../sys/platform.ts";

/** Without a trap, SIGALRM ends a shell whose terminal has been idle for `$TMOUT` seconds. */
export function onAlarm(trapped: boolean): void {
  if (trapped) return;
  const [idle, limit] = [getNumber("TTYIDLE") ?? -1, getNumber("TMOUT") ?? 0];
  if (idle >= 0 && idle < limit) return setAlarm(limit - idle);
  warn("timeout");
  exitShell(Signal.SIGALRM, "signal");
}

/** KEYBOARD_HACK: drops that key where it was hit along with Return. A quote goes only if it has no partner. */
function withoutStrayKey(line: string): string {
  const key = historySettings.keyboardHack;
  if (key === "" || shellTerminal() < 0 || !line.endsWith(`${key}\n`)) return line;
  const isPaired = "'\"`".includes(key) && line.split(key).length % 2 === 1;
  return isPaired ? line : `${line.slice(0, -2)}\n`;
}

export function readTypedLine(previousLines: string, constructs: readonly string[]): string | undefined {
  const limit = lineEditor.isAvailable() ? getNumber("TMOUT") ?? 0 : 0;
  if (limit > 0) setAlarm(limit);
  for (const name of constructs) execution.construct = { name, outer: execution.construct };
  try {
    const line = promptForLine(previousLines === "" ? "start" : "cont", previousLines);
    if (line !== undefined && isSet(Option.Verbose)) writeTo(2, line);
    return line && withoutStrayKey(line);
  } finally {
    execution.construct = undefined;
    if (limit > 0) setAlarm(0);
  }
}
