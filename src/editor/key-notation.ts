/** Key sequences as `bindkey` reads and prints them. */
import { BINDKEY, decodeEscapes } from "../text/escapes.ts";

export function parseKeys(notation: string): string {
  return notation.length === 1 ? notation : decodeEscapes(notation, BINDKEY);
}

function spellByte(byte: string): string {
  const code = byte.charCodeAt(0);
  if (code >= 0x80) return `\\M-${spellByte(String.fromCharCode(code & 0x7f))}`;
  if (code < 0x20 || code === 0x7f) return `^${spellByte(String.fromCharCode(code ^ 0x40))}`;
  return byte === "\\" || byte === "^" ? `\\${byte}` : byte;
}

/** In double quotes, fit to be read back by the shell. */
export function formatKeys(keys: string): string {
  const spelled = keys.split("").map(spellByte).join("");
  return `"${spelled.replace(/\\(?=[\\"$`]|$)|["$`]/g, "\\$&")}"`;
}
