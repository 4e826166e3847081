/** zsh/curses: windows on the terminal. */
import type { Builtin } from "../../builtins/builtin.ts";
import { COLOUR_NAMES } from "../../expand/prompt/colours.ts";
import { specialArray, specialInteger } from "../../state/special.ts";
import { ATTRIBUTE_BITS, colourLimit, ncurses } from "../../sys/curses.ts";
import { bindingFailure } from "../../sys/libc.ts";
import type { Module } from "../module.ts";
import { drawingSubcommands } from "./drawing.ts";
import { inputSubcommands, keyNames } from "./input.ts";
import { deleteAllWindows, screenSubcommands } from "./screen.ts";
import { windows } from "./subcommand.ts";

const SUBCOMMANDS = new Map(
  Object.entries({ ...screenSubcommands, ...drawingSubcommands, ...inputSubcommands }),
);

const zcurses: Builtin = {
  options: "",
  minimumOperands: 1,
  run(call) {
    const [name, ...operands] = call.operands;
    const { operands: [minimum, maximum], run } = SUBCOMMANDS.get(name) ??
      call.refuse(`unknown subcommand: ${name}`);
    if (operands.length < minimum) call.refuse(`too few arguments for subcommand: ${name}`);
    if (operands.length > maximum) call.refuse(`too many arguments for subcommand: ${name}`);
    if (windows.size === 0 && name !== "init" && name !== "end") {
      call.refuse(`command \`${name}' can't be used before \`zcurses init'`);
    }
    return run(call, operands) ? 0 : 1;
  },
};

export const curses: Module = {
  builtins: { zcurses },
  parameters: {
    zcurses_colors: specialArray({ get: () => [...COLOUR_NAMES, "default"] }),
    zcurses_attrs: specialArray({ get: () => Object.keys(ATTRIBUTE_BITS) }),
    zcurses_keycodes: specialArray({ get: keyNames }),
    zcurses_windows: specialArray({ get: () => [...windows.keys()] }),
    ZCURSES_COLORS: specialInteger({ get: () => windows.size && colourLimit("colors") }),
    ZCURSES_COLOR_PAIRS: specialInteger({ get: () => windows.size && colourLimit("pairs") }),
  },
  obstacle: () => bindingFailure(ncurses),
  tearDown: deleteAllWindows,
};
