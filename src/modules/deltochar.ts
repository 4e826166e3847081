/** The `zsh/deltochar` module. */
import { readCharacter } from "../editor/input/bytes.ts";
import { killTo } from "../editor/kill-ring.ts";
import { line } from "../editor/line.ts";
import { Trait } from "../editor/traits.ts";
import { having, registerWidgets, unregisterWidgets } from "../editor/widget-table.ts";
import { requireModule } from "./loader.ts";
import type { Module } from "./module.ts";

/** Kills as far as the `count`th occurrence of the next character typed. */
function killToCharacter(count: number, inclusive: boolean): boolean {
  const character = readCharacter();
  const direction = Math.sign(count);
  let position = count > 0 ? line.cursor - 1 : line.cursor;
  for (let left = Math.abs(count); left > 0;) {
    position += direction;
    if (position < 0 || position >= line.length) return false;
    if (line.at(position) === character) left--;
  }
  if (count !== 0) killTo((count > 0) === inclusive ? line.after(position) : position);
  return count !== 0;
}

const WIDGETS = having(Trait.Kills | Trait.KeepsSuffix, {
  "delete-to-char": (count) => killToCharacter(count, true),
  "zap-to-char": (count) => killToCharacter(count, false),
});

export const deltochar: Module = {
  setUp() {
    requireModule("zsh/zle");
    registerWidgets(WIDGETS);
  },
  tearDown: () => unregisterWidgets(WIDGETS),
};
