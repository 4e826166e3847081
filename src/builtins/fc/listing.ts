/** `fc -l`. */
import { Flag, type HistoryEvent } from "../../history/event.ts";
import { formatTime } from "../../text/time-format.ts";
import { makeVisible } from "../../text/visible.ts";
import type { Call } from "../builtin.ts";

/** The first whose option is given applies. */
const TIME_FORMATS = Object.entries({
  i: "%Y-%m-%d %H:%M",
  E: "%f.%-m.%Y %H:%M",
  f: "%-m/%f/%Y %H:%M",
  d: "%H:%M",
});
const BATCH_SIZE = 32768;

function formatDuration(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
}

export function listEvents(call: Call, events: readonly HistoryEvent[]): void {
  const timeFormat = call.value("t") ?? TIME_FORMATS.find(([letter]) => call.has(letter))?.[1];
  const numbered = !call.has("n"), timed = call.has("D");
  let output = "";
  for (const { number, flags, started, duration, text } of events) {
    if (numbered) output += `${number}`.padStart(5) + (flags & Flag.Foreign ? "* " : "  ");
    if (timeFormat !== undefined) output += `${formatTime(timeFormat, started, 0) ?? ""}  `;
    if (timed) output += `${formatDuration(Math.max(duration, 0))}  `;
    output += `${makeVisible(text)}\n`;
    if (output.length < BATCH_SIZE) continue;
    call.write(output);
    if (call.writeError !== 0) return;
    output = "";
  }
  if (output !== "") call.write(output);
}
