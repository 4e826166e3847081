/** `print`, `echo`, `printf` and `pushln`. */
import { abbreviateDirectory } from "../../expand/filename.ts";
import { expandPrompt } from "../../expand/prompt/prompt.ts";
import { assignReference } from "../../expand/reference.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { assignableParameter } from "../../state/assignment.ts";
import { pushBuffer } from "../../state/buffer-stack.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { Type } from "../../state/parameter.ts";
import { bindingOf } from "../../state/scope.ts";
import { getNumber, joinWords } from "../../state/values.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { BINDKEY, ECHO, EscapeError, EscapeReader, type EscapeStyle, PRINT } from "../../text/escapes.ts";
import { joinWith } from "../../text/lists.ts";
import { wholeNumber } from "../../text/number.ts";
import { sortWords } from "../../text/sort.ts";
import type { Builtin, Call } from "../builtin.ts";
import { checkDestination, deliver, historyFor } from "./destination.ts";
import { expandTabs, layOutColumns } from "./layout.ts";

/** A `\c` drops all that follows it, the final newline included. */
function decodeWords(call: Call, words: readonly string[], style: EscapeStyle): readonly string[] {
  const decoded: string[] = [];
  for (const word of words) {
    if (!style.carets && !word.includes("\\")) {
      decoded.push(word);
      continue;
    }
    const reader = new EscapeReader(word, style);
    decoded.push(reader.readToEnd());
    if (!reader.stopped) continue;
    call.setOption("n", "-");
    break;
  }
  return decoded;
}

function echo(call: Call): number {
  const escapes = call.has("e") || !(call.has("E") || isSet(Option.BsdEcho));
  const text = joinWith(escapes ? decodeWords(call, call.operands, ECHO) : call.operands, " ");
  call.write(call.has("n") ? text : `${text}\n`);
  return 0;
}

const emulatesEcho = (call: Call): boolean => call.has("R") && !call.has("f");

/** After `-R`, only `-e` and `-n` are options. */
function takeEchoOptions(call: Call): readonly string[] {
  let count = 0;
  for (const word of call.operands) {
    if (!/^-[en]*$/.test(word)) break;
    count++;
    if (word === "-") break;
    for (const letter of word.slice(1)) call.setOption(letter, "-");
  }
  return call.operands.slice(count);
}

function selectMatching(call: Call, [source, ...words]: readonly string[]): readonly string[] {
  if (source === undefined) call.refuse("no pattern specified");
  const pattern = patternFromText(source) ?? call.refuse(`bad pattern: ${source}`);
  return words.filter((word) => pattern.matches(word));
}

function prepareWords(call: Call): readonly string[] {
  let words = emulatesEcho(call) && !call.has("-") ? takeEchoOptions(call) : call.operands;
  if (call.has("m")) words = selectMatching(call, words);
  if (call.has("e") || !call.hasAny("frR")) {
    words = decodeWords(call, words, call.has("b") ? BINDKEY : call.has("e") ? ECHO : PRINT);
  }
  if (call.has("P")) words = words.map((word) => expandPrompt(word));
  if (call.has("D")) words = words.map((word) => abbreviateDirectory(word));
  return call.hasAny("oO")
    ? sortWords(words, { ignoreCase: call.has("i"), descending: call.has("O") })
    : words;
}

function columnCount(call: Call): number | undefined {
  const argument = call.value("C");
  if (argument === undefined) return undefined;
  const count = wholeNumber(argument) ?? call.refuse(`number expected after -C: ${argument}`);
  return count > 0 ? count : call.refuse(`invalid number of columns: ${argument}`);
}

function joinLine(call: Call, words: readonly string[]): string {
  const separator = call.has("l") ? "\n" : call.has("N") ? "\0" : " ";
  const argument = call.value("X") ?? call.value("x");
  if (argument === undefined) return joinWith(words, separator);
  const stop = wholeNumber(argument) ?? 0;
  if (stop <= 0) call.refuse(`positive integer expected after -x: ${argument}`);
  return expandTabs(words, separator, stop, call.has("X"));
}

function layOut(call: Call, words: readonly string[]): string {
  const terminator = call.has("N") ? "\0" : "\n";
  if (call.has("c") || call.has("C")) {
    const layout = {
      columns: columnCount(call),
      screenWidth: getNumber("COLUMNS") ?? 0,
      across: call.has("a"),
    };
    return layOutColumns(words, layout).map((row) => row + terminator).join("");
  }
  const unterminated = call.has("n") || (call.has("v") && !call.has("l"));
  return joinLine(call, words) + (unterminated ? "" : terminator);
}

const formatter = () => loadNow(import.meta, () => import("./formatter.ts"));

function printFormatted(call: Call, format: string, words: readonly string[]): number {
  const { rounds, status, problem } = formatter().applyFormat(call, format, words);
  if (problem !== undefined) {
    call.error(problem);
    if (call.hasAny("svz")) return 1;
  }
  const name = call.value("v");
  const fillsArray = name !== undefined && rounds.length > 1 &&
    assignableParameter(bindingOf(name))?.type === Type.Array;
  if (fillsArray) assignReference(name, rounds);
  else deliver(call, rounds.length === 1 ? rounds[0] : rounds.join(""));
  return problem === undefined ? status : 1;
}

function print(call: Call): number {
  checkDestination(call);
  const words = prepareWords(call);
  const format = call.value("f");
  if (format !== undefined) {
    return words.length === 0 && call.hasAny("moO") ? 0 : printFormatted(call, format, words);
  }
  if (call.has("z")) pushBuffer(joinWords(words));
  else if (call.has("s")) historyFor(call).add(words.join(" "), words);
  else if (!call.has("S")) deliver(call, layOut(call, words));
  else if (words.length > 1) return call.error("option -S takes a single argument");
  else historyFor(call).add(words.join(" "));
  return 0;
}

/** Any other word that starts with `-` is the format. */
function printf(call: Call): number {
  const words = call.operands;
  let first = 0;
  for (; words[first] === "-v"; first += 2) {
    call.setOption("v", "-", words[first + 1] ?? call.refuse("argument expected: -v"));
  }
  if (words[first] === "--") first++;
  return printFormatted(call, words[first] ?? call.refuse("not enough arguments"), words.slice(first + 1));
}

function reportingEscapeErrors(run: (call: Call) => number): (call: Call) => number {
  return (call) => {
    try {
      return run(call);
    } catch (thrown) {
      if (thrown instanceof EscapeError) fail(thrown.message);
      throw thrown;
    }
  };
}

export const printBuiltins: Readonly<Record<string, Builtin>> = {
  echo: {
    options: "neE",
    unknownEndsOptions: true,
    keepsDoubleDash: true,
    undoable: true,
    run: reportingEscapeErrors(echo),
  },
  print: {
    options: "abcC:Df:ilmnNoOpPrRsSu:v:x:X:z-",
    endsOptions: (call) => call.has("-") || emulatesEcho(call),
    undoable: true,
    run: reportingEscapeErrors(print),
  },
  printf: { keepsDoubleDash: true, undoable: true, run: reportingEscapeErrors(printf) },
  pushln: { impliedOptions: "nz", undoable: true, run: reportingEscapeErrors(print) },
};
