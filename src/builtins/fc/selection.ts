/** Which events the operands of `fc` name. */
import { Flag, type HistoryEvent } from "../../history/event.ts";
import { currentNumber, history, numberBefore } from "../../history/history.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { warn } from "../../state/diagnostics.ts";
import { type Call, Refusal } from "../builtin.ts";

const LISTED_BY_DEFAULT = 16;

/** Most messages name `fc`, whichever of its names was used. */
export function refuse(message: string): never {
  warn(message, "fc");
  throw new Refusal(1);
}

const commandNumber = (): number => history.isReading ? currentNumber() : history.commandNumber;

function numberNamed(operand: string): number {
  const number = parseInt(operand) || 0;
  if (number < 0) return numberBefore(commandNumber(), -number);
  if (number > 0 || operand[0] === "0") return number;
  return history.list.findByPrefix(currentNumber(), operand)?.number ?? refuse(`event not found: ${operand}`);
}

/** A listing leaves out the command that asked for it, unless more events have come since. */
function lastListed(): number {
  const current = currentNumber();
  const last = commandNumber() === current ? numberBefore(current, 1, Flag.None) : current;
  return Math.max(last, history.list.firstNumber ?? 0);
}

function readRange(call: Call, operands: readonly string[]): [number, number] {
  let [first, last]: (number | undefined)[] = operands.slice(0, 2).map(numberNamed);
  if (operands.length > 2) refuse("too many arguments");
  const lists = call.has("l");
  last ??= lists && (first ?? -1) < currentNumber() ? lastListed() : first;
  if (first === undefined) {
    const skipped = call.has("L") ? Flag.Foreign : Flag.None;
    first = lists
      ? numberBefore(currentNumber(), LISTED_BY_DEFAULT, skipped)
      : numberBefore(commandNumber(), 1, skipped);
    first = Math.max(first, 1);
    last = Math.max(last ?? 0, first);
  }
  if (!lists && last! >= currentNumber()) {
    last = currentNumber() - 1;
    if (first > last) refuse("current history line would recurse endlessly, aborted");
  }
  return call.has("r") ? [last!, first] : [first, last!];
}

function eventsInRange(call: Call, [first, last]: [number, number]): HistoryEvent[] {
  if (first > last && !call.has("l")) refuse("history events can't be executed backwards, aborted");
  const events = first <= last
    ? history.list.between(first, last)
    : history.list.between(last, first).reverse();
  if (events.length === 0) refuse(first === last ? `no such event: ${first}` : "no events in that range");
  return events;
}

/** Takes the leading operands of the form `old=new`. */
function takeReplacements(call: Call, operands: string[]): [string, string][] {
  const replacements: [string, string][] = [];
  while (operands[0]?.includes("=")) {
    const [, old, replacement] = /^([^=]*)=([^]*)$/.exec(operands.shift()!)!;
    if (old === "") call.refuse(`invalid replacement pattern: =${replacement}`);
    replacements.push([old, replacement]);
  }
  return replacements;
}

export interface Selection {
  /** With the replacements made. */
  readonly events: readonly HistoryEvent[];
  /** Why they are not what was asked for. */
  readonly complaint?: string;
}

export function selectEvents(call: Call, operands: string[], pattern: Pattern | undefined): Selection {
  const replacements = takeReplacements(call, operands);
  const skipped = (call.has("L") ? Flag.Foreign : 0) | (call.has("I") ? Flag.Read : 0);
  const chosen = eventsInRange(call, readRange(call, operands))
    .filter(({ flags, text }) => !(flags & skipped) && (pattern?.matches(text) ?? true));
  if (replacements.length === 0) {
    return { events: chosen, complaint: chosen.length > 0 ? undefined : "no matching events found" };
  }
  const events = chosen.map((event) => ({
    ...event,
    text: replacements.reduce(
      (text, [old, replacement]) => text.replaceAll(old, () => replacement),
      event.text,
    ),
  }));
  const hasReplaced = chosen.some(({ text }) => replacements.some(([old]) => text.includes(old)));
  return { events, complaint: hasReplaced ? undefined : "no substitutions performed" };
}
