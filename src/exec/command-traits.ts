/** What can be told of a simple command before it runs, which decides whether the shell must fork for it. */
import { WordList } from "../expand/word-list.ts";
import { attemptQuietly } from "../state/diagnostics.ts";
import type { Declaration, Redirection, SimpleCommand, Word } from "../syntax/tree.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { probing } from "../sys/gate.ts";
import { Mode } from "../sys/platform.ts";
import type { Pipes } from "./redirection/frame.ts";

/** A process cannot always take back a change to one of these. */
const IDENTITY_PARAMETERS: readonly string[] = ["UID", "EUID", "GID", "EGID", "USERNAME"];

/** Arithmetic with an assignment in it, or `${name=word}` and its kin. */
const ASSIGNING_EXPANSION =
  /\$(\(\(|\[)[^\n]*(\+\+|--|(<<|>>|[^=!<>])=(?!=))|\$\{(\([^)]*\))?\w+(\[[^\]]*\])?:{0,2}=/;

type Expanded = Pick<Word, "text">;

export function valuesOf({ assignments }: SimpleCommand | Declaration): Word[] {
  return assignments.flatMap(({ value }) => value);
}

function targetsOf({ redirections }: SimpleCommand | Declaration): Expanded[] {
  return redirections.flatMap(({ target, document }) => document?.literal ? [] : document ?? target);
}

export function runsCommands(words: readonly Expanded[]): boolean {
  return words.some(({ text }) => /[$<>=]\((?!\()|`/.test(text));
}

/** zsh expands a program's assignments and redirections in its child, so whatever they change is lost. */
export function changesShell(command: SimpleCommand | Declaration): boolean {
  const expanded = [...valuesOf(command), ...targetsOf(command)];
  return command.assignments.some(({ target }) => IDENTITY_PARAMETERS.includes(target.text)) ||
    expanded.some(({ text }) => ASSIGNING_EXPANSION.test(text));
}

/** Whether a descriptor gets more than one target, if pipes are counted. */
function sharesDescriptor(redirections: readonly Redirection[], pipes: Pipes): boolean {
  return redirections.some(({ fd, operator }, index) =>
    (fd === 0 && pipes.input) || (fd === 1 && pipes.output) ||
    (operator[0] === "&" && redirections.length > 1) ||
    redirections.findIndex((other) => other.fd === fd) < index
  );
}

const isInline = ({ operator, document }: Redirection): boolean =>
  document !== undefined || operator === "<<<";

/** Whether the redirections could start processes, such as those of MULTIOS, that the shell must wait for. */
export function mayNeedHelpers({ redirections }: SimpleCommand | Declaration, pipes: Pipes): boolean {
  return sharesDescriptor(redirections, pipes) ||
    redirections.some((each) => !isInline(each) && !/^([\w./-]+|"[^"@(`]*")$/.test(each.target.text));
}

/** With no flags, glob qualifiers or math functions, it runs no code and can be expanded twice. */
const PLAIN_TARGET = /^(?:[^()]|\$\(\([^()]*\)\))+$/;

/** Opening a FIFO or a device may wait, and other paths here stand for descriptors. */
function opensAtOnce(path: string): boolean {
  if (/^\/(dev|proc)\//.test(path)) return path === "/dev/null";
  const status = probing(() => stat(path));
  return status === undefined || hasType(status, Mode.S_IFREG);
}

/**
 * Gives a test of whether the command can be made ready just now without running or waiting for anything,
 * and so in this process.
 */
export function compileReadiness(command: SimpleCommand, pipes: Pipes): () => boolean {
  const { words, redirections } = command;
  const named = redirections.filter((each) => !isInline(each));
  if (
    runsCommands([...words, ...valuesOf(command), ...targetsOf(command)]) ||
    sharesDescriptor(redirections, pipes) || redirections.some(({ variable }) => variable !== undefined) ||
    !named.every(({ target }) => PLAIN_TARGET.test(target.text) && !ASSIGNING_EXPANSION.test(target.text))
  ) return () => false;
  const targets = named.map(({ target }) => new WordList([target]));
  return () =>
    targets.every((target) => {
      const paths = attemptQuietly(() => target.expand());
      return paths?.length === 1 && opensAtOnce(paths[0]);
    });
}
