/** Prompt Expansion. */
import { Abort } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { isSet, Option } from "../../state/options.ts";
import { getNumber } from "../../state/values.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { withLocaleCharacters } from "../../text/locale.ts";
import { makeVisible } from "../../text/visible.ts";
import { expandAsQuoted } from "../text.ts";
import { formatNow, STATE_ESCAPES, TESTS, TIME_ESCAPES } from "./escapes.ts";
import {
  glitches,
  HIDDEN_END,
  HIDDEN_START,
  measurePrompt,
  truncatePrompt,
  withoutMarks,
} from "./marked-prompt.ts";
import { type Escape, parsePrompt, type PromptNode, type Ternary, type Truncation } from "./parser.ts";

export interface PromptOptions {
  /** The `(%)` flag: escapes are expanded, and nothing else, whatever the options say. */
  readonly percentOnly?: boolean;
  /** `%R` and `%r` of `SPROMPT`. */
  readonly spelling?: { readonly original: string; readonly correction: string };
}

const EFFECT_LETTERS = /^[BbSsUuFfKkE]$/;

class PromptWriter {
  private output = "";
  /** How many `%{` are open. */
  private hiddenDepth = 0;

  constructor(private readonly options: PromptOptions) {}

  finish(): string {
    return this.hiddenDepth > 0 ? this.output + HIDDEN_END : this.output;
  }

  group(nodes: readonly PromptNode[]): void {
    let endTruncation: (() => void) | undefined;
    for (const node of nodes) {
      if (typeof node === "string") this.output += node;
      else if (node.kind === "escape") this.escape(node);
      else if (node.kind === "ternary") this.group(this.branch(node));
      else {
        endTruncation?.();
        endTruncation = this.startTruncation(node);
      }
    }
    endTruncation?.();
  }

  /** The columns used on the current line, and those left. */
  private position(): { used: number; left: number } {
    const columns = getNumber("COLUMNS") ?? 0;
    const used = measurePrompt(this.output, columns > 0 ? columns : Infinity).column % (columns || Infinity);
    return { used, left: columns - used };
  }

  private branch({ test, number, negative, whenTrue, whenFalse }: Ternary): readonly PromptNode[] {
    if (test === "l") return this.position()[negative ? "left" : "used"] >= number ? whenTrue : whenFalse;
    if (!(test in TESTS)) return [];
    return TESTS[test](number) ? whenTrue : whenFalse;
  }

  /** Returns what carries it out, once the text that it covers has been written. */
  private startTruncation({ side, width, fromMargin, marker }: Truncation): (() => void) | undefined {
    if (fromMargin) width = Math.max(this.position().left + width, 1);
    if (width <= 0) return undefined;
    const start = this.output.length;
    return () => {
      this.output = this.output.slice(0, start) +
        withLocaleCharacters(() => truncatePrompt(this.output.slice(start), width, side, marker));
    };
  }

  private escape({ letter, number, argument }: Escape): void {
    if (letter in STATE_ESCAPES) this.output += makeVisible(`${STATE_ESCAPES[letter](number)}`);
    else if (letter in TIME_ESCAPES) this.output += formatNow(argument ?? TIME_ESCAPES[letter]);
    else if (EFFECT_LETTERS.test(letter)) this.effect(letter, argument ?? `${number}`);
    else if (letter === "G") this.output += glitches(Math.max(number, 1));
    else if (letter === "{") {
      this.output += (this.hiddenDepth++ === 0 ? HIDDEN_START : "") + glitches(Math.max(number, 0));
    } else if (letter === "}") {
      if (this.hiddenDepth > 0 && --this.hiddenDepth === 0) this.output += HIDDEN_END;
    } else if (letter === "R" || letter === "r") {
      this.output += makeVisible(this.options.spelling?.[letter === "R" ? "original" : "correction"] ?? "");
    }
  }

  private effect(letter: string, colour: string): void {
    const { visualEffect } = loadNow(import.meta, () => import("./effects.ts"));
    const sequence = visualEffect(
      letter,
      colour.includes("%") ? expandPrompt(colour, { percentOnly: true }) : colour,
    );
    this.output += this.hiddenDepth > 0 || sequence === "" ? sequence : HIDDEN_START + sequence + HIDDEN_END;
  }
}

/** PROMPT_SUBST. An error is reported and leaves the prompt empty, and `$?` does not change. */
function substitute(text: string): string {
  const status = execution.status;
  try {
    return expandAsQuoted(text);
  } catch (thrown) {
    // `${name?}` ends a script, but an interactive shell would only meet it again in its next prompt.
    const cause = thrown instanceof Abort ? thrown.cause : undefined;
    if (cause === "error" || (cause === "required" && isSet(Option.Interactive))) return "";
    throw thrown;
  } finally {
    execution.status = status;
  }
}

/** For the line editor: the result has the marks of `marked-prompt.ts`. */
export function expandMarkedPrompt(text: string, options: PromptOptions = {}): string {
  const { percentOnly = false } = options;
  if (!percentOnly && isSet(Option.PromptSubst)) text = substitute(text);
  const percent = (percentOnly || isSet(Option.PromptPercent)) && text.includes("%");
  const bang = !percentOnly && isSet(Option.PromptBang);
  if (!percent && !bang) return text;
  const writer = new PromptWriter(options);
  writer.group(parsePrompt(text, { percent, bang }));
  return writer.finish();
}

export function expandPrompt(text: string, options: PromptOptions = {}): string {
  return withoutMarks(expandMarkedPrompt(text, options));
}
