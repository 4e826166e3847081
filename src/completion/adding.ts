/** What `compadd` does: choosing the words that match, and making matches of them. */
import { expandAsQuoted } from "../expand/text.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { Candidates, type Choice, FEW_WORDS } from "./candidates.ts";
import { collection } from "./collection.ts";
import { restoreBraces } from "./context/braces.ts";
import { DEFAULT_ORDERING, type Group, Match, type Ordering, type Removal, type Setting } from "./matches.ts";
import {
  copyOf,
  divide,
  type Outline,
  Outliner,
  Segment,
  withHiddenSuffix,
  withPrefix,
} from "./matching/outline.ts";
import { Sample } from "./matching/sample.ts";
import type { Matcher } from "./matching/specification.ts";
import type { Fit } from "./matching/word-matcher.ts";
import { quoteFileForLine, quoteForLine, QUOTES } from "./quoting.ts";
import { compstate, specials } from "./specials.ts";

/** The options of `compadd`. */
export interface AddRequest {
  readonly group: string;
  readonly ordering: Ordering;
  readonly explanation?: string;
  readonly message?: string;
  readonly ignoredPrefix: string;
  readonly prefix: string;
  readonly hiddenPrefix: string;
  readonly hiddenSuffix: string;
  readonly suffix?: string;
  readonly ignoredSuffix: string;
  readonly removal?: Removal;
  readonly displays: readonly string[];
  readonly onePerLine: boolean;
  readonly unlisted: boolean;
  /** `-f`, `-W` and `-e`. */
  readonly files: boolean;
  readonly directory?: string;
  readonly parameters: boolean;
  /** Off with `-Q`, and with `-U`. */
  readonly quotes: boolean;
  readonly matching: boolean;
  readonly matchers: readonly Matcher[];
  readonly ignored: readonly Pattern[];
  /** `-C` and `-E`. */
  readonly addsAll: boolean;
  readonly fillers: number;
}

const PLAIN_REQUEST: AddRequest = {
  group: "default",
  ordering: DEFAULT_ORDERING,
  ignoredPrefix: "",
  prefix: "",
  hiddenPrefix: "",
  hiddenSuffix: "",
  ignoredSuffix: "",
  displays: [],
  onePerLine: false,
  unlisted: false,
  files: false,
  parameters: false,
  quotes: true,
  matching: true,
  matchers: [],
  ignored: [],
  addsAll: false,
  fillers: 0,
};

