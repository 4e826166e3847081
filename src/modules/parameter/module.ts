/** zsh/parameter: the shell's own tables, as parameters. */
import { eventNumbers, eventText, historyWords } from "../../history/parameters.ts";
import { patternNames } from "../../pattern/disabled.ts";
import { aliases, reservedWords, suffixAliases } from "../../state/aliases.ts";
import { inZshOrder } from "../../state/association.ts";
import { directoryStack, setDirectoryStack } from "../../state/directories.ts";
import { type CallFrame, callStack } from "../../state/execution.ts";
import { type ParameterMaker, specialArray } from "../../state/special.ts";
import type { Module } from "../module.ts";
import {
  aliasesView,
  builtinsView,
  commandsView,
  functionSourcesView,
  functionsView,
  type State,
} from "./commands.ts";
import { jobDirectoriesView, jobStatesView, jobTextsView } from "./jobs.ts";
import {
  modulesView,
  namedDirectoriesView,
  optionsView,
  parametersView,
  userDirectoriesView,
  userGroupsView,
} from "./settings.ts";
import { tableView } from "./view.ts";

/** One element for each call under way, the innermost first. */
function callTrace(describe: (frame: CallFrame, outer: CallFrame | undefined) => string): ParameterMaker {
  return specialArray({
    get: () => callStack.map((frame, index) => describe(frame, callStack[index - 1])).reverse(),
  });
}

/** Lines count from the start of the calling function or `eval`, whose first lines are 0 and 1. */
function placeInFile({ caller, callerLine }: CallFrame, outer: CallFrame | undefined): string {
  if (outer === undefined || outer.kind === "source") return `${caller}:${callerLine}`;
  return `${outer.file}:${outer.fileLine + callerLine - (outer.kind === "eval" ? 1 : 0)}`;
}

const reservedWordList = (state: State): ParameterMaker =>
  specialArray({ get: () => inZshOrder(reservedWords.names(state), 23) });
const patternElementList = (state: State): ParameterMaker => specialArray({ get: () => patternNames(state) });

export const parameter: Module = {
  parameters: {
    aliases: tableView(aliasesView(aliases, "enabled", false, 23)),
    builtins: tableView(builtinsView("enabled")),
    commands: tableView(commandsView),
    dirstack: specialArray({
      get: () => [...directoryStack()],
      set: setDirectoryStack,
      unset: () => setDirectoryStack([]),
      reversible: true,
    }),
    dis_aliases: tableView(aliasesView(aliases, "disabled", false, 23)),
    dis_builtins: tableView(builtinsView("disabled")),
    dis_functions: tableView(functionsView("disabled")),
    dis_functions_source: tableView(functionSourcesView("disabled")),
    dis_galiases: tableView(aliasesView(aliases, "disabled", true, 23)),
    dis_patchars: patternElementList("disabled"),
    dis_reswords: reservedWordList("disabled"),
    dis_saliases: tableView(aliasesView(suffixAliases, "disabled", false, 11)),
    funcfiletrace: callTrace(placeInFile),
    funcsourcetrace: callTrace(({ file, fileLine }) => `${file}:${fileLine}`),
    funcstack: callTrace(({ name }) => name),
    functions: tableView(functionsView("enabled")),
    functions_source: tableView(functionSourcesView("enabled")),
    functrace: callTrace(({ caller, callerLine }) => `${caller}:${callerLine}`),
    galiases: tableView(aliasesView(aliases, "enabled", true, 23)),
    history: tableView({ keys: eventNumbers, get: eventText }),
    historywords: specialArray({ get: historyWords }),
    jobdirs: tableView(jobDirectoriesView),
    jobstates: tableView(jobStatesView),
    jobtexts: tableView(jobTextsView),
    modules: tableView(modulesView),
    nameddirs: tableView(namedDirectoriesView),
    options: tableView(optionsView),
    parameters: tableView(parametersView),
    patchars: patternElementList("enabled"),
    reswords: reservedWordList("enabled"),
    saliases: tableView(aliasesView(suffixAliases, "enabled", false, 11)),
    userdirs: tableView(userDirectoriesView),
    usergroups: tableView(userGroupsView),
  },
};
