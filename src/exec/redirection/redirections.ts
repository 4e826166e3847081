/** The manual's Redirection chapter: what each operator opens, duplicates or closes. */
import { assignInteger, readReference } from "../../expand/reference.ts";
import { compileText } from "../../expand/substitutions.ts";
import { parseQuoted } from "../../expand/syntax/word-parser.ts";
import { WordList } from "../../expand/word-list.ts";
import { compileScalar, partsOf } from "../../expand/words.ts";
import { errorText, warn } from "../../state/diagnostics.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { standardOutput } from "../../state/output.ts";
import { Attribute } from "../../state/parameter.ts";
import { findParameter } from "../../state/scope.ts";
import { getScalar } from "../../state/values.ts";
import type { Redirection, RedirectionOperator } from "../../syntax/tree.ts";
import {
  close,
  control,
  createMemoryFile,
  FIRST_PRIVATE_FD,
  isOpen,
  makePrivate,
} from "../../sys/descriptors.ts";
import { fstat, isSameFile, stat } from "../../sys/file-status.ts";
import { probing } from "../../sys/gate.ts";
import { Control } from "../../sys/platform.ts";
import { compileProcessPipe } from "../process-substitution.ts";
import { coprocess, isShellDescriptor, userDescriptors } from "../user-descriptors.ts";
import { type Direction, type Pipes, RedirectionFrame } from "./frame.ts";
import { openTarget } from "./open.ts";

type Step = (frame: RedirectionFrame) => void;

/**
 * Gives `undefined`, with nothing left changed, if a redirection fails. The earlier ones apply to the message only
 * where zsh would be in a child process.
 */
export type Redirector = (isInChild?: boolean) => RedirectionFrame | undefined;

/** Ends the command, but not the script. */
class RedirectionFailure {
  constructor(readonly message: string) {}
}

function refuse(message: string): never {
  throw new RedirectionFailure(message);
}

export function compileRedirections(redirections: readonly Redirection[], pipes: Pipes): Redirector {
  const steps = redirections.map(compileStep);
  return (isInChild) => {
    const frame = new RedirectionFrame(pipes);
    try {
      for (const step of steps) step(frame);
      frame.start();
      return frame;
    } catch (thrown) {
      if (isInChild && thrown instanceof RedirectionFailure) warn(thrown.message);
      frame.restore();
      if (!(thrown instanceof RedirectionFailure)) throw thrown;
      if (!isInChild) warn(thrown.message);
      return undefined;
    }
  };
}

const directionOf = (operator: RedirectionOperator): Direction =>
  operator[0] === "<" && operator !== "<>" ? "input" : "output";

/** A captured standard output is no real descriptor, so using it needs a real subshell. */
function touch(fd: number): void {
  if (fd === 1 && standardOutput.capture !== undefined) requireOwnProcess();
}

/** A link can lead to the real standard output too, which is not what a capture stands for. */
function mayNameDescriptor(path: string): boolean {
  return /^\/(dev\/(fd\/|stdout)|proc\/)/.test(path) ||
    (standardOutput.capture !== undefined && path !== "/dev/null" &&
      isSameFile(probing(() => stat(path)), fstat(1)));
}

function compileStep(redirection: Redirection): Step {
  const step = compileOperation(redirection);
  return (frame) => {
    if (redirection.variable !== undefined) requireOwnProcess();
    step(frame);
  };
}

function compileOperation(redirection: Redirection): Step {
  const { operator, target, document } = redirection;
  if (document !== undefined || operator === "<<<") {
    const word = document ? undefined : compileScalar(target);
    const text = word
      ? () => `${word()}\n`
      : document!.literal
      ? () => document!.text
      : compileText(parseQuoted(document!.text, target.dialect));
    return (frame) => {
      const fd = createMemoryFile(text());
      attach(
        frame,
        redirection,
        fd >= 0 ? makePrivate(fd) : refuse(`can't create temp file for here document: ${errorText()}`),
      );
    };
  }
  const [part, more] = partsOf(target);
  if (
    more === undefined && part.kind === "process" &&
    part.operator === (directionOf(operator) === "input" ? "<" : ">")
  ) {
    const start = compileProcessPipe(part.operator, part.code);
    return (frame) => {
      const { fd, child } = start();
      if (part.operator === ">" && redirection.variable === undefined) frame.helpers.push(child);
      attach(frame, redirection, fd, operator[0] === "&" || operator === ">&");
    };
  }
  const many = new WordList([target]), one = compileScalar(target);
  const apply = operator === "<&" || operator === ">&" ? duplicate : openFile;
  return (frame) => {
    const names = isSet(Option.Multios) ? many.expand() : [one()];
    for (const name of names.length === 0 ? [""] : names) apply(frame, redirection, name);
  };
}

