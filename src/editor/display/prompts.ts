/** The editor's two prompts, expanded and measured. */
import { isMainProcess } from "../../exec/exit.ts";
import { hasQueuedSignal, runPendingTraps } from "../../exec/traps.ts";
import { PLAIN_TEXT, type TextAttributes } from "../../expand/prompt/attributes.ts";
import { promptAttributes, setPromptAttributes } from "../../expand/prompt/effects.ts";
import { measurePrompt, splitPrompt, withoutMarks } from "../../expand/prompt/marked-prompt.ts";
import { expandMarkedPrompt } from "../../expand/prompt/prompt.ts";
import { Abort } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { Signal } from "../../sys/platform.ts";
import type { EditRequest } from "../session.ts";
import { ignoringErrors } from "../shell-function.ts";
import { BLANK, type Row } from "./cells.ts";
import { changeAttributes } from "./controls.ts";

const expand = (text: string): string => text && (ignoringErrors(() => expandMarkedPrompt(text)) ?? "");

/** `undefined` if it cannot be shown there. */
function widthAtRight(prompt: string): number | undefined {
  if (prompt === "" || prompt.includes("\t")) return undefined;
  const { line, column } = measurePrompt(prompt);
  return line > 0 ? undefined : column;
}

export class Prompts {
  /** With their marks. */
  private left = "";
  private right = "";
  /** What each leaves turned on. */
  private leftAttributes: TextAttributes = PLAIN_TEXT;
  private rightAttributes: TextAttributes = PLAIN_TEXT;
  private rightWidth: number | undefined;
  /** Prompts go on showing the status of the last command, whatever widgets do. */
  private readonly status = execution.status;
  /** And `%_` the unfinished command, rather than the widget that asks. */
  private readonly construct = execution.construct;
  private expanding = false;

  constructor(private readonly request: EditRequest) {}

  /** An interrupt leaves the rest empty and keeps the line, or a substitution that hangs would lock the user out. */
  expandAtStart(): void {
    try {
      this.expand();
      // Left for later, a trap that passes the interrupt on would abandon the new line.
      if (hasQueuedSignal(Signal.SIGINT)) runPendingTraps();
    } catch (thrown) {
      if (!(thrown instanceof Abort) || !isMainProcess()) throw thrown;
      execution.status = this.status;
    }
  }

  expand(): void {
    if (this.expanding) return;
    const { status, construct } = execution;
    this.expanding = true;
    execution.status = this.status;
    execution.construct = this.construct;
    try {
      setPromptAttributes(PLAIN_TEXT);
      this.left = expand(this.request.prompt());
      this.leftAttributes = promptAttributes();
      this.right = expand(this.request.rightPrompt());
      this.rightAttributes = promptAttributes();
      this.rightWidth = widthAtRight(this.right);
    } finally {
      setPromptAttributes(PLAIN_TEXT);
      this.expanding = false;
      execution.status = status;
      execution.construct = construct;
    }
  }

  /** What to send, and where that leaves the cursor. */
  leftPrompt(columns: number): { text: string; linesAbove: number; indent: number } {
    const { line, column } = measurePrompt(this.left, columns);
    const text = withoutMarks(this.left);
    return column < columns
      ? { text, linesAbove: line, indent: column }
      : { text: `${text}\n`, linesAbove: line + 1, indent: 0 };
  }

  /** `undefined` if there is none that can be shown. The text ends by restoring the left prompt's attributes. */
  rightPrompt(): { text: () => string; width: number } | undefined {
    if (this.rightWidth === undefined) return undefined;
    const text = (): string =>
      withoutMarks(this.right) + changeAttributes(this.rightAttributes, this.leftAttributes);
    return { text, width: this.rightWidth };
  }

  /** For single-line mode: the earlier lines as text, and the last as cells that scroll with the buffer. */
  singleLinePrompt(): { text: string; cells: Row } {
    const pieces = splitPrompt(this.left);
    const lastLine = pieces.findLastIndex(({ text }) => text === "\n") + 1;
    const cells: Row = [];
    let hidden = "";
    for (const { text, width } of pieces.slice(lastLine)) {
      hidden += withoutMarks(text);
      for (let column = 0; column < width; column++, hidden = "") cells.push({ ...BLANK, text: hidden });
    }
    const last = cells.findLastIndex(({ text }) => text !== "");
    if (last >= 0) cells[last] = { ...BLANK, text: cells[last].text + hidden };
    return { text: withoutMarks(pieces.slice(0, lastLine).map(({ text }) => text).join("")), cells };
  }
}
