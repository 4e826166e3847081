/** Backslash escapes within an expansion, where a character that the locale lacks is fatal. */
import { fail } from "../state/diagnostics.ts";
import { decodeEscapes, EscapeError, type EscapeStyle } from "../text/escapes.ts";

export function decodeOrFail(text: string, style: EscapeStyle): string {
  try {
    return decodeEscapes(text, style);
  } catch (thrown) {
    if (thrown instanceof EscapeError) fail(thrown.message);
    throw thrown;
  }
}
