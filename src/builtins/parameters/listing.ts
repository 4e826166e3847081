/** The forms in which `typeset` and `set` print parameters. */
import type { Association } from "../../state/association.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { declaredParameters, scope } from "../../state/scope.ts";
import { DEFAULT_SEPARATOR, partnerOf } from "../../state/ties.ts";
import { rawText } from "../../state/values.ts";
import type { Integer } from "../../text/number.ts";
import { quote } from "../../text/quote.ts";
import { hasFlag } from "./attributes.ts";

export interface Style {
  /** `typeset -p`, or the plain `export -p` and `readonly -p` of POSIX. */
  readonly command?: "typeset" | "export" | "readonly";
  /** Words such as `integer` and `readonly` come before the name. */
  readonly described?: boolean;
  readonly namesOnly?: boolean;
  /** Shows the value in spite of `typeset -H`. */
  readonly revealing?: boolean;
  /** `-p1`: each element on a line of its own. */
  readonly multiline?: boolean;
}

/** In the order of listings. `local` has no flag. */
const FLAG_WORDS: readonly (readonly [letter: string, word: string])[] = [
  ["i", "integer"],
  ["E", "float"],
  ["F", "float"],
  ["a", "array"],
  ["A", "association"],
  ["", "local"],
  ["L", "left justified"],
  ["R", "right justified"],
  ["Z", "zero filled"],
  ["l", "lowercase"],
  ["u", "uppercase"],
  ["r", "readonly"],
  ["t", "tagged"],
  ["x", "exported"],
  ["U", "unique"],
  ["T", "tied"],
];

const readable = (text: string): string => quote(text, "readable");

export function sortedParameters(): Parameter[] {
  return declaredParameters().sort((a, b) => a.name < b.name ? -1 : 1);
}

/** One line, or several, with the final newline; nothing for a parameter that this style leaves out. */
export function printParameter(parameter: Parameter, style: Style): string {
  if (!isListed(parameter, style)) return "";
  if (style.command === "typeset") return `${typesetCommand(parameter, style)}\n`;
  const prefix = style.command ? `${style.command} ` : style.described ? description(parameter) : "";
  return `${prefix}${assignment(parameter, style)}\n`;
}

function isListed(parameter: Parameter, { command }: Style): boolean {
  if (command !== undefined && parameter.has(Attribute.Unrestorable | Attribute.Autoload)) return false;
  if (command === "export") return parameter.has(Attribute.Export);
  if (command === "readonly") return parameter.has(Attribute.Readonly);
  return !parameter.has(Attribute.Unset) || parameter.has(Attribute.Declared);
}

function shownFlags(parameter: Parameter): typeof FLAG_WORDS {
  // That a global scalar is exported shows only in the word `export`.
  const showsExport = parameter.level > 0 || parameter.type >= Type.Array;
  return FLAG_WORDS.filter(([letter]) =>
    letter === "" ? parameter.level > 0 : hasFlag(parameter, letter) && (letter !== "x" || showsExport)
  );
}

/** The base or width that follows a flag, with a space after it, or nothing. */
function numberOf(parameter: Parameter, letter: string): string {
  const number = letter === "i" ? parameter.precision : /[LRZ]/.test(letter) ? parameter.width : 0;
  return number === 0 ? "" : `${number} `;
}

function description(parameter: Parameter): string {
  if (parameter.has(Attribute.Autoload)) return "undefined ";
  const words = shownFlags(parameter).map(([letter, word]) => `${word} ${numberOf(parameter, letter)}`);
  return words.join("") + (parameter.tie ? `${readable(parameter.tie.partner)} ` : "");
}

function optionWords(parameter: Parameter): string {
  let words = "";
  let open = false;
  for (const [letter] of shownFlags(parameter)) {
    if (letter === "") continue;
    const number = numberOf(parameter, letter);
    words += `${open ? "" : "-"}${letter}${number}`;
    open = number === "";
  }
  return open ? `${words} ` : words;
}

function commandName(parameter: Parameter): string {
  if (scope.level > 0 && parameter.level >= scope.level) return "typeset";
  if (parameter.has(Attribute.Export) && parameter.type < Type.Array) return "export";
  return scope.level > 0 ? "typeset -g" : "typeset";
}

function typesetCommand(parameter: Parameter, style: Style): string {
  const command = `${commandName(parameter)} ${optionWords(parameter)}`;
  const { tie } = parameter;
  if (tie === undefined) return command + assignment(parameter, style);
  // The array is printed for either half, since only it can tell `()` from `('')`.
  const isArray = parameter.type === Type.Array;
  const array = isArray ? parameter : partnerOf(parameter);
  const names = array === undefined
    ? `${assignment(parameter, style)} ${readable(tie.partner)}`
    : `${readable(isArray ? tie.partner : parameter.name)} ${assignment(array, style)}`;
  return command + names +
    (tie.separator === DEFAULT_SEPARATOR ? "" : ` ${readable(tie.separator.replace("\0", ""))}`);
}

function assignment(parameter: Parameter, style: Style): string {
  const hidden = style.namesOnly || parameter.has(Attribute.Unset | Attribute.Autoload) ||
    (parameter.has(Attribute.HideValue) && !style.revealing);
  return readable(parameter.name) + (hidden ? "" : `=${valueText(parameter, style.multiline ?? false)}`);
}

function valueText(parameter: Parameter, multiline: boolean): string {
  switch (parameter.type) {
    case Type.Scalar:
      return readable(rawText(parameter));
    case Type.Integer:
      return `${parameter.read() as Integer}`;
    case Type.Float:
      return rawText(parameter);
    case Type.Array: {
      const elements = (parameter.read() as string[]).map(readable);
      return multiline ? onLines(elements) : `( ${elements.join(" ")} )`;
    }
    case Type.Association: {
      const table = parameter.read() as Association;
      const pairs = table.keys().toSorted().map((key) =>
        `[${readable(key)}]=${readable(table.get(key) ?? "")}`
      );
      return multiline ? onLines(pairs) : ["(", ...pairs, ")"].join(" ");
    }
  }
}

function onLines(items: readonly string[]): string {
  return items.length === 0 ? "()" : `(\n${items.map((item) => `  ${item}\n`).join("")})`;
}
