/** `LISTPROMPT` and `MENUPROMPT`, which tell how far into a listing the user is. */
import { formatExplanation } from "../../completion/listing/formats.ts";
import { completion } from "../../completion/state.ts";
import { HIDDEN_START, splitPrompt, withoutMarks } from "../../expand/prompt/marked-prompt.ts";
import type { Cell, Sheet } from "./sheet.ts";

export interface Position {
  readonly line: number;
  readonly cell: Cell | undefined;
  readonly isAtTop: boolean;
}

/** The sequences of this module, among those that must be passed over whole. */
const SEQUENCE = /%\d*(?:([lmpLMPn])|\{.*?(?:%\}|$)|.)/gs;

/** No more than one line and `width` columns of it is shown. */
export function positionPrompt(format: string, sheet: Sheet, position: Position, width: number): string {
  const values = valuesFor(sheet, position);
  const text = format.replace(
    SEQUENCE,
    (whole, letter) => letter ? values[letter].replace("%", "%%") : whole,
  );
  const shown = splitPrompt(formatExplanation(text, 0).marked).filter((piece) => {
    width -= piece.text === "\n" ? Infinity : piece.width;
    return width >= 0 || piece.text.startsWith(HIDDEN_START);
  });
  return withoutMarks(shown.map((piece) => piece.text).join(""));
}

function valuesFor({ height, layout }: Sheet, { line, cell, isAtTop }: Position): Record<string, string> {
  const l = `${line + 1}/${height}`;
  const m = `${cell ? completion.list!.matches.indexOf(cell.match) + 1 : 0}/${layout.count}`;
  const progress = isAtTop ? "Top" : `${Math.floor((line + 1) * 100 / height)}%`;
  const p = line === height - 1 ? "Bottom" : progress;
  return { l, m, p, L: l.padEnd(9), M: m.padEnd(9), P: p.padStart(3).padEnd(6), n: "" };
}