/** The hidden prefix may have a parameter or a backslash in it, and must not run a command. */
function directoryOf({ directory, hiddenPrefix, quotes }: AddRequest): string {
  if (directory !== undefined) return directory;
  const expands = !quotes && hiddenPrefix.includes("$") && !/`|\$[([]|\$\{\(/.test(hiddenPrefix);
  return expands ? expandAsQuoted(hiddenPrefix) : hiddenPrefix;
}

function settingOf(request: AddRequest): Setting {
  const { matching, files, prefix, suffix, removal, unlisted, onePerLine } = request;
  const [level, outerLevel] = specials.quotes;
  const levels = request.quotes ? "all" : "outer";
  const listStyle = compstate.get("list") ?? "";
  return {
    quotedPrefix: specials.QIPREFIX,
    ignoredPrefix: (matching ? specials.IPREFIX : "") + request.ignoredPrefix,
    prefix,
    hiddenPrefix: (files ? quoteFileForLine : quoteForLine)(request.hiddenPrefix, levels),
    hiddenSuffix: quoteForLine(request.hiddenSuffix, levels),
    suffix,
    ignoredSuffix: (matching ? specials.ISUFFIX : "") + request.ignoredSuffix,
    quotedSuffix: specials.QISUFFIX,
    closingQuote: level === "\\" ? "" : quoteForLine(QUOTES[level].closer, "outer"),
    refusesSpace: outerLevel !== undefined && (level === "\\" || outerLevel === "\\"),
    removal,
    directory: files ? directoryOf(request) : undefined,
    parameter: request.parameters ? collection().word.parameter : undefined,
    unlisted,
    onePerLine,
    packed: listStyle.includes("packed"),
    rowsFirst: listStyle.includes("rows"),
  };
}

/** Puts the outline of a match among those of its affixes. The suffix of `-S` is never part of it. */
function framer(
  setting: Setting,
  candidates: Candidates,
  dividers: readonly Matcher[],
): (body: Outline) => Outline {
  const { quotedPrefix, ignoredPrefix, prefix, hiddenPrefix, hiddenSuffix, ignoredSuffix, quotedSuffix } =
    setting;
  const cut = (text: string): Outline => text === "" ? [] : divide(text, dividers);
  const { prefixStretches, suffixStretches } = candidates;
  const matchedPrefix = prefixStretches &&
    new Outliner(dividers).addStretches(prefixStretches).flush().finish();
  // With a prefix from `-P`, each affix is a segment of its own, which is inserted whatever follows.
  const apart = prefix === "" ? [] : [quotedPrefix, ignoredPrefix, prefix].flatMap(cut);
  const lead = prefix === "" ? quotedPrefix + ignoredPrefix : "";
  const joined = matchedPrefix ? [...cut(lead), ...matchedPrefix] : cut(lead + hiddenPrefix);
  const hidden = suffixStretches ? [] : cut(hiddenSuffix);
  const after = [
    ...suffixStretches ? new Outliner(dividers).addSuffix(suffixStretches).finish() : [],
    ...cut(ignoredSuffix),
    ...quotedSuffix === "" ? [] : [new Segment({ growth: "tail", tail: [{ text: quotedSuffix }] })],
  ];
  return (body) => {
    const outline = withPrefix(joined, hidden.length > 0 ? withHiddenSuffix(body, hidden) : body);
    return apart.length + after.length === 0 ? outline : [...copyOf(apart), ...outline, ...copyOf(after)];
  };
}

/** Returns whether the match leaves alone what the alternatives in the braces share. */
function placeBraces(match: Match, choice: Choice, candidates: Candidates): boolean {
  const { braces, stem } = collection().word;
  if (braces.length === 0) return true;
  match.braceOffsets = braces.map(({ offset }) => candidates.offsetInMatch(offset, choice));
  return stem === undefined || restoreBraces(match.body, braces, match.braceOffsets).stem === stem;
}

function addWords(request: AddRequest, words: readonly string[], group: Group, setting: Setting): void {
  const target = collection();
  const dividers = target.useMatchers(request.matchers);
  const candidates = new Candidates(request, setting, words.length);
  const frame = framer(setting, candidates, dividers);
  const outlineOf = (fit: Fit): Outline => frame(new Outliner(dividers).addFit(fit).finish());
  const endsWord = setting.hiddenSuffix + setting.ignoredSuffix === "" && target.word.braces.length === 0;
  const isSampled = words.length > FEW_WORDS && endsWord && candidates.matchesByStart;
  const sample = isSampled ? new Sample(dividers, target.substituting) : undefined;
  const addIfMatching = (word: string, quoted: string, display: string | undefined): void => {
    const choice = candidates.consider(word, quoted);
    if (choice === undefined) return;
    const { fit, text } = choice;
    const match = new Match("word", text, word, display, setting);
    if (!placeBraces(match, choice, candidates)) return;
    target.add(group, match);
    target.merge(
      fit ? outlineOf(fit) : frame(matched(divide(text, dividers, request.matching ? text.length : 0))),
    );
    sample?.add(quoted, fit!);
    if (choice.isExact) target.noteExact(match);
  };

  const { count } = target;
  target.noteMatching(request.matching);
  const takesRuns = sample !== undefined && candidates.takesWordsAsGiven && request.displays.length === 0;
  for (let index = 0; index < words.length; index++) {
    const end = takesRuns ? sample.endOfCovered(words, index) : index;
    if (end > index) {
      target.addAsGiven(group, words.slice(index, end), setting);
      index = end - 1;
      continue;
    }
    const word = words[index];
    const quoted = candidates.admit(word);
    if (quoted === undefined) continue;
    const display = index < request.displays.length ? request.displays[index] : undefined;
    if (sample?.covers(quoted)) target.add(group, new Match("word", quoted, word, display, setting));
    else addIfMatching(word, quoted, display);
  }
  for (const quoted of sample?.representatives ?? []) {
    target.merge(outlineOf(candidates.matcher.fit(quoted)!));
  }
  if (target.count === count) return;
  target.wasPattern ||= candidates.isPattern;
  target.returnsToPrompt &&= Boolean(compstate.get("last_prompt"));
}

function matched(outline: Outline): Outline {
  for (const segment of outline) segment.isMatched = true;
  return outline;
}

/** Returns whether any match was added. */
export function addMatches(options: Partial<AddRequest>, words: readonly string[]): boolean {
  const request = { ...PLAIN_REQUEST, ...options };
  const target = collection();
  const group = target.group(request.group, request.ordering);
  const setting = settingOf(request);
  const { count } = target;
  if (request.message !== undefined) target.explain(group, request.message, 0, true);
  if (words.length > 0) addWords(request, words, group, setting);

  const displays = request.displays.slice(words.length);
  if (request.addsAll && !target.hasAllMatch) {
    const display = displays.shift();
    target.add(
      group,
      new Match("all", "", "", display, { ...setting, onePerLine: setting.onePerLine || !display }),
    );
    target.hasAllMatch = true;
  }
  for (let index = 0; index < request.fillers; index++) {
    target.add(group, new Match("filler", "", "", displays[index], setting));
  }
  if (
    request.explanation !== undefined && request.message === undefined &&
    (words.length > 0 || target.count > count)
  ) {
    target.explain(group, request.explanation, target.count - count, false);
  }
  return target.count > count;
}

/** For `-O`, `-A` and `-D`: the text that each word would have as a match, if it is one. Nothing is added. */
export function testMatches(options: Partial<AddRequest>, words: readonly string[]): (string | undefined)[] {
  const request = { ...PLAIN_REQUEST, ...options };
  collection().group(request.group, request.ordering);
  if (words.length === 0) return [];
  collection().useMatchers(request.matchers);
  const candidates = new Candidates(request, settingOf(request), words.length);
  return words.map((word) => {
    const quoted = candidates.admit(word);
    return quoted === undefined ? undefined : candidates.consider(word, quoted)?.text;
  });
}
