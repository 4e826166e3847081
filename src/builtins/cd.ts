/** `cd`, `pwd`, and the builtins of the directory stack. */
import { runHook } from "../exec/functions.ts";
import { abbreviateDirectory } from "../expand/filename.ts";
import { assignScalar, unsetParameter } from "../state/assignment.ts";
import { errorText } from "../state/diagnostics.ts";
import {
  currentDirectory,
  directoryStack,
  previousDirectory,
  setCurrentDirectory,
  setDirectoryStack,
  setPreviousDirectory,
} from "../state/directories.ts";
import { currentEmulation, isSet, Option } from "../state/options.ts";
import { Attribute, Type } from "../state/parameter.ts";
import { bindingOf } from "../state/scope.ts";
import { getNumber, getScalar } from "../state/values.ts";
import { isDirectory } from "../sys/file-status.ts";
import { canAccess, workingDirectory } from "../sys/files.ts";
import { Access } from "../sys/platform.ts";
import type { Builtin, Call } from "./builtin.ts";
import { destinations, enterDestination } from "./cd-search.ts";

/** Where to go, and the stack that will lie beneath. */
interface Move {
  readonly target: string;
  readonly stack: readonly string[];
  readonly surprising?: boolean;
}

const wholeStack = (): string[] => [currentDirectory(), ...directoryStack()];

/** Reads the options, among which `-` and `-1` do not belong. */
function readArguments(call: Call, letters: string, maximum: number): readonly string[] {
  const words = [...call.operands];
  const isOption = (word = ""): boolean =>
    word[0] === "-" && word.length > 1 && [...word.slice(1)].every((letter) => letters.includes(letter));
  while (isOption(words[0])) call.on += words.shift()!.slice(1);
  if (words[0] === "--") words.shift();
  if (words.length > maximum) call.refuse("too many arguments");
  if (isSet(Option.Restricted)) call.refuse("restricted");
  return words;
}

/** The place in the list of `dirs` that `+n` or `-n` names. */
function stackIndex(call: Call, words: readonly string[]): number | undefined {
  if (words.length !== 1 || isSet(Option.PosixCd) || !/^[-+]\d+$/.test(words[0])) return undefined;
  const count = Number(words[0].slice(1)), last = directoryStack().length;
  if (count > last) call.refuse("no such entry in dir stack");
  return (words[0][0] === "+") !== isSet(Option.PushdMinus) ? count : last - count;
}

/** Native zsh takes an unset `HOME` for an empty one, and stays where it is. */
function home(call: Call): string {
  return getScalar("HOME") ?? (currentEmulation() === "zsh" ? "" : call.refuse("HOME not set"));
}

function moveByName(call: Call, words: readonly string[], stack: readonly string[]): Move {
  if (words.length === 0) return { target: home(call), stack };
  if (words.length === 1) {
    return words[0] === "-"
      ? { target: previousDirectory(), stack, surprising: true }
      : { target: words[0], stack };
  }
  if (!currentDirectory().includes(words[0])) call.refuse(`string not in pwd: ${words[0]}`);
  return { target: currentDirectory().replace(words[0], () => words[1]), stack, surprising: true };
}

function cd(call: Call): number {
  const words = readArguments(call, "qsLP", 2);
  const index = stackIndex(call, words);
  const kept = (stack: readonly string[]) => isSet(Option.AutoPushd) ? stack : stack.slice(1);
  const move = index === undefined
    ? moveByName(call, words, kept(wholeStack()))
    : { target: wholeStack()[index], stack: kept(wholeStack().toSpliced(index, 1)), surprising: true };
  const surprising = go(call, move);
  if (surprising && !isSet(Option.CdSilent) && (isSet(Option.Interactive) || isSet(Option.PosixCd))) {
    call.writeLine(abbreviateDirectory(currentDirectory()));
  }
  return settle(call);
}

function pushd(call: Call): number {
  const words = readArguments(call, "qsLP", 2);
  const index = stackIndex(call, words);
  const stack = wholeStack();
  if (index !== undefined) {
    go(call, { target: stack[index], stack: [...stack.slice(index + 1), ...stack.slice(0, index)] });
  } else if (words.length === 0 && stack.length > 1 && !isSet(Option.PushdToHome)) {
    go(call, { target: stack[1], stack: stack.toSpliced(1, 1) });
  } else go(call, moveByName(call, words, stack));
  return showStackAndSettle(call);
}

