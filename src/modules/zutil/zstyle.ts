/** `zstyle`: defining, listing and looking up styles. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { attempt } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { parseCode } from "../../state/parsing.ts";
import { quote } from "../../text/quote.ts";
import { defineStyle, type Definition, deleteDefinition, lookUpStyle, styles } from "./styles.ts";

type Words = readonly string[];

/** One way to call `zstyle`. `words[0]` is its option, which the bounds do not count. */
interface Form {
  readonly minimum: number;
  readonly maximum: number;
  run(words: Words, call: Call): number;
}

const definingForm = (evaluated: boolean): Form => ({
  minimum: 2,
  maximum: Infinity,
  run: (words, call) => define(call, words.slice(1), evaluated),
});

const FORMS: ReadonlyMap<string, Form> = new Map([
  ["-", definingForm(false)],
  ["--", definingForm(false)],
  ["-e", definingForm(true)],
  ["-L", { minimum: 0, maximum: 2, run: listAsCommands }],
  ["-d", { minimum: 0, maximum: Infinity, run: deleteStyles }],
  ["-g", { minimum: 1, maximum: 3, run: retrieve }],
  ["-s", { minimum: 3, maximum: 4, run: lookUpString }],
  ["-b", { minimum: 3, maximum: 3, run: lookUpBoolean }],
  ["-a", { minimum: 3, maximum: 3, run: lookUpArray }],
  ["-t", { minimum: 2, maximum: Infinity, run: (words) => test(words, 1, 2) }],
  ["-T", { minimum: 2, maximum: Infinity, run: (words) => test(words, 0, 0) }],
  ["-m", { minimum: 3, maximum: 3, run: matchValues }],
]);

export const zstyle: Builtin = {
  undoable: true,
  run(call) {
    const words = call.operands;
    if (words.length === 0) return list(call);
    const option = words[0];
    if (option[0] !== "-") return define(call, words, false);
    const form = FORMS.get(option);
    if (form === undefined) {
      return call.error(`invalid ${option.length > 2 ? "argument" : "option"}: ${option}`);
    }
    if (words.length <= form.minimum) return call.error("not enough arguments");
    if (words.length > form.maximum + 1) return call.error("too many arguments");
    return form.run(words, call);
  },
};

function define(call: Call, [source, name, ...values]: Words, evaluated: boolean): number {
  if (name === undefined) return call.error("not enough arguments");
  const pattern = patternFromText(source) ?? call.refuse(`invalid pattern: ${source}`);
  if (evaluated && attempt(() => parseCode(values.join(" "), { line: execution.line })) === undefined) {
    return 1;
  }
  defineStyle(name, { source, pattern, values, evaluated });
  return 0;
}

const sortedNames = (): string[] => styles.names().sort();
const definitionsOf = (name: string): readonly Definition[] => styles.get(name)?.definitions ?? [];
const quoted = (words: Words): string[] => words.map((word) => quote(word, "readable"));

function list(call: Call): number {
  for (const name of sortedNames()) {
    call.writeLine(quote(name, "readable"));
    for (const { source, values, evaluated } of definitionsOf(name)) {
      call.writeLine([evaluated ? "(eval) " : "       ", source, ...quoted(values)].join(" "));
    }
  }
  return 0;
}

function listAsCommands([, metapattern = "*", only]: Words, call: Call): number {
  const filter = patternFromText(metapattern);
  if (filter === undefined || (only !== undefined && styles.get(only) === undefined)) return 1;
  for (const name of only === undefined ? sortedNames() : [only]) {
    for (const { source, values, evaluated } of definitionsOf(name)) {
      if (!filter.matches(source)) continue;
      call.writeLine([evaluated ? "zstyle -e" : "zstyle", ...quoted([source, name, ...values])].join(" "));
    }
  }
  return 0;
}

function deleteStyles([, source, ...names]: Words): number {
  if (source === undefined) styles.clear();
  else for (const name of names.length > 0 ? names : styles.names()) deleteDefinition(name, source);
  return 0;
}

function retrieve([, target, source, name]: Words): number {
  const found = source === undefined
    ? new Set(sortedNames().flatMap(definitionsOf).map((definition) => definition.source))
    : name === undefined
    ? sortedNames().filter((candidate) => styles.get(candidate)?.definitionOf(source))
    : styles.get(name)?.definitionOf(source)?.values;
  assignReference(target, [...found ?? []]);
  return found === undefined ? 1 : 0;
}

function isTrue(value: string): boolean {
  return value === "true" || value === "yes" || value === "on" || value === "1";
}

function lookUpString(words: Words): number {
  const values = lookUpStyle(words[1], words[2]);
  if (values === undefined || values.length === 0) {
    assignReference(words[3], "");
    return 1;
  }
  assignReference(words[3], values.length === 1 ? values[0] : values.join(words[4] ?? " "));
  return 0;
}

function lookUpBoolean(words: Words): number {
  const values = lookUpStyle(words[1], words[2]);
  const truth = values?.length === 1 && isTrue(values[0]);
  assignReference(words[3], truth ? "yes" : "no");
  return truth ? 0 : 1;
}

function lookUpArray(words: Words): number {
  const values = lookUpStyle(words[1], words[2]);
  assignReference(words[3], values === undefined ? [] : values.slice());
  return values === undefined ? 1 : 0;
}

function test(words: Words, statusIfEmpty: number, statusIfUnset: number): number {
  const values = lookUpStyle(words[1], words[2]);
  if (values === undefined) return statusIfUnset;
  if (values.length === 0) return statusIfEmpty;
  // Whatever the manual says, zsh does not mind further values after a true one.
  if (words.length === 3) return isTrue(values[0]) ? 0 : 1;
  return values.some((value) => words.includes(value, 3)) ? 0 : 1;
}

function matchValues(words: Words): number {
  const values = lookUpStyle(words[1], words[2]);
  const pattern = values && patternFromText(words[3]);
  return pattern && values.some((value) => pattern.matches(value)) ? 0 : 1;
}
