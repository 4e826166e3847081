/** `compdef`, and the `#compdef` lines that stand for it. */
import { patternFromText } from "../../pattern/pattern.ts";
import { complain, markForLoading, openTables, type TableName, type Tables } from "./registrations.ts";
import { defineWidget, type WidgetDefinition } from "./widgets.ts";

const TABLE_SWITCHES = new Map<string, TableName>([
  ["-N", "_comps"],
  ["-p", "_patcomps"],
  ["-P", "_postpatcomps"],
]);

export function compdef(words: readonly string[]): number {
  let letters = "";
  let start = 0;
  for (; /^-./.test(words[start] ?? "") && words[start] !== "--"; start++) letters += words[start].slice(1);
  const operands = words.slice(words[start] === "--" ? start + 1 : start);
  const unknown = /[^adekKnpP]/.exec(letters);
  if (unknown !== null) return complain(`compdef: bad option: -${unknown[0]}`);
  if (operands.length === 0) return complain("compdef: I need arguments");

  const [handler, ...rest] = operands;
  const keeps = letters.includes("n");
  const kind = /[kKpP]/.exec(letters)?.[0];
  const table = TABLE_SWITCHES.get(`-${kind}`);
  if (letters.includes("d")) return assignHandler(openTables(), undefined, operands, false, table);
  if (handler.includes("=") && !letters.includes("e")) return assignServices(openTables(), operands, keeps);
  if (letters.includes("a")) markForLoading(handler);
  if (kind === "k" || kind === "K") return defineWidgets(`-${kind}`, handler, rest, keeps);
  return assignHandler(openTables(), handler, rest, keeps, table);
}

/** With no handler, removes the names. `keeps` leaves earlier definitions as they are. */
export function assignHandler(
  tables: Tables,
  handler: string | undefined,
  names: readonly string[],
  keeps: boolean,
  table: TableName = "_comps",
): 0 {
  for (const word of names) {
    const next = TABLE_SWITCHES.get(word);
    if (next !== undefined) {
      table = next;
      continue;
    }
    const [name, service] = splitService(word);
    if (keeps && tables[table].get(name) !== undefined) continue;
    if (table === "_comps") {
      tables._comps.set(name, handler);
      tables._services.set(name, handler && service);
    } else tables[table].set(name, handler && service ? `=${service}=${handler}` : handler);
  }
  return 0;
}

function splitService(word: string): [name: string, service?: string] {
  const equals = word.indexOf("=", 1);
  return equals < 0 ? [word] : [word.slice(0, equals), word.slice(equals + 1)];
}

function handlerOfService(tables: Tables, service: string): string | undefined {
  const command = tables._services.entries().find((entry) => entry[1] === service)?.[0];
  const byName = tables._comps.get(service) ?? (command && tables._comps.get(command));
  const byPattern = () =>
    [...tables._patcomps.entries(), ...tables._postpatcomps.entries()]
      .find(([pattern]) => patternFromText(pattern)?.matches(service))?.[1].replace(/^=[^=]*=/, "");
  return byName || byPattern();
}

/** Has each command completed in the way that its service is. */
function assignServices(tables: Tables, pairs: readonly string[], keeps: boolean): number {
  let status = 0;
  for (const pair of pairs) {
    const [command, service] = splitService(pair);
    const handler = service && handlerOfService(tables, service);
    if (service === undefined) status = complain(`compdef: invalid argument: ${pair}`);
    else if (!handler) status = complain(`compdef: unknown command or service: ${service}`);
    else assignHandler(tables, handler, [`${command}=${tables._services.get(service) ?? service}`], keeps);
  }
  return status;
}

/** `words` are a style and keys after `-k`, and triples of a name, a style and a key after `-K`. */
export function defineWidgets(
  form: "-k" | "-K",
  handler: string,
  words: readonly string[],
  keeps: boolean,
): number {
  const definitions: WidgetDefinition[] = [];
  if (form === "-k") {
    if (words.length === 0) return complain("compdef: missing keys");
    definitions.push({ name: handler, style: words[0], handler, keys: words.slice(1) });
  } else if (words.length === 0 || words.length % 3 !== 0) {
    return complain("compdef: compdef -K requires <widget> <comp-widget> <key>");
  } else {
    for (let index = 0; index < words.length; index += 3) {
      const [name, style, key] = words.slice(index);
      definitions.push({ name: name.replace(/^_?/, "_"), style, handler, keys: [key] });
    }
  }
  return definitions.every((definition) => defineWidget(definition, keeps)) ? 0 : 1;
}
