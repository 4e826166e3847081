/** Entering and leaving curses, and arranging windows. */
import type { Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { isInEnvironment } from "../../state/environment.ts";
import { findParameter } from "../../state/scope.ts";
import { shellTerminal } from "../../state/terminal.ts";
import { getScalar } from "../../state/values.ts";
import {
  type Geometry,
  leaveCurses,
  resizeScreen,
  startCurses,
  updateScreen,
  Window,
} from "../../sys/curses.ts";
import { TerminalModes } from "../../sys/terminal.ts";
import { leadingNumber } from "../../text/number.ts";
import { onWindow, type Subcommands, WHOLE_SCREEN, windowNamed, windows } from "./subcommand.ts";

let shellModes: TerminalModes | undefined;
let cursesModes: TerminalModes | undefined;

/** The library starts only once, however often the module is loaded. */
let screen: Window | undefined;

function exported(name: string): string | undefined {
  const parameter = findParameter(name);
  return parameter && isInEnvironment(parameter) ? getScalar(name) : undefined;
}

function begin(call: Call): boolean {
  if (screen === undefined) {
    const type = getScalar("TERM") || "unknown";
    shellModes = TerminalModes.of(shellTerminal());
    screen = startCurses(type, exported) ?? call.refuse(`can't find terminal definition for ${type}`);
    cursesModes = TerminalModes.of(shellTerminal());
  } else cursesModes?.applyTo(shellTerminal());
  windows.set(WHOLE_SCREEN, screen);
  return true;
}

function end(): boolean {
  if (windows.size === 0) return true;
  leaveCurses();
  shellModes?.applyTo(shellTerminal());
  return true;
}

function addWindow(call: Call, [name, ...rest]: string[]): boolean {
  if (name === "") call.fail("window name invalid: ");
  if (windows.has(name)) call.fail(`window already defined: ${name}`);
  const parent = rest.length > 4 ? windowNamed(call, rest[4]) : undefined;
  const window = Window.create(rest.slice(0, 4).map(leadingNumber) as Geometry, parent);
  windows.set(name, window ?? call.refuse(`failed to create window \`${name}'`));
  return true;
}

function deleteWindow(call: Call, [name]: string[]): boolean {
  const window = windowNamed(call, name);
  if (window === screen) call.refuse(`window \`${name}' can't be deleted`);
  if (windows.values().some(({ parent }) => parent === window)) {
    call.refuse(`window \`${name}' has subwindows, delete those first`);
  }
  windows.delete(name);
  (window.parent ?? screen)?.touch();
  return window.destroy();
}

/** Subwindows go before their parents. */
export function deleteAllWindows(): void {
  for (const window of [...windows.values()].reverse()) if (window !== screen) window.destroy();
  windows.clear();
}

function refresh(call: Call, names: string[]): boolean {
  const staged = (names.length > 0 ? names : [WHOLE_SCREEN]).map((name) => {
    const window = windowNamed(call, name);
    window.parent?.touch();
    return window.stage();
  });
  return updateScreen() && staged.every(Boolean);
}

function resize(call: Call, [height, width, manner]: string[]): boolean {
  if (manner !== undefined && !["endwin", "nosave", "endwin_nosave"].includes(manner)) {
    call.refuse("`resize' expects `endwin', `nosave' or `endwin_nosave' for third argument, if given");
  }
  const [lines, columns] = [height, width].map(leadingNumber);
  // This only asks whether resizing is possible.
  if (lines === 0 && columns === 0 && manner === undefined) return true;
  if (manner?.startsWith("endwin")) leaveCurses();
  if (!resizeScreen(lines, columns)) return false;
  if (manner !== "nosave") refresh(call, []);
  if (!manner?.endsWith("nosave")) cursesModes = TerminalModes.of(shellTerminal());
  return true;
}

export const screenSubcommands: Subcommands = {
  init: { operands: [0, 0], run: begin },
  end: { operands: [0, 0], run: end },
  addwin: { operands: [5, 6], run: addWindow },
  delwin: { operands: [1, 1], run: deleteWindow },
  refresh: { operands: [0, Infinity], run: refresh },
  resize: { operands: [2, 3], run: resize },
  touch: {
    operands: [1, Infinity],
    run: (call, names) => names.every((name) => windowNamed(call, name).touch()),
  },
  position: onWindow([1, 1], (window, [array]) => {
    assignReference(array, window.positions().map(String));
    return true;
  }),
};
