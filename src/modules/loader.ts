/** Which modules are loaded, with which features, and which load themselves on first use. */
import { fail, warn } from "../state/diagnostics.ts";
import { journal, recordUndo, requireOwnProcess } from "../state/journal.ts";
import { currentEmulation } from "../state/options.ts";
import { DEFAULT_DEPENDENCIES, EMULATED_AUTOLOADS, NATIVE_AUTOLOADS } from "./defaults.ts";
import { addFeature, featuresOf, kindOf, nameOf } from "./features.ts";
import type { Module } from "./module.ts";
import { MODULES } from "./registry.ts";

/** All that the shell knows under one module name. The module need not exist. */
export class ModuleRecord {
  /** Present while it is loaded. */
  module: Module | undefined;
  readonly enabled = new Set<string>();
  /** They outlast loading and unloading. */
  readonly autoloads = new Set<string>();
  readonly dependencies = new Set<string>();

  constructor(readonly name: string) {}
}

/** A request to turn on or off one feature, or those that match a pattern. */
export interface FeatureRequest {
  readonly text: string;
  readonly on: boolean;
  readonly pattern?: { matches(feature: string): boolean };
}

/** The statuses of `zmodload`. */
export enum Outcome {
  Loaded,
  Failed,
  SomeFeaturesFailed,
}

export const moduleRecords = new Map<string, ModuleRecord>();
export const moduleAliases = new Map<string, string>();

function resolveAlias(name: string): string {
  const target = moduleAliases.get(name);
  return target === undefined ? name : resolveAlias(target);
}

export const findRecord = (name: string): ModuleRecord | undefined => moduleRecords.get(resolveAlias(name));
export const isLoaded = (name: string): boolean => findRecord(name)?.module !== undefined;
export const isModuleName = (name: string): boolean => /^\w+(\/\w+)*$/.test(name);
const exists = (name: string): boolean => Object.hasOwn(MODULES, name);

export function recordOf(nameOrAlias: string): ModuleRecord {
  const name = resolveAlias(nameOrAlias);
  let record = moduleRecords.get(name);
  if (record === undefined) moduleRecords.set(name, record = new ModuleRecord(name));
  return record;
}

export function forgetIfIdle(record: ModuleRecord): void {
  if (!record.module && record.autoloads.size + record.dependencies.size === 0) {
    moduleRecords.delete(record.name);
  }
}

export function declareAutoloadedFeatures(): void {
  recordOf("zsh/main").module = MODULES["zsh/main"]();
  const autoloads = currentEmulation() === "zsh" ? NATIVE_AUTOLOADS : EMULATED_AUTOLOADS;
  for (const name of Object.keys(autoloads)) {
    const record = recordOf(name);
    for (const feature of autoloads[name].split(" ")) addAutoload(record, feature, false);
  }
  for (const name of Object.keys(DEFAULT_DEPENDENCIES)) {
    for (const needed of DEFAULT_DEPENDENCIES[name]) recordOf(name).dependencies.add(needed);
  }
}

/** With `wholly`, using the feature turns all of the module's on. A name that is taken keeps its meaning. */
export function addAutoload(record: ModuleRecord, feature: string, wholly: boolean): void {
  const [kind, name] = [kindOf(feature), nameOf(feature)];
  record.autoloads.add(feature);
  if (kind.holder(name) === "definition") return;
  kind.addStandIn(name, record.name, () => {
    loadModule(record.name, wholly ? undefined : [{ text: feature, on: true }]);
    // A condition that is still missing is reported as any unknown one is.
    if (kind.holder(name) === "definition" || kind.noun === "condition") return;
    fail(`autoloading module ${record.name} failed to define ${kind.noun}: ${name}`);
  });
}

export function removeAutoload(record: ModuleRecord, feature: string): void {
  record.autoloads.delete(feature);
  if (kindOf(feature).holder(nameOf(feature)) === "stand-in") kindOf(feature).remove(nameOf(feature));
}

/** Loads a module with all its features, unless it is loaded with some already. */
export function requireModule(name: string): boolean {
  return (findRecord(name)?.enabled.size ?? 0) > 0 || loadModule(name) !== Outcome.Failed;
}

/** Without `requests`, every feature is turned on. `quiet` hides that there is no such module. */
export function loadModule(name: string, requests?: readonly FeatureRequest[], quiet = false): Outcome {
  const onlyAdds = requests?.every(({ on }) => on) ?? true;
  if (journal.epoch !== 0 && onlyAdds && isSelfContained(name)) return loadForSubshell(name, requests);
  requireOwnProcess();
  if (isLoaded(name)) return setFeatures(recordOf(name), requests);
  return loadAfresh(resolveAlias(name), requests, quiet, []);
}

