/** What can be told of a simple command before it runs, which decides whether the shell must fork for it. */
import { Effect, effectsOfQuoted, effectsOfWords } from "../expand/effects.ts";
import { WordList } from "../expand/word-list.ts";
import { hasWildcards } from "../pattern/pattern.ts";
import { attemptQuietly } from "../state/diagnostics.ts";
import type { Declaration, Redirection, SimpleCommand, Word } from "../syntax/tree.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { probing } from "../sys/gate.ts";
import { Mode } from "../sys/platform.ts";
import { unmark } from "../text/marks.ts";
import type { Pipes } from "./redirection/frame.ts";

/** A process cannot always take back a change to one of these. */
const IDENTITY_PARAMETERS: readonly string[] = ["UID", "EUID", "GID", "EGID", "USERNAME"];

export function valuesOf({ assignments }: SimpleCommand | Declaration): Word[] {
  return assignments.flatMap(({ value }) => value);
}

function effectsOfTargets(redirections: readonly Redirection[]): Effect {
  let effects = Effect.None;
  for (const { target, document } of redirections) {
    if (document === undefined) effects |= effectsOfWords([target]);
    else if (!document.literal) effects |= effectsOfQuoted(document.text);
  }
  return effects;
}

export function runsCommands(words: readonly Word[]): boolean {
  return (effectsOfWords(words) & Effect.RunsCommands) !== 0;
}

/** zsh expands a program's assignments and redirections in its child, so whatever they change is lost. */
export function changesShell(command: SimpleCommand | Declaration): boolean {
  const effects = effectsOfWords(valuesOf(command)) | effectsOfTargets(command.redirections);
  return command.assignments.some(({ target }) => IDENTITY_PARAMETERS.includes(target.text)) ||
    (effects & Effect.Assigns) !== 0;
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
    runsCommands([...words, ...valuesOf(command)]) ||
    (effectsOfTargets(redirections) & Effect.RunsCommands) !== 0 ||
    sharesDescriptor(redirections, pipes) || redirections.some(({ variable }) => variable !== undefined) ||
    // These are expanded here and again by the command, so that must do nothing, and must not reach globbing.
    effectsOfTargets(named) !== Effect.None
  ) return () => false;
  const targets = named.map(({ target }) => new WordList([target]));
  return () =>
    targets.every((target) => {
      const paths = attemptQuietly(() => target.substitute());
      return paths?.length === 1 && !hasWildcards(paths[0]) && opensAtOnce(unmark(paths[0]));
    });
}
