/** The output of the XTRACE option. */
import type { ArrayItem } from "../expand/array-items.ts";
import { expandPrompt } from "../expand/prompt/prompt.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { getScalar } from "../state/values.ts";
import { EMPTY_QUOTES, MARK } from "../text/marks.ts";
import { quote } from "../text/quote.ts";

export const tracing = {
  /** Where traces go: the redirections of a builtin such as `eval` do not take them along. */
  fd: 2,
  /** What has been written of a line that is not complete. */
  begun: "",
};

export function writeTrace(text: string): void {
  tracing.begun = text.endsWith("\n") ? "" : tracing.begun + text;
  writeTo(tracing.fd, text);
}

/** The traces of a substitution break into the line of its command, which then starts again. */
export function resumingTrace<Result>(substitute: () => Result): Result {
  const { begun } = tracing;
  tracing.begun = "";
  const result = substitute();
  writeTrace(begun);
  return result;
}

export const isTracing = (): boolean => isSet(Option.Xtrace);

export function tracePrompt(): string {
  const status = execution.status, line = execution.line, wasTracing = isTracing();
  setOption(Option.Xtrace, false);
  try {
    return expandPrompt(getScalar("PS4") ?? "");
  } finally {
    setOption(Option.Xtrace, wasTracing);
    [execution.status, execution.line] = [status, line];
  }
}

export function traceLine(text: string): void {
  writeTrace(`${tracePrompt()}${text}\n`);
}

export const traceWord = (word: string): string => quote(word, "readable");

export function traceValue(value: string | readonly ArrayItem[]): string {
  if (typeof value === "string") return traceWord(value);
  const items = value.map((item) =>
    typeof item === "string"
      ? traceWord(item)
      : `[${traceWord(item.key)}]${item.append ? "+" : ""}=${traceWord(item.value)}`
  );
  return `( ${items.map((item) => `${item} `).join("")})`;
}

/** A marked string, with a backslash before each character that would otherwise seem special. */
export function tracePattern(pattern: string): string {
  return [...pattern.replaceAll(EMPTY_QUOTES, "")].map((character) => {
    const code = character.charCodeAt(0);
    if (code >= MARK) return String.fromCharCode(code - MARK);
    if (character === "\n" || character === "\t") return character === "\n" ? "$'\\n'" : "$'\\t'";
    return /[ \\<>(|)^#~[\]*?$]/.test(character) || (pattern[0] === "=" && character === "=")
      ? `\\${character}`
      : character;
  }).join("");
}
