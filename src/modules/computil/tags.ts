/** `comptags` and `comptry`: the tags that a function offers, and the order in which they are tried. */
import { splitAtUnescapedBlanks } from "../../completion/word-lists.ts";
import { expandBraces } from "../../expand/braces.ts";
import { cachedByText } from "../../expand/cached-by-text.ts";
import { assignReference } from "../../expand/reference.ts";
import { hasWildcards, tryCompilePattern } from "../../pattern/pattern.ts";
import { scope } from "../../state/scope.ts";
import { marked, markPattern } from "../../text/marks.ts";
import {
  answerRequest,
  completionBuiltin,
  requestLetter,
  requestOperands,
  type Requests,
} from "./requests.ts";
import { removeBackslashes } from "./spec-reader.ts";

function tagOf(spec: string): string {
  const colon = spec.indexOf(":");
  return colon < 0 ? spec : spec.slice(0, colon);
}

export interface Label {
  /** With any description after a colon. */
  readonly text: string;
  /** The spec that it comes from, without the description. */
  readonly spec: string;
}

/** The loop over the tags of one function. Its rounds hold specs: `tag[:label[:description]]`. */
export class TagLoop {
  /** The first is the current one. */
  readonly rounds: string[][] = [];
  private hasBegun = false;
  /** How far `_next_label` has come through the current round. */
  private labelling: { tag: string; index: number } | undefined;

  constructor(readonly context: string, readonly offered: readonly string[]) {}

  advance(): boolean {
    if (this.hasBegun) this.rounds.shift();
    this.hasBegun = true;
    this.labelling = undefined;
    return this.rounds.length > 0;
  }

  isScheduled(spec: string): boolean {
    return this.rounds.some((round) => round.includes(spec));
  }

  addRound(specs: readonly string[]): void {
    if (specs.length > 0) this.rounds.push([...specs]);
  }

  /** Whether the spec is for an offered tag, and in no round yet. */
  isNew(spec: string): boolean {
    return !this.isScheduled(spec) && this.offered.some((tag) => tagOf(tag) === tagOf(spec));
  }

  isRequested(tag: string): boolean {
    return this.rounds.length > 0 && this.rounds[0].some((spec) => tagOf(spec) === tagOf(tag));
  }

  /** Each label of `tag` in this round in turn. After the last, it starts again. */
  nextLabel(tag: string): Label | undefined {
    const start = this.labelling?.tag === tag ? this.labelling.index + 1 : 0;
    const round = this.rounds[0] ?? [];
    const index = round.findIndex((spec, at) => at >= start && (spec === tag || spec.startsWith(`${tag}:`)));
    this.labelling = index < 0 ? undefined : { tag, index };
    if (index < 0) return undefined;
    const spec = round[index];
    const label = spec === tag ? tag : spec.slice(tag.length + 1);
    return {
      text: label.startsWith("-") ? tag + label : label,
      spec: spec.slice(0, -label.length || undefined) + tagOf(label),
    };
  }
}

/** By the depth of the function that each belongs to. */
const loops = new Map<number, TagLoop>();
let newest: TagLoop | undefined;

export function forgetTags(): void {
  loops.clear();
  newest = undefined;
}

/** A `depth` is a value of `scope.level`. */
export function beginLoop(depth: number, context: string, tags: readonly string[]): TagLoop {
  loops.set(depth, newest = new TagLoop(context, tags));
  return newest;
}

export const loopAt = (depth: number): TagLoop | undefined => loops.get(depth);

export const comptags = completionBuiltin({
  minimumOperands: 1,
  run(call) {
    const letter = requestLetter(call, /^-.-?$/s);
    // With a hyphen after the letter, it acts for the calling function.
    const depth = scope.level - (call.operands[0].length > 2 ? 1 : 0);
    if (letter !== "i") {
      return answerRequest(call, REQUESTS, loopAt(depth) ?? call.refuse("no tags registered"));
    }
    const [context, ...tags] = requestOperands(call, [2, Infinity]);
    beginLoop(depth, context, tags);
    return 0;
  },
});

const REQUESTS: Requests<TagLoop> = {
  /** The context given with `-i`. */
  C: { takes: [1, 1], answer: (loop, [name]) => assignReference(name, loop.context) },
  /** Whether any round is left. */
  T: { takes: [0, 0], answer: (loop) => loop.rounds.length > 0 },
  /** Goes on to the next round. */
  N: { takes: [0, 0], answer: (loop) => loop.advance() },
  /** Whether a tag is requested in this round. */
  R: { takes: [1, 1], answer: (loop, [tag]) => loop.isRequested(tag) },
  /** The specs of this round. */
  S: {
    takes: [1, 1],
    answer: ({ rounds }, [name]) => rounds.length > 0 && assignReference(name, [...rounds[0]]),
  },
  /** The next label of a tag, with any description; and the spec without it. */
  A: {
    takes: [2, 3],
    answer(loop, [tag, labelName, specName]) {
      const label = loop.nextLabel(tag);
      if (label === undefined) return false;
      assignReference(labelName, label.text);
      if (specName !== undefined) assignReference(specName, label.spec);
    },
  },
};

/** Adds a round to the newest loop: one for each word with `-s`, or for each `tag-order` value with `-m`. */
export const comptry = completionBuiltin({
  run(call) {
    const loop = newest ?? call.refuse("no tags registered");
    const [option, ...words] = call.operands;
    const isNew = (spec: string): boolean => loop.isNew(spec);
    if (option === "-m") {
      const chosen: string[] = [];
      // As in zsh, each value's round repeats what the values before it chose.
      for (const value of words) loop.addRound(chooseTags(loop, value, chosen));
    } else if (option === "-s") words.filter(isNew).forEach((spec) => loop.addRound([spec]));
    else loop.addRound(call.operands.filter(isNew));
    return 0;
  },
});

/** One word of a value of the `tag-order` style. */
interface Choice {
  readonly name: string;
  readonly label: string;
  /** The name as marked patterns, one for each alternative in its braces. */
  readonly patterns: readonly string[];
}

const choicesIn = cachedByText((value): Choice[] =>
  splitAtUnescapedBlanks(value).map((word) => {
    const [, written, labelling] = /^((?:\\.|[^:])*)(.*)$/s.exec(word)!;
    const name = removeBackslashes(written), patterns: string[] = [];
    expandBraces(markPattern(name).replace(/[{,}]/g, marked), patterns);
    return { name, label: removeBackslashes(labelling), patterns };
  })
);

/** Adds to `chosen` the specs for the offered tags that one value of the `tag-order` style names. */
export function chooseTags(loop: TagLoop, value: string, chosen: string[] = []): string[] {
  for (const { name, label, patterns } of choicesIn(value)) {
    if (name.includes("{") || hasWildcards(patterns[0])) {
      for (const tag of tagsMatching(patterns, loop.offered)) {
        if (!chosen.some((spec) => tagOf(spec) === tag)) chosen.push(tag + label);
      }
    } else if (loop.offered.includes(name) && !loop.isScheduled(name)) chosen.push(name + label);
  }
  return chosen;
}

function tagsMatching(patterns: readonly string[], tags: readonly string[]): string[] {
  return patterns.flatMap((text) => {
    const pattern = tryCompilePattern(text);
    return tags.filter((tag) => pattern?.matches(tag));
  });
}
