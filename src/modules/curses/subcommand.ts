/** What the subcommands of `zcurses` share: their shape, and the windows. */
import type { Call } from "../../builtins/builtin.ts";
import type { Window } from "../../sys/curses.ts";
import { leadingNumber } from "../../text/number.ts";

export interface Subcommand {
  readonly operands: readonly [minimum: number, maximum: number];
  /** Tells whether it succeeded. */
  run(call: Call, operands: string[]): boolean;
}

export type Subcommands = Readonly<Record<string, Subcommand>>;

export const WHOLE_SCREEN = "stdscr";

/** Empty until `zcurses init`. */
export const windows = new Map<string, Window>();

export function windowNamed(call: Call, name: string): Window {
  return windows.get(name) ?? call.refuse(`window ${name === "" ? "name invalid" : "undefined"}: ${name}`);
}

/** A subcommand that takes a window, and between `minimum` and `maximum` more operands. */
export function onWindow(
  [minimum, maximum]: Subcommand["operands"],
  run: (window: Window, operands: string[], call: Call) => boolean,
): Subcommand {
  return {
    operands: [minimum + 1, maximum + 1],
    run: (call, [name, ...rest]) => run(windowNamed(call, name), rest, call),
  };
}

export const strictInteger = (text = ""): number | undefined =>
  /^\s*[-+]?\d+$/.test(text) ? leadingNumber(text) : undefined;
