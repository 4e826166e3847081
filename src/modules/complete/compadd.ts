/** The `compadd` builtin. */
import type { Call } from "../../builtins/builtin.ts";
import { addMatches, type AddRequest, testMatches } from "../../completion/adding.ts";
import { DEFAULT_ORDERING } from "../../completion/matches.ts";
import { listedWords } from "../../completion/word-lists.ts";
import { assignReference, readReference } from "../../expand/reference.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { getArray } from "../../state/values.ts";
import { CompaddOptions } from "./compadd-options.ts";
import { requireCompletion } from "./guard.ts";
import { requireMatchers } from "./matchers.ts";

function wordsOf(options: CompaddOptions): readonly string[] {
  if (!options.has("a") && !options.has("k")) return options.operands;
  const wanted = { keys: options.has("k"), values: false };
  return ([] as string[]).concat(
    ...options.operands.map((reference) => readReference(reference, wanted) ?? []),
  );
}

function requestOf(call: Call, options: CompaddOptions): AddRequest {
  const fillers = parseInt(options.all("E").at(-1) ?? "") || 0;
  if (fillers < 0) call.refuse(`invalid number: ${fillers}`);
  const wordsAfter = (letter: string): readonly string[] => listedWords(options.value(letter) ?? "") ?? [];
  const group = options.value(options.first("JV") ?? "");
  return {
    group: group ?? "default",
    ordering: group === undefined ? DEFAULT_ORDERING : options.ordering,
    explanation: options.value("X"),
    message: options.value("x"),
    ignoredPrefix: options.value("i") ?? "",
    prefix: options.value("P") ?? "",
    hiddenPrefix: options.value("p") ?? "",
    hiddenSuffix: options.value("s") ?? "",
    suffix: options.value("S"),
    ignoredSuffix: options.value("I") ?? "",
    removal: options.first("qrR")
      ? { characters: options.value("r"), functionName: options.value("R") }
      : undefined,
    displays: wordsAfter("d"),
    onePerLine: options.has("l"),
    unlisted: options.has("n"),
    files: options.has("f"),
    directory: options.value("W"),
    parameters: options.has("e"),
    quotes: !options.has("Q"),
    matching: !options.has("U"),
    matchers: requireMatchers(call, options.all("M").join(" ")),
    ignored: wordsAfter("F").flatMap((text) => patternFromText(text) ?? []),
    addsAll: options.has("C"),
    fillers,
  };
}

/** `-O`, `-A` and `-D`. */
function storeMatching(
  options: CompaddOptions,
  words: readonly string[],
  texts: readonly (string | undefined)[],
): void {
  const select = (elements: readonly (string | undefined)[]): string[] =>
    elements.filter((element, index): element is string =>
      element !== undefined && texts[index] !== undefined
    );
  const filtered = options.all("D").map((name) => [name, getArray(name)] as const);
  if (options.has("A")) assignReference(options.value("A")!, select(texts));
  if (options.has("O")) assignReference(options.value("O")!, select(words));
  for (const [name, elements] of filtered) if (elements?.length) assignReference(name, select(elements));
}

export function runCompadd(call: Call): number {
  requireCompletion(call);
  const options = new CompaddOptions(call);
  const request = requestOf(call, options);
  const words = wordsOf(options);
  if (options.first("OAD") === undefined) return addMatches(request, words) ? 0 : 1;
  storeMatching(options, words, testMatches(request, words));
  return 1;
}
