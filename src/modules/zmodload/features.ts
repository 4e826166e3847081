/** `zmodload -F`. */
import type { Call } from "../../builtins/builtin.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { setArray } from "../../state/assignment.ts";
import { featuresOf } from "../features.ts";
import {
  describeMissingFeature,
  type FeatureRequest,
  findRecord,
  loadModule,
  type ModuleRecord,
  selectFeatures,
} from "../loader.ts";
import { changeAutoloads } from "./autoloads.ts";
import { moduleArgument, sortedRecords } from "./listing.ts";

interface Request extends FeatureRequest {
  /** It began with `+` or `-`. */
  readonly signed: boolean;
}

function readRequest(call: Call, word: string): Request {
  const signed = word[0] === "+" || word[0] === "-";
  const text = signed ? word.slice(1) : word;
  const pattern = call.has("m") ? patternFromText(text) ?? call.refuse(`bad pattern: ${text}`) : undefined;
  return { text, on: word[0] !== "-", signed, pattern };
}

export function manageFeatures(call: Call): number {
  if (call.operands.length === 0) return listAllModules(call);
  const [name, ...words] = call.operands;
  const requests = words.map((word) => readRequest(call, word));
  if (call.hasAny("elL")) return (call.has("a") ? examineAutoloads : examineFeatures)(call, name, requests);
  if (call.has("P")) return call.error("-P can only be used with -l or -L");
  if (!call.has("a")) return loadModule(name, requests, call.has("s"));
  return call.has("m") ? call.error("-m cannot be used with -a") : changeAutoloads(call, name, requests);
}

/** With `-l`, each with its state; otherwise those that are on. */
function describeFeatures(call: Call, record: ModuleRecord, features: readonly string[]): string[] {
  return call.has("l")
    ? features.map((feature) => (record.enabled.has(feature) ? "+" : "-") + feature)
    : features.filter((feature) => record.enabled.has(feature));
}

function listAllModules(call: Call): number {
  if (!call.has("L")) return call.error("-F requires a module name");
  if (call.has("P")) return call.error("-P is only allowed with a module name");
  for (const record of sortedRecords()) {
    const features = call.has("a") ? [...record.autoloads].sort() : featuresOf(record.module ?? {});
    if (features.length === 0) continue;
    const words = call.has("a") ? features : describeFeatures(call, record, features);
    call.writeLine(
      [call.has("a") ? "zmodload -Fa" : "zmodload -F", moduleArgument(record.name), ...words].join(" "),
    );
  }
  return 0;
}

function report(call: Call, command: string, words: string[]): number {
  if (call.has("P")) setArray(call.value("P")!, words);
  else if (call.has("L")) call.writeLine([command, ...words].join(" "));
  else for (const word of words) call.writeLine(word);
  return 0;
}

function examineAutoloads(call: Call, name: string, requests: readonly Request[]): number {
  const record = findRecord(name);
  if (record === undefined || record.autoloads.size === 0) return 1;
  if (call.has("e")) return requests.every(({ text, on }) => record.autoloads.has(text) === on) ? 0 : 1;
  return report(call, `zmodload -aF ${record.name}`, [...record.autoloads].sort());
}

function examineFeatures(call: Call, name: string, requests: readonly Request[]): number {
  const record = findRecord(name);
  if (!record?.module) return call.has("e") ? 1 : call.error(`module \`${name}' is not yet loaded`);
  const features = featuresOf(record.module);
  const chosen = new Set(requests.length === 0 ? features : []);
  for (const request of requests) {
    const selected = selectFeatures(features, request);
    if (selected.length === 0) return call.has("e") ? 1 : call.error(describeMissingFeature(name, request));
    const differs = selected.some((feature) => record.enabled.has(feature) !== request.on);
    if (call.has("e") && request.signed && differs) return 1;
    for (const feature of selected) chosen.add(feature);
  }
  if (call.has("e")) return 0;
  const words = describeFeatures(call, record, features.filter((feature) => chosen.has(feature)));
  return report(call, `zmodload -F ${record.name}`, words);
}
