/** Adding the matches of one set of flags. */
import { addMatches } from "../../completion/adding.ts";
import { cursorOffset } from "../../completion/buffer.ts";
import { collection } from "../../completion/collection.ts";
import { unquoteLevel } from "../../completion/context/nested-words.ts";
import type { Manner } from "../../completion/default-matches.ts";
import { DEFAULT_ORDERING, duplicatesRemovedBy, type Ordering } from "../../completion/matches.ts";
import { sharedLength } from "../../completion/matching/common-text.ts";
import { type Matcher, parseMatchers } from "../../completion/matching/specification.ts";
import { compstate, ignorePrefix, specials } from "../../completion/specials.ts";
import { listedWords } from "../../completion/word-lists.ts";
import { line } from "../../editor/line.ts";
import { callKeepingStatus, withoutStandardInput } from "../../editor/shell-function.ts";
import { expandAsQuoted } from "../../expand/text.ts";
import { interaction } from "../../state/interaction.ts";
import { isSet, Option } from "../../state/options.ts";
import type { Options } from "./definitions.ts";
import { addPaths } from "./files.ts";
import { historyWords, NAME_SOURCES, substitutedWords, SYNTAX_SOURCES } from "./names.ts";

/** What `-y` lists in place of some matches. */
export interface Display {
  readonly group: string;
  readonly lines: readonly string[];
}

const AS_GIVEN: Ordering = { ...DEFAULT_ORDERING, sorted: false, removes: "none" };

/** Calls a function that may `read -c`, and gives its `$reply`. */
function replyOf(name: string, args: readonly string[]): readonly string[] | undefined {
  const earlier = interaction.completionLine;
  interaction.completionLine = {
    text: line.text,
    cursor: isSet(Option.CompleteInWord) ? cursorOffset() : collection().word.end,
    words: specials.words,
    currentWord: specials.CURRENT - 1,
  };
  try {
    return withoutStandardInput(() => callKeepingStatus(name, args)) === undefined
      ? undefined
      : listedWords("reply");
  } finally {
    interaction.completionLine = earlier;
  }
}

function orderingOf({ simple, values }: Options): Ordering {
  const removes = duplicatesRemovedBy(["2", "1"].find((letter) => simple.has(letter)));
  return { ...DEFAULT_ORDERING, sorted: values.V === undefined, removes };
}

/** Sets aside the parts of the word that are not to be matched, and says how matches are to be added. */
function prepareWord({ simple, values: { P: prefix = "", S: suffix } }: Options): Manner {
  const isPrefixTyped = specials.PREFIX.startsWith(prefix);
  if (isPrefixTyped) ignorePrefix(prefix.length);
  else specials.PREFIX = specials.PREFIX.slice(sharedLength(prefix, specials.PREFIX));
  const typedSuffix = suffix?.trimEnd() ?? "";
  if (specials.SUFFIX.endsWith(typedSuffix)) {
    specials.SUFFIX = specials.SUFFIX.slice(0, -typedSuffix.length || undefined);
  }
  return {
    ...isPrefixTyped ? {} : { prefix },
    ...suffix === undefined ? {} : { suffix, removal: simple.has("q") ? {} : undefined },
  };
}

/** `-U`. */
function discardWord(): Manner {
  specials.PREFIX = specials.SUFFIX = "";
  if (isSet(Option.AutoMenu) && compstate.has("insert")) compstate.set("insert", "menu");
  return { matching: false, ignoredPrefix: specials.IPREFIX };
}

function addWords(options: Options, manner: Manner, typed: readonly string[]): void {
  const { simple, values: { k: list, K: functionName, s: substitution }, history } = options;
  const namesFrom = (sources: typeof NAME_SOURCES) =>
    [...simple].flatMap((letter) => sources[letter]?.(options) ?? []);
  const words = [
    list && listedWords(list),
    functionName && replyOf(functionName, typed),
    substitution && substitutedWords(substitution),
    history && historyWords(history),
    namesFrom(NAME_SOURCES),
  ].flatMap((some) => some || []);
  addMatches({ ...manner, quotes: !simple.has("Q") }, words);
  addMatches({ ...manner, quotes: false }, namesFrom(SYNTAX_SOURCES));
}

let displayCount = 0;

/** It changes the special parameters, which the caller puts back. */
export function addMatchesOf(options: Options, globalMatchers: readonly Matcher[]): Display | undefined {
  const { J, V, M: specification = "", X: plainExplanation, Y: explanation, y: display } = options.values;
  // Matches that are listed by other words are a group to themselves.
  const group = display === undefined ? V ?? J ?? "default" : `-y ${++displayCount}`;
  const ordering = orderingOf(options);
  const affixes = prepareWord(options);
  const typed = [specials.PREFIX, specials.SUFFIX].map((text) => unquoteLevel(text, specials.quotes[0]));
  const manner: Manner = {
    ...affixes,
    ...options.simple.has("U") ? discardWord() : {},
    group,
    ordering,
    matchers: [...parseMatchers(specification), ...globalMatchers],
    unlisted: display !== undefined,
  };
  const target = collection().group(group, ordering);
  const earlier = target.matches.length;
  addPaths(options, manner);
  addWords(options, manner, typed);
  const added = target.matches.slice(earlier);
  if (added.length === 0) return undefined;

  const shown = display === undefined ? undefined : displayOf(display, group, added.map(({ body }) => body));
  const text = explanation === undefined ? plainExplanation : expandAsQuoted(explanation);
  if (text !== undefined) collection().explain(target, text, added.length, false);
  return shown;
}

function displayOf(source: string, group: string, matches: readonly string[]): Display {
  // Its place among the groups is taken now, though it is filled last.
  collection().group(group, AS_GIVEN);
  const lines = /^[$(]/.test(source) ? listedWords(source.replace(/^\$/, "")) : replyOf(source, matches);
  return { group, lines: lines ?? matches };
}

/** The lines take up places among the matches, so they are added only where there is going to be a listing. */
export function addDisplays(displays: readonly Display[]): void {
  if (displays.length === 0 || (collection().list().count === 1 && compstate.has("insert"))) return;
  for (const { group, lines } of displays) {
    const onePerLine = lines.some((text) => text.includes("\n"));
    addMatches({ group, ordering: AS_GIVEN, displays: lines, fillers: lines.length, onePerLine }, []);
  }
  compstate.set("list", `${compstate.get("list") ?? ""} force`);
}