function popd(call: Call): number {
  const words = readArguments(call, "q", 1);
  const index = stackIndex(call, words);
  const stack = directoryStack();
  if (words.length === 0 && stack.length === 0) return call.error("directory stack empty");
  if (index) record(currentDirectory(), stack.toSpliced(index - 1, 1));
  else if ((words.length === 0 || index === 0) && stack.length > 0) {
    // The entry goes even if it cannot be entered, or a deleted directory would block the stack.
    setDirectoryStack(stack.slice(1));
    go(call, { target: stack[0], stack: stack.slice(1) });
  } else {
    // zsh takes any other argument for a directory that is pushed and popped at once.
    go(call, { target: currentDirectory(), stack });
  }
  return showStackAndSettle(call);
}

function resolvesLinks(call: Call): boolean {
  return call.has("P") || (isSet(Option.ChaseLinks) && !call.has("L"));
}

/** Returns whether the user may want to be told where the shell now is. */
function go(call: Call, move: Move): boolean {
  const reached = enterDestination(move.target, { resolve: resolvesLinks(call), refuse: call.has("s") }) ??
    call.refuse(`${errorText()}: ${move.target}`);
  record(reached.path, move.stack);
  return move.surprising || reached.surprising;
}

function record(path: string, stack: readonly string[]): void {
  const duplicate = isSet(Option.PushdIgnoreDups) ? stack.indexOf(path) : -1;
  setDirectoryStack(duplicate < 0 ? stack : stack.toSpliced(duplicate, 1));
  setPreviousDirectory(currentDirectory());
  setCurrentDirectory(path);
  exportScalar("PWD", path);
  exportScalar("OLDPWD", previousDirectory());
}

function exportScalar(name: string, value: string): void {
  const binding = bindingOf(name);
  if (binding.parameter !== undefined && binding.parameter.type !== Type.Scalar) {
    binding.parameter.setAttributes(Attribute.Readonly, false);
    unsetParameter(name);
  }
  assignScalar(binding, value).setAttributes(Attribute.Export, true);
}

function showStackAndSettle(call: Call): number {
  if (isSet(Option.Interactive) && !isSet(Option.PushdSilent) && !call.has("q")) printStack(call);
  return settle(call);
}

/** Runs the hook, and only then trims the stack, as zsh does. */
function settle(call: Call): number {
  if (!call.has("q")) runHook("chpwd", []);
  const size = getNumber("DIRSTACKSIZE") ?? 0;
  if (size > 0) setDirectoryStack(directoryStack().slice(0, Math.max(size, 2) - 1));
  return 0;
}

function printStack(call: Call): void {
  const entries = wholeStack().map((path, index) =>
    (call.has("v") ? `${index}\t` : "") + (call.has("l") ? path : abbreviateDirectory(path))
  );
  call.writeLine(entries.join(call.hasAny("pv") ? "\n" : " "));
}

function dirs(call: Call): number {
  if (call.hasAny("pv") || (call.operands.length === 0 && !call.has("c"))) printStack(call);
  else setDirectoryStack(call.operands);
  return 0;
}

function pwd(call: Call): number {
  call.writeLine(
    (call.has("r") || resolvesLinks(call) ? workingDirectory() : undefined) ?? currentDirectory(),
  );
  return 0;
}

/** For AUTO_CD: the argument for `cd`, if a command word names a directory that can be entered. */
export function autoCdTarget(word: string): string | undefined {
  const canEnter = (path: string): boolean => isDirectory(path) && canAccess(path, Access.X_OK);
  if (canEnter(word)) return word;
  if (canAccess(word, Access.X_OK)) return undefined;
  return destinations(word).some(({ path }) => canEnter(path)) ? word : undefined;
}

export const cdBuiltins: Record<string, Builtin> = {
  cd: { keepsDoubleDash: true, undoable: true, run: cd },
  chdir: { keepsDoubleDash: true, undoable: true, run: cd },
  dirs: { options: "clpv", undoable: true, run: dirs },
  popd: { keepsDoubleDash: true, undoable: true, run: popd },
  pushd: { keepsDoubleDash: true, undoable: true, run: pushd },
  pwd: { options: "rLP", maximumOperands: 0, undoable: true, run: pwd },
};
