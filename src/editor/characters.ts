/** The editor's characters: each is a byte string, split by the locale whatever MULTIBYTE says. */
import { isSet, Option } from "../state/options.ts";
import { getScalar } from "../state/values.ts";
import { isWideCharacterIn, wideCharacterWidth, wideLowerCase, wideUpperCase } from "../sys/locale.ts";
import { characterCode, encodeUtf8, isAscii, sequenceLength } from "../text/characters.ts";
import { charset } from "../text/locale.ts";

export function toCharacters(text: string): string[] {
  if (text.length === 1) return [text];
  if (!charset.utf8 || isAscii(text)) return text.split("");
  const characters: string[] = [];
  for (let offset = 0; offset < text.length;) {
    characters.push(text.slice(offset, offset += sequenceLength(text, offset)));
  }
  return characters;
}

export const codeOf = (character: string): number => characterCode(character, 0, character.length);

/** Columns on the screen: 0 for a combining character, -1 for one that cannot be printed. */
export function widthOf(character: string): number {
  if (character.length > 1) return wideCharacterWidth(codeOf(character));
  return character >= " " && character <= "~" ? 1 : -1;
}

const ASCII_CLASSES = {
  alnum: /[a-z\d]/i,
  alpha: /[a-z]/i,
  lower: /[a-z]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t-\r]/,
  graph: /[!-~]/,
} as const;

export function isIn(className: keyof typeof ASCII_CLASSES, character: string): boolean {
  return character.length > 1
    ? isWideCharacterIn(className, codeOf(character))
    : ASCII_CLASSES[className].test(character);
}

export const isWhiteSpace = (character: string): boolean => isIn("space", character);
export const isBlank = (character: string): boolean => character !== "\n" && isWhiteSpace(character);

export function isCombining(character: string): boolean {
  return character.length > 1 && isSet(Option.CombiningChars) && widthOf(character) === 0;
}

/** Whether combining characters can attach to it. */
export const isBase = (character: string): boolean => isIn("graph", character) && widthOf(character) > 0;

/** By `WORDCHARS`. */
export function isWordCharacter(character: string): boolean {
  if (character === "") return false;
  return isIn("alnum", character) || isCombining(character) ||
    (getScalar("WORDCHARS") ?? "").includes(character);
}

export function toUpperCase(character: string): string {
  if (character.length > 1) return encodeUtf8(wideUpperCase(codeOf(character)));
  return character > "z" ? character : character.toUpperCase();
}

export function toLowerCase(character: string): string {
  if (character.length > 1) return encodeUtf8(wideLowerCase(codeOf(character)));
  return character > "z" ? character : character.toLowerCase();
}

export const toOtherCase = (character: string): string =>
  isIn("lower", character) ? toUpperCase(character) : toLowerCase(character);
