/** Gives each layer what it needs from those above it. */
import { connectArithmeticEnvironment } from "../arith/environment.ts";
import { evaluateArithmetic } from "../arith/evaluate.ts";
import { toCommand } from "../builtins/invoke.ts";
import { registerBuiltins } from "../builtins/registry.ts";
import { builtins } from "../exec/builtin-table.ts";
import { compileCommandSubstitution } from "../exec/command-substitution.ts";
import { connectModuleLoader } from "../exec/conditions.ts";
import { evaluateCode } from "../exec/evaluate.ts";
import { callFunction } from "../exec/function-calls.ts";
import { startMonitoring } from "../exec/jobs/control.ts";
import { findJobByText } from "../exec/jobs/specs.ts";
import { listJobs } from "../exec/jobs/table.ts";
import { compileProcessSubstitution } from "../exec/process-substitution.ts";
import { NO_MODIFIERS, resolveCommand } from "../exec/resolution.ts";
import { commandHooks } from "../exec/simple-command.ts";
import { traps } from "../exec/trap-table.ts";
import { runPendingTraps } from "../exec/traps.ts";
import { connectExecutor } from "../expand/executor.ts";
import { compileElement, compileElementText } from "../expand/subscript/arithmetic-element.ts";
import { requireModule } from "../modules/loader.ts";
import { zmodload } from "../modules/zmodload/builtin.ts";
import { connectArithmetic } from "../state/assignment.ts";
import { findCommand } from "../state/commands.ts";
import { errorText, fail, warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { functions } from "../state/functions.ts";
import { interaction } from "../state/interaction.ts";
import { connectInterrupts } from "../state/interrupts.ts";
import { terminalOptions } from "../state/option-changes.ts";
import { isSet, Option } from "../state/options.ts";
import { connectTextSettings } from "../state/text-settings.ts";
import { gatheredOutput } from "../sys/gathered-output.ts";
import { loadNow } from "../sys/on-demand.ts";
import { Signal } from "../sys/platform.ts";

/** Calls a function on the shell's own behalf, which leaves `$?` as it was. */
function callQuietly(name: string, args: readonly string[], calledAs = name): number | undefined {
  const definition = functions.get(name);
  const status = execution.status;
  try {
    return definition && callFunction(definition, args, calledAs);
  } finally {
    execution.status = status;
  }
}

/** `%job`, and under AUTO_RESUME the start of a job's text, stand for `fg`. */
function jobCommand(words: string[]): string[] | undefined {
  if (words[0][0] === "%") return functions.get(words[0]) ? undefined : ["fg", ...words];
  const resumes = words.length === 1 && isSet(Option.AutoResume) &&
    findJobByText((text) => text.startsWith(words[0]));
  return resumes ? ["fg", words[0]] : undefined;
}

function autoCd(words: string[]): string[] | undefined {
  if (words.length !== 1 || !isSet(Option.AutoCd) || !isSet(Option.ShinStdin)) return undefined;
  if (resolveCommand(words[0], NO_MODIFIERS).kind !== "program" || findCommand(words[0]) !== undefined) {
    return undefined;
  }
  const directory = loadNow(import.meta, () => import("../builtins/cd.ts")).autoCdTarget(words[0]);
  return directory === undefined ? undefined : ["cd", "--", directory];
}

export function wireLayers(): void {
  connectTextSettings();
  gatheredOutput.onFailure = (error) => warn(`write error: ${errorText(error)}`);
  gatheredOutput.outlivesBrokenPipe = () => traps[Signal.SIGPIPE] !== undefined;
  connectArithmetic(evaluateArithmetic);
  connectArithmeticEnvironment({
    compileElement,
    compileElementText,
    callShellFunction: (name, { implementation }, args) =>
      callQuietly(implementation, args, name) ?? fail(`no such function: ${implementation}`),
  });
  connectExecutor({
    commandSubstitution: compileCommandSubstitution,
    processSubstitution: compileProcessSubstitution,
    evaluate: evaluateCode,
    callFunction: callQuietly,
    jobCount: () => listJobs().length,
  });
  connectInterrupts(runPendingTraps);
  connectModuleLoader(requireModule);
  const history = () => loadNow(import.meta, () => import("../history/history.ts"));
  interaction.history = {
    eventNumber: () => history().currentNumber(),
    add: (text, words) => history().addPrinted(text, words),
  };
  commandHooks.reinterpret = (words) => jobCommand(words) ?? autoCd(words);
  terminalOptions.startMonitoring = startMonitoring;
  registerBuiltins();
  builtins.set("zmodload", toCommand(zmodload));
}
