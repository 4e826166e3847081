/** Choosing entries of the shell's tables by the operands of a builtin, as names or, with `-m`, as patterns. */
import { patternFromText } from "../pattern/pattern.ts";
import { fail } from "../state/diagnostics.ts";
import type { Call } from "./builtin.ts";

/** The names that match, sorted; `undefined`, with a message, for a bad pattern. */
export function matchingNames(call: Call, text: string, names: readonly string[]): string[] | undefined {
  const pattern = patternFromText(text);
  if (pattern === undefined) return void call.error(`bad pattern : ${text}`);
  return names.filter((name) => pattern.matches(name)).sort();
}

/** Shows the entries that the operands match as patterns, or all of them if there is no operand. */
export function showEntries(call: Call, names: readonly string[], show: (name: string) => void): number {
  if (call.operands.length === 0) names.toSorted().forEach(show);
  let status = 0;
  for (const operand of call.operands) {
    const matches = matchingNames(call, operand, names);
    if (matches === undefined) status = 1;
    else matches.forEach(show);
  }
  return status;
}

/** `change` returns whether there was such an entry. Patterns fail only if none of them matches. */
export function changeEntries(
  call: Call,
  names: () => readonly string[],
  change: (name: string) => boolean,
): number {
  if (!call.has("m")) {
    const missing = call.operands.filter((name) => !change(name));
    for (const name of missing) call.error(`no such hash table element: ${name}`);
    return missing.length > 0 ? 1 : 0;
  }
  const matches = call.operands.map((operand) => matchingNames(call, operand, names()));
  const changed = matches.flatMap((found) => found ?? []).filter(change);
  return changed.length > 0 && !matches.includes(undefined) ? 0 : 1;
}

/** Splits `name=value`. */
export function splitDefinition(operand: string): [name: string, value?: string] {
  const equals = operand.indexOf("=");
  if (equals === 0) fail("bad assignment");
  return equals < 0 ? [operand] : [operand.slice(0, equals), operand.slice(equals + 1)];
}
