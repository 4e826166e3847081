/** Upper and lower case. JavaScript's own conversions would take the bytes above 127 for Latin-1. */
import { wideLowerCase, wideUpperCase } from "../sys/locale.ts";
import {
  characterCode,
  characterWidth,
  encodeUtf8,
  isAscii,
  isMultibyteIn,
  splitCharacters,
} from "./characters.ts";

function convert(character: string, upper: boolean): string {
  if (character.length > 1) {
    return encodeUtf8((upper ? wideUpperCase : wideLowerCase)(characterCode(character)));
  }
  if (character > "\x7f") return character;
  return upper ? character.toUpperCase() : character.toLowerCase();
}

export function lowerCase(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return splitCharacters(text).map((character) => convert(character, false)).join("");
}

export function upperCase(text: string): string {
  if (isAscii(text)) return text.toUpperCase();
  return splitCharacters(text).map((character) => convert(character, true)).join("");
}

function isAlphanumeric(character: string): boolean {
  if (character.length > 1) return isMultibyteIn("alnum", character);
  const letter = character.charCodeAt(0) | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || (character >= "0" && character <= "9");
}

/** Each run of letters and digits gets a capital, and the rest of it lower case. */
export function capitalize(text: string): string {
  if (isAscii(text)) {
    return text.toLowerCase().replace(/(?<![a-z\d])[a-z]/g, (letter) => letter.toUpperCase());
  }
  let capitalized = "";
  let inWord = false;
  for (const character of splitCharacters(text)) {
    if (character.length > 1 && characterWidth(character) === 0) capitalized += character;
    else {
      const alphanumeric = isAlphanumeric(character);
      capitalized += alphanumeric ? convert(character, !inWord) : character;
      inWord = alphanumeric;
    }
  }
  return capitalized;
}
