/** Calling a function: all that is saved on the way in, and put back on the way out. */
import { js } from "../codegen/code.ts";
import { Tiered } from "../codegen/inlining.ts";
import { markDisabledPatterns, restoreDisabledPatterns } from "../pattern/disabled.ts";
import { fail, warn } from "../state/diagnostics.ts";
import { callStack, evalContext, execution } from "../state/execution.ts";
import {
  type FunctionWrapper,
  functionWrappers,
  hasTrace,
  type ShellFunction,
  type StickyEmulation,
  Trace,
} from "../state/functions.ts";
import {
  currentEmulation,
  emulate,
  isSet,
  markOptions,
  Option,
  releaseOptions,
  setEmulationName,
  setOption,
} from "../state/options.ts";
import { bindingOf, enterScope, leaveScope, scope } from "../state/scope.ts";
import { EXIT_SIGNAL } from "../state/signal-names.ts";
import type { List } from "../syntax/tree.ts";
import { watchMemory } from "../sys/memory-budget.ts";
import { runAutoloaded } from "./autoload.ts";
import { redirected } from "./commands.ts";
import { exitShell } from "./exit.ts";
import { commandCode, flow, type Runner, Tolerance, Unwinding } from "./flow.ts";
import { compileList } from "./lists.ts";
import { NO_PIPES } from "./redirection/frame.ts";
import { compileRedirections } from "./redirection/redirections.ts";
import { enterTrapScope, leaveTrapScope } from "./trap-table.ts";
import { runPseudoTrap } from "./traps.ts";

export const ANONYMOUS = "(anon)";

const bodies = new WeakMap<List, Tiered<number>>();
const nestingLimit = bindingOf("FUNCNEST");

/** Runs the body of a function, within its call. */
export function runBody(body: List): number {
  let compiled = bodies.get(body);
  if (compiled === undefined) {
    const run = compileList(body);
    bodies.set(body, compiled = new Tiered(run, () => js`${commandCode(run)} return ${execution}.status;`));
  }
  return compiled.run();
}

/** `functions -T` and `-W` hold for the function itself, and not for those that it calls. */
let innermost: Pick<ShellFunction, "trace" | "warnsNested"> = {};

/** The options that are local to every function. */
const isAlwaysLocal = (option: Option): boolean =>
  option === Option.Xtrace || option === Option.PrintExitValue || option === Option.LocalOptions ||
  option === Option.LocalLoops ||
  option === Option.WarnNestedVar;
const isLocalOnRequest = (option: Option): boolean =>
  option !== Option.Privileged && option !== Option.Restricted;