function openFile(frame: RedirectionFrame, redirection: Redirection, path: string): void {
  const { operator, fd, variable } = redirection;
  const withErrors = operator[0] === "&";
  if (operator !== "<" && isSet(Option.Restricted)) {
    refuse("writing redirection not allowed in restricted mode");
  }
  if (mayNameDescriptor(path)) requireOwnProcess();
  if (variable === undefined) frame.save(fd);
  else checkVariable(variable);
  if (withErrors) frame.save(2);
  const opened = openTarget(path, operator);
  attach(frame, redirection, opened >= 0 ? opened : refuse(`${errorText()}: ${path}`), withErrors);
}

/** Hands a newly opened descriptor to the redirection. */
function attach(frame: RedirectionFrame, redirection: Redirection, opened: number, withErrors = false): void {
  const source = opened === redirection.fd || (withErrors && opened === 2) ? makePrivate(opened) : opened;
  try {
    connect(frame, redirection, source);
    if (withErrors) frame.redirect(2, source, "output");
  } finally {
    close(source);
  }
}

function connect(frame: RedirectionFrame, { operator, fd, variable }: Redirection, source: number): void {
  if (variable === undefined) return frame.redirect(fd, source, directionOf(operator));
  checkVariable(variable);
  const allocated = control(source, Control.F_DUPFD, FIRST_PRIVATE_FD);
  if (allocated < 0) refuse(`cannot move fd ${source}: ${errorText()}`);
  userDescriptors.add(allocated);
  assignInteger(variable, allocated);
}

function checkVariable(name: string): void {
  if (findParameter(name)?.has(Attribute.Readonly)) {
    refuse(`can't allocate file descriptor to readonly parameter ${name}`);
  }
  const held = getScalar(name);
  if (!isSet(Option.Clobber) && held !== undefined && userDescriptors.has(Number(held))) {
    refuse(`can't clobber parameter ${name} containing file descriptor ${held}`);
  }
}

function duplicate(frame: RedirectionFrame, redirection: Redirection, word: string): void {
  const { operator, fd, variable } = redirection;
  if (word === "-") return variable === undefined ? frame.close(fd) : closeVariable(variable);
  if (word !== "p" && !/^\d+$/.test(word)) {
    return operator === ">&"
      ? openFile(frame, { ...redirection, operator: "&>" }, word)
      : refuse("file number expected");
  }
  const source = word !== "p" ? Number(word) : operator === ">&" ? coprocess.writer : coprocess.reader;
  touch(source);
  const isCoprocess = source === coprocess.reader || source === coprocess.writer;
  if (source > 0x7fffffff || !isOpen(source) || (isShellDescriptor(source) && !isCoprocess)) {
    refuse(`${word === "p" ? "coprocess" : word}: bad file descriptor`);
  }
  connect(frame, redirection, source);
}

function closeVariable(name: string): void {
  const text = `${readReference(name) ?? ""}`;
  if (findParameter(name)?.has(Attribute.Readonly)) {
    refuse(`can't close file descriptor from readonly parameter ${name}`);
  }
  if (!/^\d+$/.test(text)) refuse(`parameter ${name} does not contain a file descriptor`);
  const fd = Number(text);
  if (isShellDescriptor(fd)) refuse(`file descriptor ${fd} used by shell, not closed`);
  userDescriptors.delete(fd);
  if (!close(fd)) warn(`failed to close file descriptor ${fd}: ${errorText()}`);
}
