/** The escapes of `WATCHFMT`. */
import { expandPrompt } from "../../expand/prompt/prompt.ts";
import type { LoginRecord } from "../../sys/logins.ts";
import { formatTime } from "../../text/time-format.ts";

/** A login, or else a logout. */
export type LoginEvent = LoginRecord;

const TEXTS: Readonly<Record<string, (event: LoginEvent) => string>> = {
  n: ({ user }) => user,
  a: ({ isLogin }) => isLogin ? "logged on" : "logged off",
  l: ({ line }) => line.replace(/^tty/, ""),
  M: ({ host }) => host,
  // A dot before a digit belongs to an address or an X display.
  m: ({ host }) => host.replace(/\.(?!\d).*/s, ""),
};

const TIME_FORMATS: Readonly<Record<string, string>> = {
  t: "%l:%M%p",
  "@": "%l:%M%p",
  T: "%K:%M",
  w: "%a %f",
  W: "%m/%d/%y",
  D: "%y-%m-%d",
};

/** The escapes that mean what they do in a prompt. */
const SHARED_WITH_PROMPTS = "SsUuBbFfKk%";

/** Turns a format into a prompt, in which only the visual effects are left to expand. */
class Translation {
  private offset = 0;

  constructor(private readonly format: string, private readonly event: LoginEvent) {}

  until(closer?: string): string {
    let prompt = "";
    for (let character = this.next(); character !== "" && character !== closer; character = this.next()) {
      prompt += character === "%" ? this.escape() : literal(character === "\\" ? this.next() : character);
    }
    return prompt;
  }

  private next(): string {
    return this.format.charAt(this.offset++);
  }

  private escape(): string {
    const letter = this.next();
    if (letter === "(") return this.choice();
    if (letter in TEXTS) return literal(TEXTS[letter](this.event));
    const argument = "DFK".includes(letter) ? this.braced() : undefined;
    if (letter in TIME_FORMATS) {
      return literal(formatTime(argument ?? TIME_FORMATS[letter], this.event.seconds, 0).replace(/^ /, ""));
    }
    if (argument !== undefined) return `%${letter}{${argument}}`;
    return letter !== "" && SHARED_WITH_PROMPTS.includes(letter) ? `%${letter}` : `%%${letter}`;
  }

  private braced(): string | undefined {
    const match = /^\{((?:\\.|[^\\}])*)\}/s.exec(this.format.slice(this.offset));
    this.offset += match?.[0].length ?? 0;
    return match?.[1].replace(/\\(.)/gs, "$1");
  }

  private choice(): string {
    const test = this.next();
    const [ifTrue, ifFalse] = [this.until(this.next()), this.until(")")];
    if (!(test in TEXTS)) return "";
    return (test === "a" ? this.event.isLogin : TEXTS[test](this.event) !== "") ? ifTrue : ifFalse;
  }
}

function literal(text: string): string {
  return text.replaceAll("%", "%%");
}

export function describeEvent(format: string, event: LoginEvent): string {
  return expandPrompt(new Translation(format, event).until(), { percentOnly: true });
}
