/** The room that the editor has. */
import { showsEffects } from "../../expand/prompt/attributes.ts";
import { getNumber } from "../../state/values.ts";

export interface ScreenSize {
  readonly columns: number;
  readonly lines: number;
}

export function screenSize(): ScreenSize {
  const columns = getNumber("COLUMNS") ?? 0;
  const lines = getNumber("LINES") ?? 0;
  return { columns: columns >= 2 ? columns : 80, lines: lines >= 2 ? lines : 24 };
}

export const isSingleLine = (): boolean => !showsEffects() || screenSize().lines < 3;
