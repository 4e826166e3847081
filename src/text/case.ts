/** Upper and lower case. JavaScript's own conversions would take the bytes above 127 for Latin-1. */
import { wideLowerCase, wideUpperCase } from "../sys/locale.ts";
import { claimMemory } from "../sys/memory-budget.ts";
import { TextBuilder } from "./builder.ts";
import {
  characterCode,
  characterSize,
  characterWidth,
  encodeUtf8,
  isAscii,
  isMultibyteIn,
} from "./characters.ts";
import { isAsciiLetter, isDigit } from "./identifier.ts";

function convert(character: string, upper: boolean): string {
  if (character.length > 1) {
    return encodeUtf8((upper ? wideUpperCase : wideLowerCase)(characterCode(character)));
  }
  if (character > "\x7f") return character;
  return upper ? character.toUpperCase() : character.toLowerCase();
}

function mapCharacters(text: string, change: (character: string) => string): string {
  const changed = new TextBuilder();
  for (let offset = 0; offset < text.length;) {
    changed.add(change(text.slice(offset, offset += characterSize(text, offset))));
  }
  return changed.finish();
}

export function lowerCase(text: string): string {
  claimMemory(text.length);
  return isAscii(text) ? text.toLowerCase() : mapCharacters(text, (character) => convert(character, false));
}

export function upperCase(text: string): string {
  claimMemory(text.length);
  return isAscii(text) ? text.toUpperCase() : mapCharacters(text, (character) => convert(character, true));
}

const CASE_BIT = 0x20;

function isAlphanumeric(character: string): boolean {
  if (character.length > 1) return isMultibyteIn("alnum", character);
  return isAsciiLetter(character.charCodeAt(0)) || isDigit(character.charCodeAt(0));
}

/** Its bytes can be the arguments of one call. */
const SHORT_TEXT = 4096;

function capitalizeAscii(text: string): string {
  const codes = new Array<number>(text.length);
  for (let index = 0, inWord = false; index < text.length; index++) {
    const code = text.charCodeAt(index), isLetter = isAsciiLetter(code);
    codes[index] = !isLetter ? code : inWord ? code | CASE_BIT : code & ~CASE_BIT;
    inWord = isLetter || isDigit(code);
  }
  return String.fromCharCode.apply(null, codes);
}

/** Each run of letters and digits gets a capital, and the rest of it lower case. */
export function capitalize(text: string): string {
  if (text.length <= SHORT_TEXT && isAscii(text)) return capitalizeAscii(text);
  let inWord = false;
  return mapCharacters(text, (character) => {
    if (character.length > 1 && characterWidth(character) === 0) return character;
    const startsWord = !inWord;
    inWord = isAlphanumeric(character);
    return inWord ? convert(character, startsWord) : character;
  });
}
