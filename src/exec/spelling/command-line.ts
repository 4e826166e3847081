/** CORRECT and CORRECT_ALL: going through the words of a line, and asking about each correction. */
import { expandPrompt } from "../../expand/prompt/prompt.ts";
import { aliases } from "../../state/aliases.ts";
import { isSet, Option } from "../../state/options.ts";
import { vocabulary } from "../../state/parsing.ts";
import { shellTerminal } from "../../state/terminal.ts";
import { getScalar } from "../../state/values.ts";
import { type PlacedToken, tokenize } from "../../syntax/tokenize.ts";
import { pendingInput } from "../../sys/terminal.ts";
import { ask, withSingleKeys } from "../questions.ts";
import { correctWord } from "./corrector.ts";

export interface CorrectedLine {
  readonly line: string;
  readonly verdict: "run" | "abort" | "edit";
}

/** Whether a command word is `nocorrect`, or an alias that leads to it. */
function forbidsCorrection(word: string, seen = new Set<string>()): boolean {
  if (word === "nocorrect") return true;
  const text = seen.has(word) ? undefined : aliases.get(word)?.text;
  return text !== undefined && forbidsCorrection(text.trim().split(/\s/)[0], seen.add(word));
}

/** Leaves out the words that name nothing which exists: new names, patterns, files to write. */
function* correctableWords(tokens: readonly PlacedToken[]): Generator<[PlacedToken, boolean]> {
  /** While it is set, words are passed over, until one of these. */
  let resumesAt: RegExp | undefined;
  let startsCommand = false;
  for (const [index, token] of tokens.entries()) {
    const { kind, text, position } = token;
    const previous = tokens[index - 1];
    const isCommand = position === "command" || startsCommand;
    startsCommand = false;
    if (text === "case" && isCommand || kind === "operator" && /^;[;&|]$/.test(text)) {
      resumesAt = /^(\)|esac)$/;
    } else if (resumesAt !== undefined) {
      if (!resumesAt.test(text)) continue;
      startsCommand = text === ")";
      resumesAt = undefined;
    } else if (kind === "reserved" && /^(for|foreach|select|function)$/.test(text)) {
      resumesAt = /^(in|do|[({;\n]|\(\))$/;
    } else if (isCommand && forbidsCorrection(text)) resumesAt = /^([;\n]|[&|]+)$/;
    else if (kind === "word" && tokens[index + 1]?.text !== "()") {
      if (previous?.kind !== "redirection" || /^\d?<>?$/.test(previous.text)) yield [token, isCommand];
    }
  }
}

/** What has been typed ahead was not meant as the answer. */
function askAbout(original: string, correction: string): string {
  if (shellTerminal() < 0 || withSingleKeys(pendingInput) > 0) return "n";
  const question = expandPrompt(getScalar("SPROMPT") ?? "", { spelling: { original, correction } });
  return ask(question + (isSet(Option.Beep) ? "\x07" : ""), "nyae");
}

/** Call under either option. `earlier` is the command up to this line. */
export function correctLine(earlier: string, line: string): CorrectedLine {
  const correctsAll = isSet(Option.CorrectAll);
  const tokens = tokenize(earlier + line, vocabulary, isSet(Option.InteractiveComments));
  let shift = -earlier.length;
  for (const [{ text, start, end }, isCommand] of correctableWords(tokens)) {
    const correction = start >= earlier.length && (isCommand || correctsAll)
      ? correctWord(text, isCommand)
      : undefined;
    const answer = correction === undefined ? "n" : askAbout(text, correction);
    if (answer === "a" || answer === "e") return { line, verdict: answer === "a" ? "abort" : "edit" };
    if (answer === "n") continue;
    line = line.slice(0, start + shift) + correction + line.slice(end + shift);
    shift += correction!.length - (end - start);
  }
  return { line, verdict: "run" };
}
