/** Splits a line for `read`. Unlike other splitting, it heeds backslashes and can stop part way. */
import { separatorAt } from "../../expand/split.ts";
import { replaceEach } from "../../text/builder.ts";
import { characterSize } from "../../text/characters.ts";

export class FieldReader {
  /** The last field reached the end of the line. */
  exhausted = false;
  private offset = 0;
  /** Only white space has followed the last field, so one other separator may still join it. */
  private afterWhite = false;
  private readonly escapes: boolean;

  constructor(private readonly line: string, raw: boolean) {
    this.escapes = !raw && line.includes("\\");
  }

  next(): string {
    const { line } = this;
    this.skipToField();
    const start = this.offset;
    let end = start;
    while (end < line.length) {
      const separator = separatorAt(line, end);
      if (separator !== undefined) {
        this.offset = end + separator.size;
        this.afterWhite = separator.white;
        return this.unescape(line.slice(start, end));
      }
      if (this.escapes && line[end] === "\\") end++;
      end += characterSize(line, end);
    }
    this.offset = line.length;
    this.exhausted = true;
    return this.unescape(line.slice(start));
  }

  /** All that is left. zsh trims white space from its end even where a backslash quotes it. */
  rest(): string {
    this.skipToField();
    const rest = this.unescape(this.line.slice(this.offset));
    let end = rest.length;
    while (end > 0 && separatorAt(rest, end - 1)?.white) end--;
    return rest.slice(0, end);
  }

  private skipToField(): void {
    while (this.offset < this.line.length) {
      const separator = separatorAt(this.line, this.offset);
      if (separator === undefined || !(separator.white || this.afterWhite)) return;
      this.afterWhite &&= separator.white;
      this.offset += separator.size;
    }
  }

  private unescape(text: string): string {
    return this.escapes ? replaceEach(text, /\\.?/gs, (pair) => pair.slice(1)) : text;
  }
}
