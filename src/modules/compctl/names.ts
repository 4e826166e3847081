/** The words that the flags stand for, other than files. */
import { externalCommands } from "../../completion/default-matches.ts";
import { withNullGlob } from "../../completion/file-names.ts";
import { widgets } from "../../editor/widget-table.ts";
import { builtins } from "../../exec/builtin-table.ts";
import type { Job } from "../../exec/jobs/job.ts";
import { listJobs } from "../../exec/jobs/table.ts";
import { WordList } from "../../expand/word-list.ts";
import { Flag, tokensOf, wordsOf } from "../../history/event.ts";
import { history } from "../../history/history.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { aliases, reservedWords } from "../../state/aliases.ts";
import { attempt } from "../../state/diagnostics.ts";
import { namedDirectories } from "../../state/directories.ts";
import { functions } from "../../state/functions.ts";
import { currentDialect } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { declaredParameters } from "../../state/scope.ts";
import type { Table } from "../../state/table.ts";
import { getAssociation } from "../../state/values.ts";
import { allUsers } from "../../sys/users.ts";
import { type Options } from "./definitions.ts";

type Source = (options: Options) => readonly string[];

/** By `-d` and `-e`. */
function entries<T>(table: Table<T>, test = (_entry: T) => true): Source {
  return ({ simple }) => {
    const enabled = simple.has("e") || !simple.has("d") ? table.names() : [];
    const names = simple.has("d") ? enabled.concat(table.names("disabled")) : enabled;
    return names.filter((name) => test(table.getEvenIfDisabled(name)!));
  };
}

function parameters(test: (parameter: Parameter) => boolean): Source {
  return () =>
    declaredParameters().filter((each) => each.level === 0 && !each.has(Attribute.Unset) && test(each))
      .map(({ name }) => name);
}

const jobs = (test: (job: Job) => boolean): Source => () =>
  listJobs().filter(test).flatMap(({ processes }) => processes.at(0)?.describe() ?? []);

/** Those that would lose their meaning if they were quoted. */
export const SYNTAX_SOURCES: Readonly<Record<string, Source>> = {
  w: entries(reservedWords),
  v: parameters(() => true),
  N: parameters(({ type }) => type === Type.Scalar),
  A: parameters(({ type }) => type === Type.Array),
  I: parameters(({ type }) => type === Type.Integer),
  O: parameters((parameter) => parameter.has(Attribute.Readonly)),
  p: parameters((parameter) => !parameter.has(Attribute.Export)),
  Z: parameters((parameter) => parameter.has(Attribute.Special)),
  E: parameters((parameter) => parameter.has(Attribute.Export)),
};

export const NAME_SOURCES: Readonly<Record<string, Source>> = {
  F: entries(functions),
  B: entries(builtins),
  R: entries(aliases, ({ global }) => !global),
  G: entries(aliases, ({ global }) => global),
  m: ({ simple }) => simple.has("d") && !simple.has("e") ? [] : externalCommands(),
  o: () => getAssociation("options")?.keys() ?? [],
  n: () => namedDirectories.names(),
  u: () => allUsers().map(({ name }) => name),
  b: () => [...widgets.keys()],
  j: jobs(() => true),
  r: jobs((job) => !job.isStopped),
  z: jobs((job) => job.isStopped),
};

/** Under NULL_GLOB, with an error giving nothing. */
export const expandLeniently = (expand: () => string[]): string[] =>
  withNullGlob(() => attempt(expand) ?? []);

/** `-s`. The text is read as the arguments of a command. */
export function substitutedWords(source: string): string[] {
  return expandLeniently(() => {
    const tokens = tokensOf(`: ${source}`).slice(1).filter(({ kind }) =>
      kind !== "operator" && kind !== "end"
    );
    return new WordList(tokens.map(({ text }) => ({ text, dialect: currentDialect() }))).expand();
  });
}

/** `-H`, newest first. Words that start with a quote or a substitution are left out. */
export function historyWords({ lines, pattern }: NonNullable<Options["history"]>): string[] {
  const wanted = patternFromText(pattern || "*");
  const events = history.list.between(0, history.list.lastNumber).filter(({ flags }) =>
    !(flags & Flag.Foreign)
  );
  return events.slice(-lines).flatMap(wordsOf).reverse()
    .filter((word) => !/^['"`$]/.test(word) && wanted?.matches(word));
}
