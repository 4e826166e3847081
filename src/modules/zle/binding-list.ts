/** What `bindkey` prints. */
import type { Call } from "../../builtins/builtin.ts";
import { formatKeys, parseKeys } from "../../editor/key-notation.ts";
import { type KeyBinding, keymaps } from "../../editor/keymap.ts";
import { quote } from "../../text/quote.ts";
import { makeVisible } from "../../text/visible.ts";

/** Words for a command line, with `--` before them if the first looks like an option. */
export function asOperands(...words: string[]): string {
  return (words[0].startsWith("-") ? "-- " : "") + words.map((word) => quote(word, "readable")).join(" ");
}

function keymapCommand(name: string): string {
  const original = [...keymaps.keys()].find((other) =>
    other !== "main" && keymaps.get(other) === keymaps.get(name)
  );
  const isLink = original !== undefined && original !== name;
  return isLink ? `bindkey -A ${asOperands(original, name)}` : `bindkey -N ${asOperands(name)}`;
}

export function listKeymaps(call: Call): number {
  let status = 0;
  for (const name of call.operands.length > 0 ? call.operands : [...keymaps.keys()].sort()) {
    if (!keymaps.has(name)) status = call.error(`no such keymap: \`${name}'`);
    else if (!call.has("L")) call.writeLine(makeVisible(name));
    else if (name !== ".safe") call.writeLine(keymapCommand(name));
  }
  return status;
}

/** One sequence, or consecutive single keys that are bound alike. */
interface Run {
  readonly first: string;
  last: string;
  readonly binding: KeyBinding;
}

function continues({ last, binding }: Run, keys: string, next: KeyBinding): boolean {
  const alike = typeof binding === "object" && typeof next === "object"
    ? binding.sends === next.sends
    : binding === next;
  return alike && last.length === 1 && keys === String.fromCharCode(last.charCodeAt(0) + 1);
}

function toRuns(entries: readonly [string, KeyBinding][]): Run[] {
  const runs: Run[] = [];
  for (const [keys, binding] of entries) {
    const run = runs.at(-1);
    if (run !== undefined && continues(run, keys, binding)) run.last = keys;
    else runs.push({ first: keys, last: keys, binding });
  }
  return runs;
}

function commandFor({ first, last, binding }: Run, keymapName: string): string {
  const words = ["bindkey"];
  if (first !== last) words.push("-R");
  if (typeof binding === "object") words.push("-s");
  if (keymapName === "vicmd") words.push("-a");
  if (keymapName !== "main" && keymapName !== "vicmd") words.push("-M", quote(keymapName, "readable"));
  else if (first.startsWith("-")) words.push("--");
  return `${words.join(" ")} `;
}

function formatRun(run: Run, keymapName: string, asCommand: boolean): string {
  const { first, last, binding } = run;
  const keys = formatKeys(first) + (first === last ? "" : `-${formatKeys(last)}`);
  const spell = (name: string): string => asCommand ? quote(name, "readable") : makeVisible(name);
  const target = typeof binding === "object" ? formatKeys(binding.sends) : spell(binding);
  return `${asCommand ? commandFor(run, keymapName) : ""}${keys} ${target}\n`;
}

export function listBindings(call: Call, keymapName: string): number {
  const keymap = keymaps.get(keymapName)!;
  if (call.has("p") && call.operands.length === 0) return call.error("option -p requires a prefix string");
  const given = parseKeys(call.operands[0] ?? "");
  const entries: [string, KeyBinding][] = call.operands.length > 0 && !call.has("p")
    ? [[given, keymap.lookUp(given) ?? "undefined-key"]]
    : keymap.entries().filter(([keys]) => keys !== given && keys.startsWith(given));
  call.write(toRuns(entries).map((run) => formatRun(run, keymapName, call.has("L"))).join(""));
  return 0;
}