function isSameEmulation(a: StickyEmulation, b: StickyEmulation | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** Returns whether the function brings an emulation of its own. */
function enterOptions(definition: ShellFunction): boolean {
  const { sticky } = definition;
  const switches = sticky !== undefined && !isSameEmulation(sticky, execution.sticky);
  if (switches) {
    emulate(sticky.emulation, sticky.fully);
    for (const { option, value } of sticky.settings) setOption(option, value);
  }
  execution.sticky = sticky;
  setOption(Option.PrintExitValue, false);
  const inherits = definition.name === ANONYMOUS && !definition.trace;
  if (!inherits) {
    if (definition.trace || hasTrace(innermost, Trace.Local)) {
      setOption(Option.Xtrace, Boolean(definition.trace));
    }
    if (definition.warnsNested || innermost.warnsNested) {
      setOption(Option.WarnNestedVar, definition.warnsNested === true);
    }
    innermost = definition;
  }
  return switches;
}

function failTooDeep(name: string): never {
  const { scriptName } = execution;
  execution.scriptName = name;
  try {
    return fail("maximum nested function level reached; increase FUNCNEST?");
  } finally {
    execution.scriptName = scriptName;
  }
}

function finishFlow(): void {
  flow.returned = flow.unwinding === Unwinding.Return;
  if (flow.returned) flow.unwinding = Unwinding.None;
  else if (
    flow.unwinding !== Unwinding.None && flow.unwinding !== Unwinding.Exit && isSet(Option.LocalLoops)
  ) {
    if (flow.unwinding === Unwinding.Continue) warn("`continue' active at end of function scope");
    warn("`break' active at end of function scope");
    flow.unwinding = Unwinding.None;
  }
}

/** `name` is the name that it was called by. */
export function callFunction(
  definition: ShellFunction,
  args: readonly string[],
  name = definition.name,
): number {
  if (definition.redirections === undefined) return enterWrapped(definition, args, name);
  return redirected(
    compileRedirections(definition.redirections, NO_PIPES),
    () => enterWrapped(definition, args, name),
  );
}

function enterWrapped(definition: ShellFunction, args: readonly string[], name: string): number {
  if (functionWrappers.length === 0) return enterFunction(definition, args, name);
  return throughWrappers(functionWrappers, name, () => enterFunction(definition, args, name));
}

function throughWrappers(wrappers: readonly FunctionWrapper[], name: string, run: Runner): number {
  return wrappers[0](name, wrappers.length === 1 ? run : () => throughWrappers(wrappers.slice(1), name, run));
}

/** Puts the call in `$funcstack` and its kin. */
export function pushCall(definition: ShellFunction, name: string): void {
  callStack.push({
    kind: "function",
    name,
    caller: callStack.length > 0 ? callStack[callStack.length - 1].name : execution.argumentZero,
    callerLine: execution.line,
    file: definition.file ?? "",
    fileLine: definition.line,
  });
}

function enterFunction(definition: ShellFunction, args: readonly string[], name: string): number {
  const limit = Number(nestingLimit.parameter?.read() ?? -1);
  if (limit >= 0 && scope.level >= limit) failTooDeep(name);
  watchMemory();
  const {
    positional,
    argumentZero,
    scriptName,
    line,
    optionIndex,
    optionOffset,
    sticky,
    pipeStatus,
    lastArgument,
    construct,
  } = execution;
  const { tolerance } = flow;
  const outerFunction = innermost, emulation = currentEmulation();

  pushCall(definition, name);
  evalContext.push("shfunc");
  const hiddenTrap = enterTrapScope(),
    patterns = markDisabledPatterns(),
    options = markOptions(),
    locals = enterScope();
  const keepsOptionIndex = isSet(Option.PosixBuiltins);
  const switchesEmulation = enterOptions(definition);
  execution.positional = args;
  execution.construct = undefined;
  execution.scriptName = name;
  const setsArgumentZero = isSet(Option.FunctionArgzero);
  if (setsArgumentZero) execution.argumentZero = name;
  if (!keepsOptionIndex) {
    execution.optionIndex = 1;
    execution.optionOffset = 0;
  }
  flow.tolerance &= ~Tolerance.ErrReturn;

  let exitTrap;
  try {
    execution.status = definition.body === undefined ? runAutoloaded(definition) : runBody(definition.body);
  } finally {
    leaveScope(locals);
    const restoresAll = switchesEmulation || isSet(Option.LocalOptions);
    if (isSet(Option.LocalPatterns)) restoreDisabledPatterns(patterns);
    releaseOptions(options, restoresAll ? isLocalOnRequest : isAlwaysLocal);
    if (restoresAll) setEmulationName(emulation);
    exitTrap = leaveTrapScope(hiddenTrap);
    evalContext.pop();
    callStack.pop();
    execution.construct = construct;
    innermost = outerFunction;
    flow.tolerance = tolerance;
    execution.positional = positional;
    if (setsArgumentZero) execution.argumentZero = argumentZero;
    execution.scriptName = scriptName;
    execution.line = line;
    execution.sticky = sticky;
    execution.pipeStatus = pipeStatus;
    execution.lastArgument = lastArgument;
    if (!keepsOptionIndex) {
      execution.optionIndex = optionIndex;
      execution.optionOffset = optionOffset;
    }
  }
  finishFlow();
  if (exitTrap !== undefined) runPseudoTrap(EXIT_SIGNAL, exitTrap);
  if (flow.unwinding === Unwinding.Exit && scope.level <= execution.subshellLevel) exitShell(flow.exitStatus);
  return execution.status;
}
