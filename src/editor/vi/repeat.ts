/** Remembering the keys of a vi change, for `.` to type again. */
import { type Argument, argument, resetArgument, setCount } from "../argument.ts";
import { input, pushInput } from "../input/bytes.ts";
import { inViCommandMode } from "../keymap.ts";
import { editor } from "../session.ts";

/** The change under way. Its keys gather in `input.transcript`. */
let current: { readonly argument: Argument; readonly replay: Replay | undefined } | undefined;
let last: { readonly argument: Argument; readonly keys: string } | undefined;

interface Replay {
  /** How much queued input is not part of it. */
  readonly queuedBehind: number;
}

/** Keys have been pushed back, and the change that they make has yet to begin. */
let awaitedReplay: Replay | undefined;

export const isRecordingChange = (): boolean => current !== undefined;
export const isReplayingChange = (): boolean => current?.replay !== undefined;

/** `keys` are those that asked for the change. Within another change this does nothing. */
export function beginChange(keys = input.keys): void {
  if (current !== undefined) return;
  current = { argument: { ...argument }, replay: awaitedReplay };
  awaitedReplay = undefined;
  input.transcript = keys;
}

/** A widget has declared itself a change, which lasts until it returns, whatever modes it goes through. */
let isHeldByWidget = false;

export function beginWidgetChange(): void {
  isHeldByWidget ||= current === undefined;
  beginChange();
}

export function endInsertedChange(): void {
  if (!isHeldByWidget) endChange(true);
}

/** The counts before and after an operator are remembered as one. */
export function rememberCount(): void {
  if (current !== undefined) current.argument.count = argument.count;
}

/** A change that has entered insert mode goes on until command mode is back. */
export function endChange(succeeded: boolean): void {
  isHeldByWidget = false;
  if (current === undefined || (succeeded && !inViCommandMode())) return;
  if (succeeded) last = { argument: current.argument, keys: input.transcript ?? "" };
  // What is left of a failed replay would be taken for commands.
  else if (current.replay) input.queue = input.queue.slice(input.queue.length - current.replay.queuedBehind);
  abandonChange();
}

export function abandonChange(): void {
  isHeldByWidget = false;
  current = awaitedReplay = input.transcript = undefined;
}

/** After `"1p`, each repetition takes the next numbered register. */
function nextRegister(register: string | undefined): string | undefined {
  return register !== undefined && register >= "1" && register <= "8" ? `${Number(register) + 1}` : register;
}

export function repeatChange(): boolean {
  if (last === undefined || current !== undefined || editor.operator !== undefined) return false;
  const { given, count, register = nextRegister(last.argument.register) } = argument;
  resetArgument({ ...last.argument, register, typed: undefined, carriesOver: true });
  if (given) setCount(count);
  awaitedReplay = { queuedBehind: input.queue.length };
  pushInput(last.keys);
  return true;
}
