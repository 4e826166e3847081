/** Creates the parameters that a new shell has, as the manual's Parameters chapter lists them. */
import { isSameFile, stat } from "../sys/file-status.ts";
import { workingDirectory } from "../sys/files.ts";
import { hostName } from "../sys/host.ts";
import { ARCHITECTURE } from "../sys/startup.ts";
import { loginName, realUserId, userById } from "../sys/users.ts";
import { setCurrentDirectory } from "./directories.ts";
import { importEnvironment } from "./environment.ts";
import { execution } from "./execution.ts";
import { currentEmulation, emulatesPosixShell, observeOption, Option } from "./options.ts";
import { Attribute, Parameter, Type } from "./parameter.ts";
import { bindingOf, declaredParameter, findParameter, rebind } from "./scope.ts";
import { SIGNAL_NAMES } from "./signal-names.ts";
import { type ParameterTable, preset, specialInteger, storedSpecial } from "./special.ts";
import { executionParameters, nativeExecutionParameters } from "./specials/execution.ts";
import { historyParameters } from "./specials/history.ts";
import { identityParameters, userName } from "./specials/identity.ts";
import { localeParameters } from "./specials/locale.ts";
import { pathParameters, searchLists } from "./specials/paths.ts";
import { promptParameters } from "./specials/prompts.ts";
import { random } from "./specials/random.ts";
import { Stopwatch } from "./specials/seconds.ts";
import { findTerminal, noteWindowSize, type Terminal, terminalParameters } from "./specials/terminal.ts";
import { DEFAULT_SEPARATOR } from "./ties.ts";
import { DEFAULT_IFS, getNumber, getScalar } from "./values.ts";
import { DZSH_VERSION, ZSH_VERSION } from "./version.ts";

export const DEFAULT_TIME_FORMAT = "%J  %U user %S system %P cpu %*E total";

export function createShellParameters(environment: readonly string[]): void {
  const native = !emulatesPosixShell();
  const terminal = findTerminal();
  observeOption(Option.Restricted, (enabled) => enabled && restrictParameters());
  install(executionParameters());
  install(identityParameters());
  install(localeParameters());
  install(pathParameters(native));
  install(promptParameters(native));
  install(historyParameters(native));
  install(terminalParameters(terminal));
  install(generalSettings(native));
  if (native) {
    install(nativeExecutionParameters());
    for (const name of [...Object.keys(searchLists), "ZSH_EVAL_CONTEXT"]) tieToArray(name);
  }
  importEnvironment(environment);
  completeEnvironment();
  install(facts(terminal));
  if (terminal !== undefined) noteWindowSize(terminal.size);
}

/** One that takes the place of an inherited parameter is exported too. */
function install(table: ParameterTable): void {
  for (const name in table) {
    const binding = bindingOf(name);
    const parameter = table[name](name);
    // With a base of their own, they never take that of a value assigned to them.
    if (parameter.type === Type.Integer && parameter.has(Attribute.Special)) parameter.precision = 10;
    if (binding.parameter?.has(Attribute.Export)) parameter.attributes |= Attribute.Export;
    rebind(binding, parameter);
  }
}

/** Besides these, a restricted shell guards the specials that are marked so. */
const RESTRICTED_NAMES = [
  "HISTFILE",
  "LD_AOUT_LIBRARY_PATH",
  "LD_AOUT_PRELOAD",
  "LD_LIBRARY_PATH",
  "LD_PRELOAD",
  "SHELL",
];

function restrictParameters(): void {
  for (const name of RESTRICTED_NAMES) {
    const binding = bindingOf(name);
    if (binding.parameter === undefined) {
      rebind(binding, new Parameter(name, Type.Scalar, "", Attribute.Unset));
    }
    for (let parameter = binding.parameter; parameter !== undefined; parameter = parameter.outer) {
      parameter.setAttributes(Attribute.Restricted, true);
    }
  }
}

function tieToArray(scalarName: string): void {
  const arrayName = scalarName.toLowerCase();
  declaredParameter(scalarName)!.tie = { partner: arrayName, separator: DEFAULT_SEPARATOR };
  declaredParameter(arrayName)!.tie = { partner: scalarName, separator: DEFAULT_SEPARATOR };
}

function generalSettings(native: boolean): ParameterTable {
  return {
    HOME: storedSpecial("", Attribute.Unset),
    HOST: preset(hostName()),
    IFS: storedSpecial(native ? DEFAULT_IFS : " \t\n", Attribute.Restricted),
    MAILCHECK: preset(60),
    NULLCMD: storedSpecial("cat"),
    RANDOM: specialInteger(random),
    READNULLCMD: storedSpecial("more"),
    SECONDS: (name) => new Parameter(name, Type.Integer, 0, Attribute.Special).setAccessor(new Stopwatch()),
    TIMEFMT: preset(DEFAULT_TIME_FORMAT),
    TMPPREFIX: preset("/tmp/zsh"),
  };
}

/** What the environment cannot override. */
function facts(terminal: Terminal | undefined): ParameterTable {
  return {
    CPUTYPE: preset(ARCHITECTURE),
    DZSH_VERSION: preset(DZSH_VERSION),
    MACHTYPE: preset(ARCHITECTURE),
    OSTYPE: preset("linux-gnu"),
    TTY: preset(terminal?.path ?? ""),
    VENDOR: preset(ARCHITECTURE === "x86_64" ? "pc" : "unknown"),
    ZSH_ARGZERO: preset(execution.originalArgumentZero),
    ZSH_NAME: preset(execution.shellName),
    ZSH_PATCHLEVEL: preset(`dzsh-${DZSH_VERSION}`),
    ZSH_VERSION: preset(ZSH_VERSION),
    signals: preset([...SIGNAL_NAMES]),
  };
}

/** Adds what every child of the shell may count on. */
function completeEnvironment(): void {
  if (currentEmulation() === "zsh" && !findParameter("HOME")) {
    exportValue("HOME", userById(realUserId())?.home ?? "/");
  }
  if (!findParameter("LOGNAME")) exportValue("LOGNAME", loginName() ?? userName());
  exportValue("SHLVL", getNumber("SHLVL")! + 1);
  const directory = initialDirectory();
  setCurrentDirectory(directory);
  exportValue("PWD", directory);
  exportValue("OLDPWD", directory);
}

function exportValue(name: string, value: string | number): void {
  const parameter = bindingOf(name).parameter ??= preset(value)(name);
  parameter.write(value);
  parameter.setAttributes(Attribute.Export, true);
}

/** The inherited name may go through symbolic links, and is kept if it still leads here. */
function initialDirectory(): string {
  const here = stat(".");
  const leadsHere = (path: string | undefined): boolean =>
    path !== undefined && path[0] === "/" && !/\/\.\.?(\/|$)/.test(path) && isSameFile(stat(path), here);
  const home = currentEmulation() === "zsh" ? getScalar("HOME") : undefined;
  return [home, getScalar("PWD")].find(leadsHere) ?? workingDirectory() ?? ".";
}
