/** The `bindkey` builtin. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { bindMetaKeys, installDefaultKeymaps } from "../../editor/default-keymaps.ts";
import { parseKeys } from "../../editor/key-notation.ts";
import { type KeyBinding, Keymap, keymaps } from "../../editor/keymap.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { listBindings, listKeymaps } from "./binding-list.ts";
import { chooseOperation, type Operation } from "./operations.ts";

const SELECTIONS: Readonly<Record<string, string>> = { e: "emacs", v: "viins", a: "vicmd" };

function existing(call: Call, name: string): Keymap {
  return keymaps.get(name) ?? call.refuse(`no such keymap \`${name}'`);
}

const selectedName = (call: Call): string =>
  call.value("M") ?? Object.entries(SELECTIONS).find(([letter]) => call.has(letter))?.[1] ?? "main";

function alterable(call: Call): Keymap {
  const keymap = existing(call, selectedName(call));
  return keymap.immutable ? call.refuse(`keymap \`${selectedName(call)}' is protected`) : keymap;
}

const refuseName = (call: Call, name: string): number => call.error(`keymap name \`${name}' is protected`);

function link(call: Call, name: string, keymap: Keymap): number {
  if (name === ".safe") return refuseName(call, name);
  // A name that is linked anew counts as the newest, when `bindkey -lL` looks for a keymap's first.
  if (keymaps.get(name) !== keymap) keymaps.delete(name);
  keymaps.set(name, keymap);
  return 0;
}

function unlink(call: Call, name: string): number {
  if (name === ".safe") return refuseName(call, name);
  return keymaps.delete(name) ? 0 : call.error(`no such keymap \`${name}'`);
}

function createKeymap(call: Call): number {
  const [name, model] = call.operands;
  return link(call, name, Keymap.of(model === undefined ? [] : existing(call, model).entries()));
}

function addMetaBindings(call: Call): number {
  const keymap = alterable(call);
  call.error("warning: `bindkey -m' disables multibyte support");
  bindMetaKeys(keymap);
  return 0;
}

function bind(call: Call, keymap: Keymap, notation: string, binding: KeyBinding): number {
  const keys = parseKeys(notation);
  if (!call.has("R")) {
    if (keys === "") return call.error("cannot bind to an empty key sequence");
    keymap.bind(keys, binding);
    return 0;
  }
  const [, first, last] = /^([^])-?([^])$/.exec(keys) ?? [];
  if (first === undefined || first > last) return call.error(`malformed key range \`${notation}'`);
  keymap.bindRange(first, last, binding);
  return 0;
}

function bindPairs(call: Call, toBinding: (word: string) => KeyBinding): number {
  const { operands } = call;
  if (operands.length % 2 !== 0) return call.error("even number of arguments required");
  const keymap = alterable(call);
  let status = 0;
  for (let index = 0; index < operands.length; index += 2) {
    status |= bind(call, keymap, operands[index], toBinding(operands[index + 1]));
  }
  return status;
}

function unbind(call: Call): number {
  const keymap = alterable(call);
  if (!call.has("p")) {
    return Math.max(...call.operands.map((keys) => bind(call, keymap, keys, "undefined-key")));
  }
  for (const prefix of call.operands.map(parseKeys)) {
    for (const [keys] of keymap.entries()) {
      if (keys !== prefix && keys.startsWith(prefix)) keymap.bind(keys, "undefined-key");
    }
  }
  return 0;
}

function bindOrList(call: Call): number {
  if (call.operands.length >= 2) return bindPairs(call, (widget) => widget);
  return call.hasAny("ev") ? 0 : listBindings(call, selectedName(call));
}

function restoreDefaults(): number {
  installDefaultKeymaps();
  return 0;
}

/** Those that work on the table of keymaps, and those that work within one. */
const ON_NAMES: Readonly<Record<string, Operation>> = {
  l: { run: listKeymaps },
  d: { most: 0, run: restoreDefaults },
  D: { least: 1, run: (call) => Math.max(...call.operands.map((name) => unlink(call, name))) },
  A: { least: 2, most: 2, run: (call) => link(call, call.operands[1], existing(call, call.operands[0])) },
  N: { least: 1, most: 2, run: createKeymap },
};
const ON_BINDINGS: Readonly<Record<string, Operation>> = {
  m: { most: 0, run: addMetaBindings },
  r: { least: 1, run: unbind },
  s: { least: 2, run: (call) => bindPairs(call, (text) => ({ sends: parseKeys(text) })) },
};

export const bindkey: Builtin = {
  options: "evaM:ldDANmrsLRp",
  undoable: true,
  run(call) {
    // Plugins ask in a substitution what a key does, before they bind it.
    if (call.hasAny("evdDANmrs") || (call.operands.length >= 2 && !call.has("l"))) requireOwnProcess();
    const run = chooseOperation(call, { ...ON_NAMES, ...ON_BINDINGS }, bindOrList);
    const selections = [..."evaM"].filter((letter) => call.has(letter));
    const onNames = Object.keys(ON_NAMES).find((letter) => call.has(letter));
    if (onNames !== undefined && selections.length > 0) {
      call.refuse(`keymap cannot be selected with -${onNames}`);
    }
    if (selections.length > 1) call.refuse("incompatible keymap selection options");
    if (onNames === undefined) {
      const keymap = existing(call, selectedName(call));
      if (call.hasAny("ev")) link(call, "main", keymap);
    }
    return run();
  },
};
