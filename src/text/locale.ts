/** How bytes are read as characters, and ordered, just now. Both may change between any two commands. */
import { collate, localeInformation, localeName, setLocale } from "../sys/locale.ts";
import { Locale } from "../sys/platform.ts";

export const charset = {
  /** The locale's encoding is UTF-8. Any other is taken as one byte to a character. */
  utf8: false,
  /** UTF-8 is decoded: the locale uses it, and the MULTIBYTE option is set. */
  multibyte: false,
  /** The locale orders strings by their bytes. */
  bytewiseOrder: true,
};

let multibyteOption = true;

export function setMultibyteOption(enabled: boolean): void {
  multibyteOption = enabled;
  charset.multibyte = charset.utf8 && enabled;
}

/** A locale that the machine lacks leaves the category as it was. */
export function useLocale(category: Locale, name: string): void {
  if (!setLocale(category, name)) return;
  charset.utf8 = localeInformation(Locale.CODESET) === "UTF-8";
  charset.bytewiseOrder = /^(C|POSIX)(\.|$)/.test(localeName(Locale.LC_COLLATE));
  setMultibyteOption(multibyteOption);
}

export function compareInLocale(a: string, b: string): number {
  if (charset.bytewiseOrder) return a < b ? -1 : a > b ? 1 : 0;
  return collate(a, b);
}
