/** The terminal that the editor works on: its modes, and output gathered into one write. */
import { isSet, Option } from "../state/options.ts";
import { write } from "../sys/descriptors.ts";
import { ControlCharacter, InputMode, LocalMode, OutputMode } from "../sys/platform.ts";
import { processGroupOf } from "../sys/process.ts";
import { foregroundGroup, setForegroundGroup, TerminalModes } from "../sys/terminal.ts";

export const tty = { fd: -1, endOfFileKey: "\x04" };

let unsent = "";
/** The modes to go back to, while the editor's own are in force. */
let ordinaryModes: TerminalModes | undefined;

/** Nothing reaches the terminal until `flush`. */
export function send(text: string): void {
  unsent += text;
}

export function flush(): void {
  if (unsent !== "") write(tty.fd, unsent);
  unsent = "";
}

export function beep(): void {
  if (!isSet(Option.Beep)) return;
  send("\x07");
  flush();
}

/**
 * Carriage return and newline are exchanged here and again on reading, so that a Return typed ahead,
 * which the ordinary modes have turned into a newline, is still read as a Return.
 */
function editingModes(ordinary: TerminalModes): TerminalModes {
  const { VQUIT, VDISCARD, VSUSP, VLNEXT, VSTART, VSTOP, VTIME, VMIN } = ControlCharacter;
  const flowControl = isSet(Option.FlowControl);
  const modes = ordinary
    .withFlags("local", { off: LocalMode.ICANON | LocalMode.ECHO })
    .withFlags("input", { on: InputMode.INLCR | InputMode.ICRNL, off: flowControl ? 0 : InputMode.IXON })
    .withFlags("output", { on: OutputMode.ONLCR })
    .withCharacter(VMIN, 1);
  return [VQUIT, VDISCARD, VSUSP, VLNEXT, VTIME, ...flowControl ? [] : [VSTART, VSTOP]]
    .reduce((altered, which) => altered.withCharacter(which, 0), modes);
}

/** Sets them anew even if they should be in force, since a widget may have run a program that changed them. */
export function enterEditingModes(): void {
  ordinaryModes ??= TerminalModes.of(tty.fd)
    ?.withFlags("local", { on: LocalMode.ICANON | LocalMode.ECHO, off: LocalMode.FLUSHO });
  if (ordinaryModes === undefined) return;
  tty.endOfFileKey = String.fromCharCode(ordinaryModes.character(ControlCharacter.VEOF));
  editingModes(ordinaryModes).applyTo(tty.fd);
}

export function leaveEditingModes(): void {
  ordinaryModes?.applyTo(tty.fd);
  ordinaryModes = undefined;
  flush();
}

/** Takes the terminal back from a program that made itself the foreground and left it so. */
export function regainForeground(): boolean {
  const group = processGroupOf(0);
  return isSet(Option.Monitor) && foregroundGroup(tty.fd) !== group && setForegroundGroup(tty.fd, group);
}