/** Whether turning on more of its features can be taken back without a trace. */
function isSelfContained(name: string): boolean {
  if (!exists(name) || moduleAliases.has(name)) return false;
  const module = MODULES[name]();
  return !(module.setUp ?? module.obstacle ?? module.parameters) &&
    [...findRecord(name)?.dependencies ?? []].every(isLoaded);
}

/** Spares a fork each time that a prompt's substitution uses `=~` or `zparseopts`. */
function loadForSubshell(name: string, requests: readonly FeatureRequest[] | undefined): Outcome {
  const record = recordOf(name);
  const [wasLoaded, earlier] = [isLoaded(name), new Set(record.enabled)];
  const outcome = wasLoaded ? setFeatures(record, requests) : loadAfresh(name, requests, false, []);
  recordUndo(() => {
    if (!wasLoaded) return unloadModule(record);
    for (const feature of record.enabled.difference(earlier)) {
      setFeature(record, feature, false);
      if (record.autoloads.has(feature)) addAutoload(record, feature, false);
    }
  });
  return outcome;
}

function loadAfresh(
  name: string,
  requests: readonly FeatureRequest[] | undefined,
  quiet: boolean,
  dependants: readonly string[],
): Outcome {
  if (!isModuleName(name)) return quiet ? Outcome.Failed : fail(`invalid module name \`${name}'`);
  if (dependants.includes(name)) fail(`circular dependencies for module ;${name}`);
  for (const needed of findRecord(name)?.dependencies ?? []) {
    if (isLoaded(needed)) continue;
    const outcome = loadAfresh(resolveAlias(needed), undefined, quiet, [...dependants, name]);
    if (outcome === Outcome.Failed) return outcome;
  }
  const module = exists(name) ? MODULES[name]() : undefined;
  const obstacle = module ? module.obstacle?.() : "no such module in dzsh";
  if (module === undefined || obstacle !== undefined) {
    if (!quiet) warn(`failed to load module \`${name}': ${obstacle}`);
    return Outcome.Failed;
  }
  module.setUp?.();
  const record = recordOf(name);
  record.module = module;
  const cancelled = cancelFalseAutoloads(record, featuresOf(module));
  const wasWanted = requests?.some(({ text }) => cancelled.includes(text));
  const outcome = wasWanted ? Outcome.Failed : setFeatures(record, requests);
  if (outcome === Outcome.Failed) unloadModule(record);
  return outcome;
}

function cancelFalseAutoloads(record: ModuleRecord, features: readonly string[]): string[] {
  const cancelled = [...record.autoloads].filter((feature) => !features.includes(feature)).sort();
  for (const feature of cancelled) {
    warn(`module \`${record.name}' has no such feature: \`${feature}': autoload cancelled`);
    removeAutoload(record, feature);
  }
  return cancelled;
}

export function selectFeatures(features: readonly string[], { text, pattern }: FeatureRequest): string[] {
  return features.filter((feature) => pattern ? pattern.matches(feature) : feature === text);
}

export function describeMissingFeature(moduleName: string, { text, pattern }: FeatureRequest): string {
  return `module \`${moduleName}' has no ${pattern ? "feature matching" : "such feature"}: \`${text}'`;
}

function setFeatures(record: ModuleRecord, requests: readonly FeatureRequest[] | undefined): Outcome {
  const features = featuresOf(record.module!);
  const wanted = new Set(requests ? record.enabled : features);
  for (const request of requests ?? []) {
    const selected = selectFeatures(features, request);
    if (selected.length === 0) {
      warn(describeMissingFeature(record.name, request));
      return Outcome.Failed;
    }
    for (const feature of selected) wanted[request.on ? "add" : "delete"](feature);
  }
  const failures = features.filter((feature) => !setFeature(record, feature, wanted.has(feature)));
  return failures.length === 0 ? Outcome.Loaded : Outcome.SomeFeaturesFailed;
}

function setFeature(record: ModuleRecord, feature: string, on: boolean): boolean {
  if (on === record.enabled.has(feature)) return true;
  if (!on) kindOf(feature).remove(nameOf(feature));
  else if (!addFeature(feature, record.name, record.module!)) return false;
  record.enabled[on ? "add" : "delete"](feature);
  return true;
}

export function unloadModule(record: ModuleRecord): void {
  for (const feature of [...record.enabled]) setFeature(record, feature, false);
  record.module?.tearDown?.();
  record.module = undefined;
  for (const feature of record.autoloads) addAutoload(record, feature, false);
  forgetIfIdle(record);
}
