/** The prompt as it was once drawn, and the rows that follow it. */
import { isSet, Option } from "../../state/options.ts";
import { getNumber } from "../../state/values.ts";
import { toCharacters } from "../characters.ts";
import { line } from "../line.ts";
import { editor } from "../session.ts";
import { send } from "../tty.ts";
import { type Frame, layOut, type Place, type Row } from "./cells.ts";
import { control, resetAttributes } from "./controls.ts";
import { highlightedLine, plainText } from "./highlighting.ts";
import type { Prompts } from "./prompts.ts";
import { decorations } from "./region-highlight.ts";
import { Screen } from "./screen.ts";
import { isSingleLine, screenSize } from "./size.ts";
import { HorizontalViewport, VerticalViewport } from "./viewport.ts";

export class Drawing {
  readonly size = screenSize();
  readonly screen: Screen;
  /** The lines of the prompt above its last. */
  linesAbove = 0;
  /** Text that reaches this column wraps, scrolls or displaces the right prompt. */
  textLimit = 0;
  private readonly indent: number = 0;
  private readonly singleLinePrompt: Row | undefined;
  private readonly vertical = new VerticalViewport();
  private readonly horizontal = new HorizontalViewport();
  private rightPromptShown = false;

  constructor(private readonly prompts: Prompts) {
    send(resetAttributes() + (control("ed") ?? ""));
    if (isSingleLine()) {
      const { text, cells } = prompts.singleLinePrompt();
      this.singleLinePrompt = cells;
      send(text);
    } else {
      const { text, linesAbove, indent } = prompts.leftPrompt(this.size.columns);
      this.linesAbove = linesAbove;
      this.indent = indent;
      send(text);
    }
    this.screen = new Screen(this.size.columns, this.indent);
  }

  private singleLineFrame(prompt: Row): Frame {
    const status = editor.statusLine === undefined ? undefined : toCharacters(editor.statusLine);
    const cursor = status?.length ?? decorations.before.length + line.cursor;
    const indent = status ? 0 : prompt.length;
    const frame = layOut(status ? plainText(status) : highlightedLine(), {
      columns: Infinity,
      indent,
      cursor,
    });
    const row = [...prompt.slice(0, indent), ...frame.rows[0].slice(indent)];
    return this.horizontal.view(row, frame.cursor.column, this.size.columns - 1);
  }

  private multilineFrame(): Frame {
    const { size: { columns, lines }, indent } = this;
    const whole = layOut(highlightedLine(), {
      columns,
      indent,
      cursor: decorations.before.length + line.cursor,
    });
    if (editor.statusLine === undefined) return this.vertical.view(whole, lines, columns, indent);
    // A long status line leaves two rows to the buffer.
    const text = plainText(toCharacters(editor.statusLine));
    const status = layOut(text, { columns, indent: 0, cursor: 0, isStatus: true }).rows.slice(2 - lines);
    const { rows, cursor } = this.vertical.view(whole, lines - status.length, columns, indent);
    return { rows: rows.concat(status), cursor };
  }

  /** A `final` drawing is the one that stays on the screen. Returns where the cursor belongs. */
  update(final: boolean): Place {
    const { rows, cursor } = this.singleLinePrompt
      ? this.singleLineFrame(this.singleLinePrompt)
      : this.multilineFrame();
    const hidden = this.singleLinePrompt || this.vertical.scrolled ||
      (final && isSet(Option.TransientRprompt));
    const right = hidden ? undefined : this.prompts.rightPrompt();
    const start = right
      ? this.size.columns - Math.max(getNumber("ZLE_RPROMPT_INDENT") ?? 1, 0) - right.width
      : 0;
    const fits = right !== undefined && rows[0].length < start;
    if (this.rightPromptShown && !fits) this.screen.eraseAfterText(0);
    this.screen.update(rows, this.rightPromptShown && fits);
    if (fits && !this.rightPromptShown) this.screen.writeAt(0, start, right.text(), right.width);
    this.rightPromptShown = fits;
    this.textLimit = this.singleLinePrompt ? 0 : fits ? start : this.size.columns;
    return cursor;
  }
}
