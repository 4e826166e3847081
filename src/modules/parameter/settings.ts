/** The tables of options, parameters, modules, directories and users. */
import { warn } from "../../state/diagnostics.ts";
import { namedDirectories } from "../../state/directories.ts";
import { changeOption } from "../../state/option-changes.ts";
import { OPTION_ALIASES } from "../../state/option-table.ts";
import { ALL_OPTIONS, findOption, isSet, optionName } from "../../state/options.ts";
import { Attribute } from "../../state/parameter.ts";
import { declaredParameter, declaredParameters, findParameter } from "../../state/scope.ts";
import { describeType } from "../../state/values.ts";
import { allUsers, effectiveGroupId, groupById, supplementaryGroupIds, userByName } from "../../sys/users.ts";
import { moduleAliases, moduleRecords } from "../loader.ts";
import type { View } from "./view.ts";

const OPTION_NAMES = [...ALL_OPTIONS.map(optionName), ...Object.keys(OPTION_ALIASES)];

function setOptionElement(name: string, value: string): void {
  const setting = findOption(name);
  if (value !== "on" && value !== "off") warn(`invalid value: ${value}`);
  else if (setting === undefined) warn(`no such option: ${name}`);
  else if (!changeOption(setting.option, setting.value === (value === "on"))) {
    warn(`can't change option: ${name}`);
  }
}

export const optionsView: View = {
  buckets: 101,
  keys: () => OPTION_NAMES,
  get(name) {
    const setting = findOption(name);
    return setting && (isSet(setting.option) === setting.value ? "on" : "off");
  },
  set: setOptionElement,
  delete: (name) => setOptionElement(name, "off"),
};

export const parametersView: View = {
  buckets: 151,
  keys: () =>
    declaredParameters().filter((parameter) => !parameter.has(Attribute.Unset)).map(({ name }) => name),
  get(name) {
    const parameter = findParameter(name);
    return parameter && describeType(parameter);
  },
  listed: (name) => declaredParameter(name)?.has(Attribute.Autoload) ? "undefined" : undefined,
};

function moduleState(name: string): string | undefined {
  if (moduleAliases.has(name)) return `alias:${moduleAliases.get(name)}`;
  const record = moduleRecords.get(name);
  return record?.module ? "loaded" : record?.autoloads.size ? "autoloaded" : undefined;
}

export const modulesView: View = {
  buckets: 17,
  keys: () => [...moduleRecords.keys(), ...moduleAliases.keys()].filter(moduleState),
  get: moduleState,
};

function namedDirectory(name: string): string | undefined {
  const entry = namedDirectories.get(name);
  return entry?.origin === "user" ? undefined : entry?.path;
}

const directoryNames = (): string[] =>
  namedDirectories.names().filter((name) => namedDirectory(name) !== undefined);

export const namedDirectoriesView: View = {
  buckets: 201,
  keys: directoryNames,
  get: namedDirectory,
  set: (name, path) => namedDirectories.set(name, { path }),
  delete: (name) => namedDirectories.delete(name),
  clear: () => directoryNames().forEach((name) => namedDirectories.delete(name)),
};

export const userDirectoriesView: View = {
  buckets: 201,
  keys: () => [...new Set(allUsers().map(({ name }) => name))],
  get: (name) => userByName(name)?.home,
};

function ownGroups(): Map<string, string> {
  const ids = [...supplementaryGroupIds(), effectiveGroupId()];
  return new Map(ids.flatMap((id) => groupById(id) ?? []).map(({ name, gid }) => [name, `${gid}`]));
}

export const userGroupsView: View = {
  keys: () => [...ownGroups().keys()],
  get: (name) => ownGroups().get(name),
};
