/** Contexts, and the styles that hold in them. */
import { lookUpStyle } from "../../zutil/styles.ts";
import { ask, isReplaced, statusOf, text, type Words } from "./shell.ts";

export const TRUE_WORDS: Words = ["yes", "true", "on", "1"];
export const FALSE_WORDS: Words = ["no", "false", "off", "0"];

/** `$curcontext` is `function:completer:command:argument`. These give it with a part replaced. */
export function withCompleter(completer: string): string {
  const context = text("curcontext"), first = context.indexOf(":"), second = context.indexOf(":", first + 1);
  if (first < 0) return `${context}:${completer}:`;
  return second < 0 ? context : `${context.slice(0, first)}:${completer}${context.slice(second)}`;
}
export const withCommand = (command: string): string =>
  `${text("curcontext").replace(/:[^:]*:[^:]*$/, "")}:${command}:`;

export const withArgument = (argument: string, context = text("curcontext")): string =>
  `${context.replace(/:[^:]*$/, "")}:${argument}`;

/** Those of a tag. Where `zstyle` has been replaced, as by `_complete_help`, the replacement is asked. */
export class Styles {
  private readonly context: string;
  private readonly asks = isReplaced("zstyle");

  constructor(tag = "", context = text("curcontext")) {
    this.context = `:completion:${context}:${tag}`;
  }

  list(style: string): Words | undefined {
    return this.asks ? this.ask("-a", style) : lookUpStyle(this.context, style);
  }

  /** The values, joined. A style with none counts as not set. */
  text(style: string): string | undefined {
    const values = this.asks ? this.ask("-s", style) : lookUpStyle(this.context, style);
    return values?.length ? values.join(" ") : undefined;
  }

  /** Whether it is true, or has the `wanted` value. There is no answer if it is not set. */
  test(style: string, wanted?: string): boolean | undefined {
    if (this.asks) {
      const status = statusOf(["zstyle", "-t", this.context, style].concat(wanted ?? []));
      return status > 1 ? undefined : status === 0;
    }
    const values = lookUpStyle(this.context, style);
    return values && (wanted === undefined ? TRUE_WORDS.includes(values[0]) : values.includes(wanted));
  }

  private ask(option: string, style: string): Words | undefined {
    const { status, answers } = ask(["zstyle", option, this.context, style]);
    return status === 0 ? answers[0] : undefined;
  }
}
