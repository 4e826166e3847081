/** History Expansion. */
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { historySettings } from "../state/specials/history.ts";
import { Cursor } from "./cursor.ts";
import { lexicalWords, type WordSpan, wordSpans } from "./event.ts";
import { hintFor } from "./hint.ts";
import { history, numberBefore } from "./history.ts";
import { applyModifier, applySubstitution, rememberSearch } from "./modifiers.ts";
import { QuotingContext } from "./quoting-context.ts";

interface Referent {
  readonly text: string;
  readonly words: readonly WordSpan[];
}

/** The event that `!?text` last found, and the word that matched, for the `%` designator. */
let lastMatch: { readonly number: number; readonly word: number } | undefined;

const newLineNumber = (): number => history.list.lastNumber + 1;

function searchForText(text: string): number {
  rememberSearch(text);
  const event = history.list.findLocal(Infinity, -1, (line) => line.includes(text), hintFor(text)) ??
    fail(`no such event: ${text}`);
  const offset = event.text.indexOf(text);
  lastMatch = { number: event.number, word: wordSpans(event).findLastIndex(({ start }) => start <= offset) };
  return event.number;
}

/** What names an event after the `!`: a number, `#`, another `!`, or the start of a command. */
function readEventName(cursor: Cursor): string {
  const number = cursor.take(/-\d*|\d+/y);
  if (number !== "") return number;
  let name = "";
  while (/[^ \t\n;:^$*%}'"`-]/.test(cursor.peek())) {
    name += cursor.next();
    if (name.endsWith("#") || name.endsWith(historySettings.characters[0])) break;
  }
  return name;
}

function numberNamed(name: string): number {
  if (name === historySettings.characters[0]) return numberBefore(Infinity, 1);
  if (name === "#") return newLineNumber();
  const number = /^-?\d+$/.test(name) ? Number(name) : 0;
  if (number !== 0) return number < 0 ? numberBefore(Infinity, -number) : number;
  return history.list.findByPrefix(Infinity, name)?.number ?? fail(`event not found: ${name}`);
}

function selectWords({ text, words }: Referent, first: number, last: number): string {
  if (last < first || last >= words.length) fail("no such word in event");
  return first === 0 && last === words.length - 1 ? text : text.slice(words[first].start, words[last].end);
}

function readWordNumber(cursor: Cursor, lastWord: number, allowsMatch: boolean): number | undefined {
  const designator = cursor.take(/0|\d+|[$^%]/y);
  if (designator === "%") {
    if (!allowsMatch) fail("Ambiguous history reference");
    return lastMatch?.word ?? fail("% with no previous word matched");
  }
  if (designator === "^") return 1;
  if (designator === "$") return lastWord;
  return designator === "" ? undefined : Number(designator);
}

/** Reads a word designator, and gives those words, or `undefined` if none comes. */
function readWords(cursor: Cursor, referent: Referent, allowsMatch: boolean): string | undefined {
  const lastWord = Math.max(referent.words.length - 1, 0);
  if (cursor.accept("*")) return selectWords(referent, 1, lastWord);
  const first = readWordNumber(cursor, lastWord, allowsMatch);
  if (cursor.accept("*")) return selectWords(referent, first ?? 0, lastWord);
  if (!cursor.accept("-")) return first === undefined ? undefined : selectWords(referent, first, first);
  return selectWords(referent, first ?? 0, readWordNumber(cursor, lastWord, allowsMatch) ?? lastWord - 1);
}

/** The expansion of one command, line by line. A bad reference is a fatal error. */
export class Expansion {
  /** Some reference has been replaced. */
  hasExpanded = false;
  /** The `p` modifier was used. */
  printsOnly = false;
  /** The command so far, expanded. */
  text = "";
  private readonly context = new QuotingContext();
  /** The event that a reference means when it names none. */
  private defaultNumber = numberBefore(Infinity, 1);
  /** `!"` has turned expansion off. */
  private isSuspended = false;

  /** What is `recorded` escapes each `!` that `!"` made ordinary, so that it stays so when it is recalled. */
  expand(line: string): { expanded: string; recorded: string } {
    const [bang, caret] = historySettings.characters;
    const start = this.text.length;
    let recorded = "";
    for (const cursor = new Cursor(line); cursor.offset < line.length;) {
      const isBang = cursor.peek() === bang && !this.context.isLiteral && line[cursor.offset - 1] !== "\\";
      if (isBang && this.isSuspended) recorded += "\\";
      let piece: string;
      if (cursor.peek() === caret && /^ *$/.test(this.text)) piece = this.quickSubstitution(cursor);
      else if (isBang && !this.isSuspended) piece = this.reference(cursor);
      else piece = cursor.next();
      this.context.pass(piece);
      this.text += piece;
      recorded += piece;
    }
    return { expanded: this.text.slice(start), recorded };
  }

  /** `^old^new`. */
  private quickSubstitution(cursor: Cursor): string {
    return this.modify(cursor, applySubstitution(cursor, this.referent(this.defaultNumber).text, false));
  }

  private reference(cursor: Cursor): string {
    const bang = cursor.next();
    const start = cursor.offset;
    const isBraced = cursor.accept("{");
    if (cursor.accept('"')) {
      this.isSuspended = true;
      return "";
    }
    if (/^[ \t\n=(};'`]?$/.test(cursor.peek())) {
      cursor.offset = start;
      return bang;
    }
    const result = this.modify(cursor, this.readSelection(cursor));
    if (isBraced && !cursor.accept("}")) fail("'}' expected");
    return result;
  }

  /** Reads the event and word designators. */
  private readSelection(cursor: Cursor): string {
    const allowsMatch = this.readEvent(cursor);
    const start = cursor.offset;
    cursor.accept(":");
    if (cursor.peek() === "%" && lastMatch !== undefined) {
      if (allowsMatch) this.defaultNumber = lastMatch.number;
      else if (cursor.offset > start) fail("ambiguous history reference");
    }
    const referent = this.referent(this.defaultNumber);
    const words = readWords(cursor, referent, allowsMatch);
    if (words === undefined) cursor.offset = start;
    return words ?? selectWords(referent, 0, Math.max(referent.words.length - 1, 0));
  }

  /** Makes it the default event. Returns whether the `%` designator may follow. */
  private readEvent(cursor: Cursor): boolean {
    if (cursor.accept("?")) {
      this.defaultNumber = searchForText(cursor.take(/[^?\n]*/y));
      cursor.accept("?");
      return true;
    }
    const name = readEventName(cursor);
    if (name !== "") this.defaultNumber = numberNamed(name);
    else if (isSet(Option.CshJunkieHistory)) this.defaultNumber = numberBefore(Infinity, 1);
    return name === "" && /[:%]/.test(cursor.peek());
  }

  private referent(number: number): Referent {
    if (number === newLineNumber()) {
      // The word that holds the reference does not count.
      return { text: this.text, words: lexicalWords(this.text).filter(({ end }) => end < this.text.length) };
    }
    const event = history.list.get(number) ?? fail(`no such event: ${number}`);
    return { text: event.text, words: wordSpans(event) };
  }

  private modify(cursor: Cursor, text: string): string {
    while (cursor.accept(":")) {
      if (cursor.accept("p")) this.printsOnly = true;
      else text = applyModifier(cursor, text);
    }
    this.hasExpanded = true;
    return text;
  }
}
