/** `zmodload -a`: features that load their module when they are first used. */
import type { Call } from "../../builtins/builtin.ts";
import { FEATURE_KINDS, featuresOf, kindOf, nameOf, warnOfParameterClash } from "../features.ts";
import {
  addAutoload,
  describeMissingFeature,
  type FeatureRequest,
  type ModuleRecord,
  moduleRecords,
  recordOf,
  removeAutoload,
} from "../loader.ts";
import { moduleArgument } from "./listing.ts";

/** The forms with `-b`, `-c`, `-f` and `-p`. */
export function changeAutoloadsByKind(call: Call): number {
  const letters = [..."bcfp"].filter((letter) => call.has(letter));
  if (letters.length > 1) return call.error("use only one of -b, -c, or -p");
  const letter = letters[0] ?? "b";
  if (call.operands.length === 0) return listStandIns(call, letter);
  const prefix = letter === "c" && call.has("I") ? "C" : letter;
  if (call.has("u")) return Math.max(...call.operands.map((name) => cancel(call, `${prefix}:${name}`)));
  const [module, ...names] = call.operands;
  const features = (names.length > 0 ? names : [module]).map((name) => `${prefix}:${name}`);
  return Math.max(...features.map((feature) => declare(call, recordOf(module), feature)));
}

/** The form with `-F`. */
export function changeAutoloads(call: Call, module: string, requests: readonly FeatureRequest[]): number {
  const statuses = requests.map(({ text, on }) => {
    if (text[1] !== ":") return call.error(`bad format for autoloadable feature: \`${text}'`);
    if (!Object.hasOwn(FEATURE_KINDS, text[0])) {
      return call.error(`bad autoloadable feature type: \`${text[0]}'`);
    }
    if (on) return declare(call, recordOf(module), text);
    if (recordOf(module).autoloads.has(text)) removeAutoload(recordOf(module), text);
    return 0;
  });
  return Math.max(0, ...statuses);
}

function declare(call: Call, record: ModuleRecord, feature: string): number {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  if (name.includes("/")) return call.error(`${name}: \`/' is illegal in a ${kind.noun}`);
  if (record.module && !featuresOf(record.module).includes(feature)) {
    return call.error(describeMissingFeature(record.name, { text: feature, on: true }));
  }
  if (record.enabled.has(feature)) return 0;
  const taken = kind.holder(name) === "definition";
  addAutoload(record, feature, !call.has("F"));
  if (!taken || call.hasAny("iF")) return 0;
  if (kind !== FEATURE_KINDS.p) return call.error(`failed to add ${kind.noun} \`${name}'`);
  warnOfParameterClash(name);
  return 1;
}

function cancel(call: Call, feature: string): number {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  const record = moduleRecords.values().find(({ autoloads }) => autoloads.has(feature));
  const holder = record === undefined ? "nothing" : kind.holder(name);
  if (record !== undefined) removeAutoload(record, feature);
  if (holder === "stand-in" || call.has("i")) return 0;
  return call.error(
    holder === "nothing" ? `${name}: no such ${kind.noun}` : `${name}: ${kind.noun} is already defined`,
  );
}

function listStandIns(call: Call, letter: string): number {
  const modules = new Map<string, string>();
  for (const { name, autoloads } of moduleRecords.values()) {
    for (const feature of autoloads) {
      const waiting = feature[0].toLowerCase() === letter &&
        kindOf(feature).holder(nameOf(feature)) === "stand-in";
      if (waiting) modules.set(feature, name);
    }
  }
  for (const feature of [...modules.keys()].sort()) {
    call.writeLine(describeStandIn(feature, modules.get(feature)!, call.has("L")));
  }
  return 0;
}

function describeStandIn(feature: string, module: string, asCommand: boolean): string {
  const [prefix, name] = [feature[0], nameOf(feature)];
  const implied = prefix === "b" && name === module;
  if (asCommand) {
    const command = `zmodload -a${prefix === "C" ? "cI" : prefix} ${moduleArgument(module)}`;
    return implied ? command : `${command} ${name}`;
  }
  const position = prefix === "C" ? "infix " : prefix === "c" ? "post " : "";
  return implied ? name : `${position}${name} (${module})`;
}
