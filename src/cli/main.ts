/** From the process's arguments to a running shell. */
import { tiers } from "../codegen/inlining.ts";
import { toAbort } from "../exec/errors.ts";
import { shutdownSteps } from "../exec/exit.ts";
import { inProcess } from "../exec/in-process.ts";
import { startMonitoring, updateJobSignals } from "../exec/jobs/control.ts";
import { readLineFrom } from "../exec/line-reader.ts";
import { streamedScript } from "../exec/script-text.ts";
import { initializeSignals } from "../exec/signal-policy.ts";
import { linesOf } from "../exec/source.ts";
import { declareAutoloadedFeatures } from "../modules/loader.ts";
import { reservedWords } from "../state/aliases.ts";
import { setScalar } from "../state/assignment.ts";
import { Abort, warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import {
  emulate,
  emulatesPosixShell,
  emulationNamed,
  isSet,
  observeOption,
  Option,
  setOption,
} from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { createShellParameters } from "../state/shell-parameters.ts";
import { shellTerminal } from "../state/terminal.ts";
import { isTerminal } from "../sys/descriptors.ts";
import { executable } from "../sys/executable.ts";
import { readFile } from "../sys/files.ts";
import { loadNow } from "../sys/on-demand.ts";
import { exitProcess, processId } from "../sys/process.ts";
import { processArguments, processEnvironment, releaseRuntimeResources } from "../sys/startup.ts";
import { effectiveGroupId, effectiveUserId, realGroupId, realUserId } from "../sys/users.ts";
import { identify, type Invocation, parseInvocation, UsageError } from "./invocation.ts";
import type { Sandbox } from "./permissions/sandbox.ts";
import { findScript, runCommandString, runScript } from "./scripts.ts";
import { STARTER_FILE } from "./starter.ts";
import { runShutdownFiles, runStartupFiles } from "./startup-files.ts";
import { wireLayers } from "./wiring.ts";

/** Sets the emulation and options. RESTRICTED is only reported, since the start-up files run without it. */
function configure(
  argv: readonly string[],
  environment: readonly string[],
): Invocation & { restricted: boolean } {
  const identity = identify(argv[0], environment.find((entry) => entry.startsWith("SHELL="))?.slice(6));
  execution.shellName = identity.name;
  execution.argumentZero = execution.originalArgumentZero = argv[0];
  const overridden = argv[1] === "--emulate";
  if (overridden && argv.length < 3) throw new UsageError("--emulate: argument required");
  emulate(overridden ? emulationNamed(argv[2]) : identity.emulation, true);
  if (emulatesPosixShell()) reservedWords.setDisabled("repeat", true);
  setOption(Option.Login, identity.login);
  setOption(Option.Privileged, realUserId() !== effectiveUserId() || realGroupId() !== effectiveGroupId());

  const given = new Map<Option, boolean>();
  const invocation = parseInvocation(argv.slice(overridden ? 3 : 1), ({ option, value }) => {
    given.set(option, value);
    if (option !== Option.Restricted) setOption(option, value);
  });
  const byDefault = (option: Option, value: boolean): void => setOption(option, given.get(option) ?? value);
  if (invocation.command === undefined && invocation.operands.length === 0) setOption(Option.ShinStdin, true);
  byDefault(Option.Interactive, isSet(Option.ShinStdin) && invocation.command === undefined && isTerminal(0));
  byDefault(Option.HashDirs, isSet(Option.Interactive));
  const hasTerminal = isSet(Option.Interactive) && shellTerminal() >= 0;
  setOption(Option.Monitor, (given.get(Option.Monitor) ?? hasTerminal) && startMonitoring());
  setOption(Option.Zle, hasTerminal && (given.get(Option.Zle) ?? true));
  return { ...invocation, restricted: given.get(Option.Restricted) ?? identity.restricted };
}

/** From source, Deno's own grants count even with no flag. */
function createSandbox(
  flags: readonly string[],
  environment: readonly string[],
  script?: string,
): Sandbox | undefined {
  if (flags.length === 0 && executable !== undefined) return undefined;
  const { Sandbox } = loadNow(import.meta, () => import("./permissions/sandbox.ts"));
  return new Sandbox(flags, environment, script);
}

function answer(query: Invocation["query"]): string {
  if (query === "init") return readFile(STARTER_FILE)!;
  const { helpText, versionText } = loadNow(import.meta, () => import("./help.ts"));
  return query === "help" ? helpText(execution.argumentZero) : versionText();
}

function run(): never {
  const environment = processEnvironment();
  const { query, permissionFlags, command, operands, restricted } = configure(
    processArguments(),
    environment,
  );
  if (query !== undefined) exitProcess(writeTo(1, answer(query)) ? 0 : 1);

  const scriptName = command === undefined && !isSet(Option.ShinStdin) ? operands[0] : undefined;
  const namesItself = scriptName !== undefined || (command !== undefined && operands.length > 0);
  execution.positional = operands.slice(namesItself ? 1 : 0);
  execution.shellId = processId();
  if (namesItself) execution.originalArgumentZero = operands[0];
  const sandbox = createSandbox(permissionFlags, environment, scriptName);
  createShellParameters(sandbox?.environment ?? environment);
  sandbox?.close();
  inProcess.enabled = !environment.includes("DZSH_FORK_SUBSHELLS=1");
  if (environment.includes("DZSH_ALWAYS_HOT=1")) tiers.hotAfter = 1;
  declareAutoloadedFeatures();
  initializeSignals();
  observeOption(Option.Monitor, updateJobSignals);
  if (command !== undefined) setScalar("ZSH_EXECUTION_STRING", command);
  if (scriptName !== undefined) setScalar("ZSH_SCRIPT", scriptName);
  shutdownSteps.push((reason) => reason === "normal" && runShutdownFiles());
  if (isSet(Option.Interactive)) {
    loadNow(import.meta, () => import("./interactive-setup.ts")).prepareInteraction();
  }
  runStartupFiles();
  sandbox?.beginScript();
  if (restricted) setOption(Option.Restricted, true);

  const script = scriptName === undefined ? undefined : findScript(scriptName);
  execution.argumentZero = execution.originalArgumentZero;
  if (command !== undefined) {
    // Started under another shell's name, zsh still signs the messages of `-c` with its own.
    execution.scriptName = execution.scriptFile = emulatesPosixShell() ? "zsh" : execution.shellName;
    runCommandString(command, !sandbox?.outlivesCommands);
  }
  if (script !== undefined) {
    execution.scriptName = execution.scriptFile = script.path;
    runScript(linesOf(script.text));
  }
  if (!isSet(Option.Interactive)) runScript(streamedScript(() => readLineFrom(0), "standard input"));
  return loadNow(import.meta, () => import("./interactive.ts")).runInteractively();
}

export function main(): never {
  try {
    releaseRuntimeResources();
    wireLayers();
    return run();
  } catch (thrown) {
    if (thrown instanceof Abort || thrown instanceof Error) return exitProcess(toAbort(thrown).status);
    warn(thrown instanceof UsageError ? thrown.message : "internal error");
    return exitProcess(1);
  }
}
