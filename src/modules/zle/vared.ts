/** The `vared` builtin. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { keymaps } from "../../editor/keymap.ts";
import { readEditedLine } from "../../editor/read-line.ts";
import { type EditRequest, isEditing } from "../../editor/session.ts";
import { assignReference, readReference, splitReference } from "../../expand/reference.ts";
import { separatorAt } from "../../expand/split.ts";
import { createParameter, unsetParameter } from "../../state/assignment.ts";
import { isError } from "../../state/diagnostics.ts";
import { isSet, Option, setOption } from "../../state/options.ts";
import { Type } from "../../state/parameter.ts";
import { bindingOf, findParameter } from "../../state/scope.ts";
import { getAssociation, getScalar, joinWords } from "../../state/values.ts";
import { close, isTerminal, makePrivate } from "../../sys/descriptors.ts";
import { open } from "../../sys/files.ts";
import { Open } from "../../sys/platform.ts";
import { splitCharacters } from "../../text/characters.ts";

const needsEscape = (character: string): boolean =>
  character === "\\" || separatorAt(character, 0) !== undefined;

function joinEscaped(elements: readonly string[]): string {
  const escape = (character: string): string => needsEscape(character) ? `\\${character}` : character;
  return joinWords(elements.map((element) => splitCharacters(element).map(escape).join("")));
}

/** As the shell splits fields, but that a backslash protects a separator or another backslash. */
function splitEscaped(text: string): string[] {
  const characters = splitCharacters(text);
  const fields: string[] = [];
  let field = "";
  /** The last separator that was not white space still awaits its field. */
  let awaited = false;
  let afterField = false;
  for (let index = 0; index < characters.length; index++) {
    const separator = separatorAt(characters[index], 0);
    if (separator === undefined) {
      if (characters[index] === "\\" && index + 1 < characters.length && needsEscape(characters[index + 1])) {
        index++;
      }
      field += characters[index];
      awaited = false;
      continue;
    }
    if (field !== "" || (!separator.white && !afterField)) fields.push(field);
    afterField = separator.white && (afterField || field !== "");
    awaited ||= !separator.white;
    field = "";
  }
  return field !== "" || awaited ? [...fields, field] : fields;
}

function currentText(call: Call, reference: string): string {
  const { name, subscript } = splitReference(reference) ?? call.refuse(`not an identifier: \`${reference}'`);
  if (findParameter(name) === undefined && !call.has("c") && !/^\d/.test(name)) {
    call.refuse(`no such variable: ${reference}`);
  }
  const table = subscript === undefined ? getAssociation(name) : undefined;
  const value = table?.keys().flatMap((key) => [key, table.get(key)!]) ?? readReference(reference) ?? "";
  return typeof value === "string" ? value : joinEscaped(value);
}

function store(call: Call, reference: string, text: string): void {
  const { name, subscript } = splitReference(reference)!;
  const type = call.has("A") ? Type.Association : call.has("a") ? Type.Array : Type.Scalar;
  if (call.has("c") && subscript === undefined && findParameter(name)?.type !== type) {
    unsetParameter(name);
    if (type !== Type.Scalar) createParameter(bindingOf(name), type);
  }
  const isList = subscript === undefined
    ? (findParameter(name)?.type ?? type) >= Type.Array
    : Array.isArray(readReference(reference));
  const silenced = call.has("g") ? [Option.WarnCreateGlobal, Option.WarnNestedVar].filter(isSet) : [];
  for (const option of silenced) setOption(option, false);
  try {
    assignReference(reference, isList ? splitEscaped(text) : text);
  } finally {
    for (const option of silenced) setOption(option, true);
  }
}

function openTerminal(call: Call): number {
  const path = call.value("t") ?? "/dev/tty";
  const fd = makePrivate(open(path, Open.O_RDWR | Open.O_NOCTTY));
  if (fd < 0) call.refuse("can't access terminal");
  if (isTerminal(fd)) return fd;
  close(fd);
  return call.refuse(`${path}: not a terminal`);
}

/** Links a name to the keymap that an option asks for. Returns what undoes that. */
function borrowKeymap(call: Call, letter: string, name: string): () => void {
  const [wanted, earlier] = [call.value(letter), keymaps.get(name)];
  if (wanted !== undefined && !keymaps.has(wanted)) call.error(`no such keymap: ${wanted}`);
  if (wanted === undefined || !keymaps.has(wanted)) return () => {};
  keymaps.set(name, keymaps.get(wanted)!);
  return () => earlier === undefined ? keymaps.delete(name) : keymaps.set(name, earlier);
}

function editText(call: Call, variable: EditRequest["variable"]): string | undefined {
  const fd = openTerminal(call);
  const restorers = [borrowKeymap(call, "M", "main"), borrowKeymap(call, "m", "vicmd")];
  try {
    return readEditedLine(fd, {
      context: "vared",
      prompt: () => call.value("p") ?? "",
      rightPrompt: () => call.value("r") ?? "",
      previousLines: "",
      usesHistory: call.has("h"),
      endOfFile: call.has("e") ? "ends" : "ordinary",
      variable,
      initWidget: call.value("i"),
      finishWidget: call.value("f"),
    });
  } catch (thrown) {
    if (isError(thrown)) return undefined;
    throw thrown;
  } finally {
    for (const restore of restorers) restore();
    close(fd);
  }
}

export const vared: Builtin = {
  options: "aAcef:ghi:M:m:p:r:t:",
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    if ((isSet(Option.Interactive) && !isSet(Option.Zle)) || getScalar("TERM") === "emacs") {
      return call.error("ZLE not enabled");
    }
    if (isEditing()) return call.error("ZLE cannot be used recursively (yet)");
    if (call.has("a") && call.has("A")) return call.error("specify only one of -a and -A");
    if (call.hasAny("aA") && !call.has("c")) call.error(`-${call.has("a") ? "a" : "A"} ignored`);
    const [name] = call.operands;
    const text = editText(call, { name, text: currentText(call, name) });
    if (text !== undefined) store(call, name, text);
    return text === undefined ? 1 : 0;
  },
};
