/** Tests on one character: `?`, `[...]`, and a letter whose case does not matter. */
import { isSet, Option } from "../state/options.ts";
import { fieldSeparators, getScalar } from "../state/values.ts";
import { fromBytes } from "../sys/bytes.ts";
import { isWideCharacterIn, wideLowerCase, wideUpperCase } from "../sys/locale.ts";
import { characterCode, encodeUtf8, sequenceLength, splitCharacters } from "../text/characters.ts";
import { isDigit } from "../text/identifier.ts";
import { charset } from "../text/locale.ts";

/** Added to a byte that is no valid character, which puts it among the surrogates, where no character is. */
const STRAY = 0xdc00;

/** The code of the character at `offset`. With `wide`, UTF-8 is decoded. */
export function codeAt(text: string, offset: number, wide: boolean): number {
  const byte = text.charCodeAt(offset);
  if (byte < 0x80) return byte;
  const size = wide ? sequenceLength(text, offset) : 1;
  return size === 1 ? STRAY + byte : characterCode(text, offset, size);
}

export function sizeAt(text: string, offset: number, wide: boolean): number {
  return wide && text.charCodeAt(offset) >= 0x80 ? sequenceLength(text, offset) : 1;
}

/** Where the character that ends at `offset` starts, which is not before `floor`. */
export function previousOffset(text: string, offset: number, floor: number, wide: boolean): number {
  if (!wide || text.charCodeAt(offset - 1) < 0x80) return offset - 1;
  for (let size = 2; size <= 4 && offset - size >= floor; size++) {
    if (sequenceLength(text, offset - size) === size) return offset - size;
  }
  return offset - 1;
}

function isStray(code: number): boolean {
  return code >= STRAY && code <= STRAY + 0xff;
}

/** Such text cannot be sought by its bytes, which might be found inside a character. */
export function hasStrayByte(text: string): boolean {
  for (let offset = 0; offset < text.length; offset += sizeAt(text, offset, true)) {
    if (isStray(codeAt(text, offset, true))) return true;
  }
  return false;
}

export type CharacterTest = (code: number, text: string, offset: number) => boolean;

const ANYTHING: CharacterTest = () => true;

const enum Verdict {
  Unknown,
  Member,
  Stranger,
}

const replaced = new Uint8Array(256);

export class CharacterSet {
  /** What `test` said of each one-byte character so far. */
  private readonly verdicts = new Uint8Array(256);

  /** A `changeable` test depends on parameters or options, so its answers are not kept. */
  constructor(
    private readonly test: CharacterTest,
    readonly wide: boolean,
    readonly changeable = false,
    readonly isAsciiOnly = false,
  ) {}

  /** The size in bytes of the character at `offset` if it is a member, and otherwise 0. */
  measure(text: string, offset: number): number {
    const verdict = this.verdicts[text.charCodeAt(offset)];
    return verdict === Verdict.Member ? 1 : verdict === Verdict.Stranger ? 0 : this.decide(text, offset);
  }

  asciiMembers(): string[] {
    return Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code))
      .filter((character) => this.measure(character, 0) > 0);
  }

  /** Where the members that start at `offset` end, or `limit`. */
  runEnd(text: string, offset: number, limit: number): number {
    if (this.test === ANYTHING) return limit;
    for (let size; offset < limit && (size = this.measure(text, offset)) > 0;) offset += size;
    return offset;
  }

  /** The offset of the first member at or after `offset`, or -1. */
  findMember(text: string, offset: number): number {
    const { verdicts } = this;
    while (offset < text.length) {
      if (verdicts[text.charCodeAt(offset)] === Verdict.Stranger) offset++;
      else if (this.measure(text, offset) > 0) return offset;
      else offset += sizeAt(text, offset, this.wide);
    }
    return -1;
  }

  /** Short ASCII text with each member replaced by at most one byte, or `undefined` for other text. */
  replaceMembers(text: string, replacement: string): string | undefined {
    if (text.length > replaced.length || replacement.length > 1) return undefined;
    let length = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code >= 0x80) return undefined;
      if (this.verdicts[code] === Verdict.Stranger || this.measure(text, offset) === 0) {
        replaced[length++] = code;
      } else if (replacement !== "") replaced[length++] = replacement.charCodeAt(0);
    }
    return fromBytes(replaced, 0, length);
  }

  private decide(text: string, offset: number): number {
    const byte = text.charCodeAt(offset);
    const isMember = this.test(codeAt(text, offset, this.wide), text, offset);
    if (!this.changeable && (byte < 0x80 || !this.wide)) {
      this.verdicts[byte] = isMember ? Verdict.Member : Verdict.Stranger;
    }
    return isMember ? sizeAt(text, offset, this.wide) : 0;
  }
}

