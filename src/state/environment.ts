/** The environment: what the shell inherits, and what its children get. */
import { lowerCase, upperCase } from "../text/case.ts";
import { isDigit, isIdentifier } from "../text/identifier.ts";
import { isSet, Option } from "./options.ts";
import { Attribute, exportOrder, Parameter, Type } from "./parameter.ts";
import { bindingOf, declaredParameter, declaredParameters, rebind } from "./scope.ts";
import { rawText } from "./values.ts";

/** Specials whose value it would be unsafe or senseless to inherit. */
const NEVER_IMPORTED = new Set(
  ("EGID EUID GID HISTCHARS IFS KEYBOARD_HACK MODULE_PATH OPTIND TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT " +
    "UID USERNAME _ histchars").split(" "),
);

/** Inherited entries that became no parameter, by name. Children get them unchanged. */
const passedThrough = new Map<string, string>();

export function importEnvironment(entries: readonly string[]): void {
  for (const entry of entries) {
    const equals = entry.indexOf("=");
    const name = equals < 0 ? entry : entry.slice(0, equals);
    exportOrder.add(name);
    if (equals >= 0 && isImportable(name)) importValue(name, entry.slice(equals + 1));
    else passedThrough.set(name, entry);
  }
}

function isImportable(name: string): boolean {
  if (isDigit(name.charCodeAt(0)) || !isIdentifier(name, isSet(Option.PosixIdentifiers))) return false;
  const parameter = declaredParameter(name);
  if (parameter === undefined || !parameter.has(Attribute.Special)) return true;
  // The trace prompt can run commands.
  if (isSet(Option.Privileged) && (name === "PS4" || name === "PROMPT4")) return false;
  return parameter.type < Type.Array && !parameter.has(Attribute.Readonly) && !NEVER_IMPORTED.has(name);
}

function importValue(name: string, text: string): void {
  const binding = bindingOf(name);
  const parameter = binding.parameter;
  if (parameter === undefined || parameter.has(Attribute.Autoload)) {
    return rebind(binding, new Parameter(name, Type.Scalar, text, Attribute.Export));
  }
  parameter.write(parameter.type === Type.Integer ? leadingInteger(text) : text);
  parameter.attributes |= Attribute.Export;
}

/** Inherited text is never evaluated as arithmetic, which could run commands. */
function leadingInteger(text: string): number {
  const value = /^\s*[-+]?0\d/.test(text) ? parseInt(text, 8) : parseInt(text);
  return Number.isSafeInteger(value) ? value + 0 : 0;
}

export function isInEnvironment(parameter: Parameter): boolean {
  return parameter.has(Attribute.Export) && parameter.type < Type.Array &&
    !parameter.has(Attribute.Unset | Attribute.Unassigned);
}

/** The case attributes show in the environment, but padding does not. */
function exportedText(parameter: Parameter): string {
  const text = rawText(parameter);
  if (parameter.has(Attribute.Lower)) return lowerCase(text);
  return parameter.has(Attribute.Upper) ? upperCase(text) : text;
}

/** The `name=value` entries for a child: the inherited names first, then the rest as they were exported. */
export function childEnvironment(): string[] {
  for (const parameter of declaredParameters()) {
    if (isInEnvironment(parameter)) exportOrder.add(parameter.name);
  }
  const entries: string[] = [];
  for (const name of exportOrder) {
    const { parameter: visible, concealed } = bindingOf(name);
    // A private parameter stays exported to the programs of the functions that cannot see it.
    const parameter = visible !== undefined && isInEnvironment(visible) ? visible : concealed;
    const entry = parameter !== undefined && isInEnvironment(parameter)
      ? `${name}=${exportedText(parameter)}`
      : passedThrough.get(name);
    if (entry !== undefined) entries.push(entry);
  }
  return entries;
}
