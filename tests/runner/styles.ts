/** Spells a row's cell attributes inline, as `«bold fg=1:text»`. */
import type { IBufferCell, IBufferLine } from "@xterm/headless";

export function styledRow(row: IBufferLine, columns: number): string {
  const runs: { style: string; text: string }[] = [];
  for (let column = 0; column < columns; column++) {
    const cell = row.getCell(column)!;
    if (cell.getWidth() === 0) continue;
    const style = styleOf(cell);
    if (runs.at(-1)?.style !== style) runs.push({ style, text: "" });
    runs.at(-1)!.text += cell.getChars() || " ";
  }
  return runs.map(({ style, text }) => style ? `«${style}:${text}»` : text).join("");
}

function styleOf(cell: IBufferCell): string {
  const colour = (value: number, isRgb: boolean) => isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;
  return [
    cell.isBold() && "bold",
    cell.isDim() && "faint",
    cell.isItalic() && "italic",
    cell.isUnderline() && "underline",
    cell.isInverse() && "standout",
    !cell.isFgDefault() && `fg=${colour(cell.getFgColor(), cell.isFgRGB())}`,
    !cell.isBgDefault() && `bg=${colour(cell.getBgColor(), cell.isBgRGB())}`,
  ].filter(Boolean).join(" ");
}