const anyCharacters: CharacterSet[] = [];

export function anyCharacter(wide: boolean): CharacterSet {
  return anyCharacters[Number(wide)] ??= new CharacterSet(ANYTHING, wide);
}

export const DIGITS = new CharacterSet(isDigit, false);

/** `(#I)`, `(#i)` and `(#l)`. */
export type CaseRule = "exact" | "ignore" | "lower-matches-upper";

function lowerCode(code: number): number {
  return code >= 0x80 ? wideLowerCase(code) : code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}

function upperCode(code: number): number {
  return code >= 0x80 ? wideUpperCase(code) : code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
}

const singleCharacters = new Map<string, CharacterSet>();

/** What one literal character of a pattern matches. */
export function literalCharacter(wanted: number, rule: CaseRule, wide: boolean): CharacterSet {
  const key = `${wanted} ${rule} ${wide}`;
  let set = singleCharacters.get(key);
  if (set === undefined) {
    const test: CharacterTest = rule === "ignore"
      ? (code) => lowerCode(code) === lowerCode(wanted)
      : (code) => code === wanted || (rule !== "exact" && code === upperCode(wanted));
    singleCharacters.set(key, set = new CharacterSet(test, wide));
  }
  return set;
}

const POSIX_CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[0-9A-Za-z]/,
  alpha: /[A-Za-z]/,
  blank: /[ \t]/,
  cntrl: /[^ -~]/,
  digit: /[0-9]/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t-\r]/,
  upper: /[A-Z]/,
  xdigit: /[0-9A-Fa-f]/,
};

function isInPosixClass(name: string, code: number): boolean {
  if (code < 0x80) return POSIX_CLASSES[name].test(String.fromCharCode(code));
  return !isStray(code) && isWideCharacterIn(name, code);
}

function isListedIn(characters: string, code: number): boolean {
  return splitCharacters(characters).includes(
    isStray(code) ? String.fromCharCode(code - STRAY) : encodeUtf8(code),
  );
}

/** A blank that is doubled in `IFS` does not count as white space. */
function isSeparatingSpace(code: number): boolean {
  const character = String.fromCharCode(code);
  const separators = fieldSeparators();
  return " \t\n".includes(character) && separators.includes(character) &&
    !separators.includes(character + character);
}

/** Whether the text ends in the middle of a sequence that starts at `offset`. */
function isCutShort(text: string, offset: number): boolean {
  const rest = text.slice(offset, offset + 4);
  return sequenceLength(`${rest}\xa0\xa0\xa0`, 0) > rest.length ||
    sequenceLength(`${rest}\x80\x80\x80`, 0) > rest.length;
}

const SHELL_CLASSES: Readonly<Record<string, CharacterTest>> = {
  ascii: (code) => code < 0x80,
  IDENT: (code) =>
    code === 0x5f || (isInPosixClass("alnum", code) && (code < 0x80 || !isSet(Option.PosixIdentifiers))),
  IFS: (code) =>
    (code < 0x80 || charset.multibyte || charset.eightBit) && isListedIn(fieldSeparators(), code),
  IFSSPACE: isSeparatingSpace,
  INCOMPLETE: (code, text, offset) => isStray(code) && isCutShort(text, offset),
  INVALID: (code, text, offset) => isStray(code) && !isCutShort(text, offset),
  WORD: (code) => isInPosixClass("alnum", code) || isListedIn(getScalar("WORDCHARS") ?? "", code),
};

/** Membership of `[:name:]`. An unknown class is empty. */
export function isInNamedClass(name: string, code: number, text: string, offset: number): boolean {
  if (Object.hasOwn(POSIX_CLASSES, name)) return isInPosixClass(name, code);
  return Object.hasOwn(SHELL_CLASSES, name) && SHELL_CLASSES[name](code, text, offset);
}

export interface Bracket {
  readonly negated: boolean;
  readonly ranges: readonly (readonly [low: number, high: number])[];
  readonly classes: readonly string[];
}

export function bracketSet({ negated, ranges, classes }: Bracket, wide: boolean): CharacterSet {
  const lists: CharacterTest = (code, text, offset) =>
    ranges.some(([low, high]) => code >= low && code <= high) ||
    classes.some((name) => isInNamedClass(name, code, text, offset));
  const changeable = classes.some((name) => name === "WORD" || name.startsWith("I"));
  const isAsciiOnly = !negated && classes.length === 0 && ranges.every(([, high]) => high < 0x80);
  const test: CharacterTest = (code, text, offset) => lists(code, text, offset) !== negated;
  return new CharacterSet(test, wide, changeable, isAsciiOnly);
}
