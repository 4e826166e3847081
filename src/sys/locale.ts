/** The C library's knowledge of locales and characters. */
import { Scratch } from "./bytes.ts";
import { permits, Use } from "./gate.ts";
import { bindPure, readCString } from "./libc.ts";
import { Locale } from "./platform.ts";

const setup = bindPure({
  setlocale: { parameters: ["i32", "buffer"], result: "pointer" },
  nl_langinfo: { parameters: ["i32"], result: "pointer" },
});
const libc = bindPure({
  strcoll: { parameters: ["buffer", "buffer"], result: "i32" },
  wcwidth: { parameters: ["i32"], result: "i32" },
  towupper: { parameters: ["i32"], result: "i32" },
  towlower: { parameters: ["i32"], result: "i32" },
  wctype: { parameters: ["buffer"], result: "pointer" },
  iswctype: { parameters: ["i32", "pointer"], result: "i32" },
});
const first = new Scratch();
const second = new Scratch();

export function setLocale(category: Locale, name: string): boolean {
  // A locale may be named by the path of its folder.
  if (name.includes("/") && !permits(Use.Read, name)) return false;
  return setup().setlocale(category, first.cString(name)) !== null;
}

export function localeName(category: Locale): string {
  return readCString(setup().setlocale(category, null));
}

/** An item of `nl_langinfo`. */
export function localeInformation(item: number): string {
  return readCString(setup().nl_langinfo(item));
}

export function collate(a: string, b: string): number {
  return libc().strcoll(first.cString(a), second.cString(b));
}

/** Columns on a terminal, or -1 for a character that cannot be printed. */
export const wideCharacterWidth = (code: number): number => libc().wcwidth(code);
export const wideUpperCase = (code: number): number => libc().towupper(code);
export const wideLowerCase = (code: number): number => libc().towlower(code);

/** Membership of a POSIX class such as `alpha`. */
export function isWideCharacterIn(className: string, code: number): boolean {
  const type = libc().wctype(first.cString(className));
  return type !== null && libc().iswctype(code, type) !== 0;
}
