/** Waiting for a key, and meanwhile serving signals and the handlers of `zle -F`. */
import { isUnwinding } from "../../exec/flow.ts";
import { hasChildren } from "../../exec/jobs/waiting.ts";
import { runPendingTraps } from "../../exec/traps.ts";
import { interaction } from "../../state/interaction.ts";
import { Poll } from "../../sys/platform.ts";
import { arrivedSignals, poll } from "../../sys/signals.ts";
import { pendingInput } from "../../sys/terminal.ts";
import { callHookWidget } from "../dispatch.ts";
import { refreshIfDisturbed } from "../display/display.ts";
import { withEditorParameters } from "../parameters.ts";
import { callKeepingStatus, ignoringErrors } from "../shell-function.ts";
import { asOwnJob } from "../suspension.ts";
import { flush, tty } from "../tty.ts";
import { input } from "./bytes.ts";
import { earlyEcho } from "./early-echo.ts";

export interface DescriptorHandler {
  readonly name: string;
  readonly isWidget: boolean;
  /** It has been told that the descriptor is finished, so it is not called again. */
  exhausted?: boolean;
}

export const descriptorHandlers = new Map<number, DescriptorHandler>();

/** In milliseconds. */
const LONGEST_WAIT = 2 ** 31;
const CONDITIONS = [[Poll.POLLERR, "err"], [Poll.POLLHUP, "hup"], [Poll.POLLNVAL, "nval"]] as const;

function callHandler(fd: number, handler: DescriptorHandler, events: number): void {
  const conditions = CONDITIONS.filter(([event]) => events & event).map(([, word]) => word);
  handler.exhausted = conditions.length > 0 && (events & Poll.POLLIN) === 0;
  if (handler.isWidget) callHookWidget(handler.name, `${fd}`);
  else ignoringErrors(() => callKeepingStatus(handler.name, [`${fd}`, ...conditions]));
}

/** One wait. It gives "other" if something but the keyboard ended it. */
function waitOnce(milliseconds: number): "key" | "timeout" | "other" {
  const handlers = [...descriptorHandlers].filter(([, { exhausted }]) => !exhausted);
  const descriptors = [tty.fd, ...handlers.map(([fd]) => fd)];
  const events = poll(descriptors.map((fd) => ({ fd, events: Poll.POLLIN })), milliseconds);
  if (events !== undefined && events[0] !== 0) return "key";
  earlyEcho.room = 0;
  if (events === undefined) {
    ignoringErrors(() => withEditorParameters("read-only", () => asOwnJob(runPendingTraps)));
    return "other";
  }
  handlers.forEach(([fd, handler], index) => {
    if (events[index + 1] !== 0 && descriptorHandlers.get(fd) === handler) {
      callHandler(fd, handler, events[index + 1]);
    }
  });
  return events.some(Boolean) ? "other" : "timeout";
}

/** Whether nothing is due but a key, or a signal that interrupts a `read`. That wakes sooner than a `poll`. */
export function awaitsOnlyKeys(): boolean {
  return arrivedSignals[0] === 0 && descriptorHandlers.size === 0 && !hasChildren() &&
    (interaction.schedule?.delay() ?? Infinity) === Infinity;
}

/** Whether that long passes with no key and no signal. It serves neither. */
export function staysQuiet(milliseconds: number): boolean {
  return poll([{ fd: tty.fd, events: Poll.POLLIN }], milliseconds)?.[0] === 0;
}

/** Whether there is something to read before the time is up. */
export function awaitKeyboard(milliseconds: number | undefined): boolean {
  if (arrivedSignals[0] === 0 && pendingInput(tty.fd) > 0) return true;
  const deadline = performance.now() + (milliseconds ?? Infinity);
  while (!isUnwinding()) {
    flush();
    const left = Math.max(deadline - performance.now(), 0);
    const wait = Math.min(left, interaction.schedule?.delay() ?? Infinity);
    const woken = waitOnce(wait === Infinity ? -1 : Math.min(wait, LONGEST_WAIT));
    if (woken === "key" || (woken === "timeout" && wait === left)) return woken === "key";
    if (woken === "timeout") asOwnJob(() => interaction.schedule?.runDue());
    refreshIfDisturbed();
    if (input.queue !== "") return true;
  }
  return false;
}
