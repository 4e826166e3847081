/** How bytes are read as characters, and ordered, just now. Both may change between any two commands. */
import { collate, localeInformation, localeName, setLocale } from "../sys/locale.ts";
import { Locale } from "../sys/platform.ts";

export const charset = {
  /** The locale's encoding is UTF-8. Any other is taken as one byte to a character. */
  utf8: false,
  /** UTF-8 is decoded: the locale uses it, and the MULTIBYTE option is set. */
  multibyte: false,
  /** A byte beyond ASCII is a character by itself, as in Latin-1, and the MULTIBYTE option is set. */
  eightBit: false,
  /** The locale orders strings by their bytes. */
  bytewiseOrder: true,
};

const ASCII = "ANSI_X3.4-1968";

let multibyteOption = true;
let isEightBitLocale = false;

export function setMultibyteOption(enabled: boolean): void {
  multibyteOption = enabled;
  charset.multibyte = charset.utf8 && enabled;
  charset.eightBit = isEightBitLocale && enabled;
}

/** A locale that the machine lacks leaves the category as it was. */
export function useLocale(category: Locale, name: string): void {
  if (!setLocale(category, name)) return;
  const encoding = localeInformation(Locale.CODESET);
  charset.utf8 = encoding === "UTF-8";
  isEightBitLocale = !charset.utf8 && encoding !== ASCII;
  charset.bytewiseOrder = /^(C|POSIX)(\.|$)/.test(localeName(Locale.LC_COLLATE));
  setMultibyteOption(multibyteOption);
}

/** Runs `action` on the characters of the locale, whatever the MULTIBYTE option says. */
export function withLocaleCharacters<T>(action: () => T): T {
  const option = multibyteOption;
  setMultibyteOption(true);
  try {
    return action();
  } finally {
    setMultibyteOption(option);
  }
}

export function compareInLocale(a: string, b: string): number {
  if (charset.bytewiseOrder) return a < b ? -1 : a > b ? 1 : 0;
  return collate(a, b);
}
