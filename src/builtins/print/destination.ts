/** Where `print` sends its text: a descriptor, a parameter, the buffer stack or the history. */
import { runPendingTraps } from "../../exec/traps.ts";
import { assignReference } from "../../expand/reference.ts";
import { pushBuffer } from "../../state/buffer-stack.ts";
import { errorText } from "../../state/diagnostics.ts";
import { type HistoryAccess, interaction } from "../../state/interaction.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { standardOutput, writeTo } from "../../state/output.ts";
import { control } from "../../sys/descriptors.ts";
import { errno } from "../../sys/libc.ts";
import { Control, Errno, Open } from "../../sys/platform.ts";
import type { Call } from "../builtin.ts";
import { chosenDescriptor } from "../descriptor-option.ts";

function countOptions(call: Call, letters: string): number {
  return [...letters].filter((letter) => call.has(letter)).length;
}

export function checkDestination(call: Call): void {
  if (!call.hasAny("sSvz")) return;
  if (countOptions(call, "sSvz") > 1) call.refuse("only one of -s, -S, -v, or -z allowed");
  if (!call.has("v") && call.hasAny("cC")) call.refuse("-c or -C not allowed with -s, -S, or -z");
  if (call.hasAny("pu")) call.refuse("-p or -u not allowed with -s, -S, -v, or -z");
}

export function historyFor(call: Call): HistoryAccess {
  requireOwnProcess();
  return interaction.history ?? call.refuse("the history list is not available");
}

function writeToDescriptor(call: Call, fd: number, text: string): void {
  if (text !== "" && writeTo(fd, text)) return;
  if (fd === 1 && standardOutput.capture !== undefined) return;
  const reason = errno();
  if (text !== "" && reason === Errno.EPIPE) runPendingTraps();
  const flags = control(fd, Control.F_GETFL);
  if (flags < 0) call.refuse(`bad file number: ${fd}`);
  if ((flags & Open.O_ACCMODE) === Open.O_RDONLY) call.refuse(`bad mode on fd ${fd}`);
  if (text !== "") call.refuse(`write error: ${errorText(reason)}`);
}

export function deliver(call: Call, text: string): void {
  if (call.has("v")) return assignReference(call.value("v")!, text);
  if (call.has("z")) return pushBuffer(text);
  if (call.has("s")) return historyFor(call).add(text, []);
  const fd = chosenDescriptor(call, "writer");
  if (fd === undefined) call.write(text);
  else writeToDescriptor(call, fd, text);
}
