/** Spelling out the characters that a terminal cannot show. */
import { isWideCharacterIn } from "../sys/locale.ts";
import { TextBuilder } from "./builder.ts";
import { characterCode, characterWidth, sequenceLength } from "./characters.ts";
import { charset } from "./locale.ts";
import { textSettings } from "./settings.ts";

const NOT_PLAIN = /[^ -~]/;

/** `^` for people to read; `\C-` for `$'...'` to read back, which also needs `'` and `\` escaped. */
export type ControlPrefix = "^" | "\\C-";

function visibleByte(code: number, control: ControlPrefix): string {
  if (code >= 0x80) return `\\M-${visibleByte(code & 0x7f, control)}`;
  if (code === 0x0a) return "\\n";
  if (code === 0x09) return "\\t";
  if (code < 0x20 || code === 0x7f) return control + visibleByte(code ^ 0x40, control);
  const character = String.fromCharCode(code);
  return control !== "^" && "'\\".includes(character) ? `\\${character}` : character;
}

function visibleCharacter(character: string, control: ControlPrefix): string {
  const code = characterCode(character, 0, character.length);
  if (code >= 0x80 && textSettings.isSet("PrintEightBit")) return character;
  if (character.length > 1 && isWideCharacterIn("print", code)) return character;
  if (code < 0x100) return visibleByte(code, control);
  const digits = code.toString(16);
  return code > 0xffff ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** As in messages and the `(V)` flag: `^A`, `\n`, `\M-x`. The locale decides, even without MULTIBYTE. */
export function makeVisible(text: string, control: ControlPrefix = "^"): string {
  if (control === "^" && !NOT_PLAIN.test(text)) return text;
  const visible = new TextBuilder();
  for (let offset = 0; offset < text.length;) {
    const size = charset.utf8 ? sequenceLength(text, offset) : 1;
    visible.add(visibleCharacter(text.slice(offset, offset += size), control));
  }
  return visible.finish();
}

/** The columns that `text` fills, where a character that cannot be printed counts as one. */
export function textWidth(text: string): number {
  if (!charset.multibyte || !NOT_PLAIN.test(text)) return text.length;
  let width = 0;
  for (let offset = 0; offset < text.length; offset += sequenceLength(text, offset)) {
    width += Math.abs(characterWidth(text, offset));
  }
  return width;
}
