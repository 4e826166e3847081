/** Reading key sequences, and looking them up in keymaps. */
import { Abort, fail } from "../../state/diagnostics.ts";
import { makeVisible } from "../../text/visible.ts";
import { toCharacters } from "../characters.ts";
import { callHookWidget } from "../dispatch.ts";
import { showMessage } from "../display/below.ts";
import { inViCommandMode, type KeyBinding, type Keymap, keymaps, selected } from "../keymap.ts";
import { line, Region } from "../line.ts";
import { editor } from "../session.ts";
import { Trait } from "../traits.ts";
import { widgets } from "../widget-table.ts";
import { completeCharacter, input, keyTimeout, pushInput, readByte, unread } from "./bytes.ts";

const MOST_REPLACEMENTS = 20;

/** Selects a keymap by name, and tells `zle-keymap-select`. */
export function selectKeymap(name: string): boolean {
  const keymap = keymaps.get(name);
  if (keymap === undefined) {
    showMessage(`No such keymap \`${makeVisible(name)}'`);
    return false;
  }
  const earlier = selected.name;
  Object.assign(selected, { name, keymap });
  if (name !== earlier) callHookWidget("zle-keymap-select", earlier);
  return true;
}

export function selectMainKeymap(): void {
  if (!selectKeymap("main")) selectKeymap(".safe");
}

/** The local keymap of ordinary editing. */
export function visualKeymap(): Keymap | undefined {
  return inViCommandMode() && line.region !== Region.Inactive ? keymaps.get("visual") : undefined;
}

/** An operator waits for its movement anyway, so a longer sequence that starts like it may take its time. */
function waitsForMore(binding: KeyBinding): boolean {
  if (typeof binding !== "string" || editor.operator !== undefined || line.region !== Region.Inactive) {
    return false;
  }
  return ((widgets.get(binding)?.traits ?? 0) & Trait.ViOperator) !== 0;
}

/** Reads the longest bound sequence into `input.keys`. A local keymap overrides the selected one. */
export function readKeySequence(local?: Keymap): KeyBinding | undefined {
  let keys = "";
  let found: { binding: KeyBinding; length: number } | undefined;
  for (let more = true; more;) {
    const byte = readByte(found === undefined || waitsForMore(found.binding) ? undefined : keyTimeout());
    if (byte === undefined) break;
    keys += byte;
    const localPrefix = local?.isPrefix(keys) ?? false;
    const binding = local?.lookUp(keys) ?? (localPrefix ? undefined : selected.keymap.lookUp(keys));
    if (binding !== undefined) found = { binding, length: keys.length };
    more = localPrefix || selected.keymap.isPrefix(keys);
  }
  if (keys === "") return undefined;
  const { binding, length } = found ?? { binding: "undefined-key", length: keys.length };
  unread(keys.slice(length));
  input.keys = keys.slice(0, length);
  if (length === 1 && binding === "self-insert") input.keys = completeCharacter(input.keys);
  input.lastKey = input.keys.length === 1 ? input.keys : toCharacters(input.keys).at(-1)!;
  return binding;
}

/** The name of the next widget that is typed, or `undefined` when no more input will come. */
export function readCommand(local?: Keymap): string | undefined {
  for (let replacements = 1;; replacements++) {
    const binding = readKeySequence(local);
    if (typeof binding !== "object") return binding;
    if (replacements === MOST_REPLACEMENTS) fail("string inserting another one too many times");
    // The replacement is transcribed as it is read, so the keys that it stands for must not be.
    input.transcript = input.transcript?.slice(0, -input.keys.length);
    pushInput(binding.sends);
  }
}

/** Gives back the last command's keys, for a mode that they end to pass on. */
export function unreadCommand(): void {
  unread(input.keys);
}

/** For a mode with a keymap of its own: an interrupt ends only that, and gives `undefined`. */
export function unlessInterrupted<T>(mode: () => T): T | undefined {
  try {
    return mode();
  } catch (thrown) {
    if (thrown instanceof Abort && thrown.cause === "interrupt") return undefined;
    throw thrown;
  }
}
