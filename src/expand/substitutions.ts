/** Compiles the parts of a word, either into one string or into fields. */
import { joinCode, js } from "../codegen/code.ts";
import { constant, inlinable, inlined } from "../codegen/inlining.ts";
import { fail } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { DOLLAR_QUOTE } from "../text/escapes.ts";
import { EMPTY_QUOTES, hasMarks, unmark } from "../text/marks.ts";
import { compileArithmeticExpansion } from "./arithmetic.ts";
import { decodeOrFail } from "./escapes.ts";
import { executor } from "./executor.ts";
import { type Context, Expansion, type Substitution } from "./expansion.ts";
import { FieldBuilder } from "./fields.ts";
import { compileParameterExpansion } from "./parameter/pipeline.ts";
import { compileShortcut } from "./parameter/shortcuts.ts";
import { operandOf, type Parts, type WordPart } from "./syntax/parts.ts";

export type TextSource = () => string;
export type Emitter = (fields: FieldBuilder) => void;

/** Adds the fields of the word that `emitters` make up. */
export function emitAll(emitters: readonly Emitter[], into: string[]): void {
  const fields = new FieldBuilder();
  for (let index = 0; index < emitters.length; index++) emitters[index](fields);
  fields.finish(into);
}

/** What these give depends on the locale. */
const UNICODE_ESCAPE = /\\[uU]/;
const PAST_ANY_NUL = { ...DOLLAR_QUOTE, endsAtNul: false };

function compileDollarQuotes(text: string): TextSource {
  const decode = (): string => decodeOrFail(text, DOLLAR_QUOTE);
  if (UNICODE_ESCAPE.test(text)) return decode;
  const whole = decodeOrFail(text, PAST_ANY_NUL);
  // POSIX_STRINGS decides whether a NUL ends it.
  return whole.includes("\0") ? decode : constant(whole);
}

/** The parts that give one plain string wherever they stand. */
function compileScalarPart(part: WordPart): TextSource | undefined {
  switch (part.kind) {
    case "escapes":
      return compileDollarQuotes(part.text);
    case "arithmetic":
      return compileArithmeticExpansion(part.expression);
    case "process":
      return executor.processSubstitution(part.operator, part.code);
    case "command":
      return part.quoted ? executor.commandSubstitution(part.code) : undefined;
    case "error":
      return () => fail(part.message);
    default:
      return undefined;
  }
}

/** For a part that is not text. */
export function compileSubstitution(part: WordPart, surroundings: Omit<Context, "quoted">): Substitution {
  if (part.kind === "parameter") {
    return compileParameterExpansion(part.expansion, { ...surroundings, quoted: part.quoted });
  }
  const unquotedCommand = part.kind === "command" && !part.quoted;
  const source = unquotedCommand ? executor.commandSubstitution(part.code) : compileScalarPart(part)!;
  return () => {
    const expansion = new Expansion();
    const text = expansion.value = source();
    if (!unquotedCommand) return expansion;
    if (!surroundings.single) expansion.splitFields(text);
    if (isSet(Option.GlobSubst)) expansion.markPatterns();
    return expansion;
  };
}

function compileTextPart(part: WordPart, keepsMarks: boolean, single: boolean): TextSource {
  if (part.kind === "text") return constant(keepsMarks ? part.text : unmark(part.text));
  const scalar = compileScalarPart(part);
  if (scalar !== undefined) return scalar;
  let substitute: Substitution | undefined;
  const general = (): string => {
    const expansion = (substitute ??= compileSubstitution(part, { single, nested: false }))();
    if (!keepsMarks) expansion.plain();
    return expansion.text();
  };
  const isMarked = keepsMarks && "quoted" in part && !part.quoted && isSet(Option.GlobSubst);
  const shortcut = isMarked ? undefined : compileShortcut(part, { single, nested: false });
  return shortcut
    ? inlinable(() => shortcut() ?? general(), () => js`${inlined(shortcut)} ?? ${general}()`)
    : general;
}

/**
 * The parts as one string: plain, or with `keepsMarks` a marked one. `single` is false only for parts
 * that `givesOneField`, which need no joining.
 */
export function compileText(parts: Parts, keepsMarks = false, single = true): TextSource {
  const sources = parts.map((part) => compileTextPart(part, keepsMarks, single));
  if (sources.length <= 1) return sources[0] ?? constant("");
  return inlinable(() => {
    let text = "";
    for (let index = 0; index < sources.length; index++) text += sources[index]();
    return text;
  }, () => joinCode(sources.map(inlined), "+"));
}

/** Whether a part always adds to the current field and keeps it, whatever the values and options. */
export function givesOneField(part: WordPart): boolean {
  if (part.kind === "command") return part.quoted;
  if (part.kind !== "parameter") return true;
  const { flags, split, subject, subscripts, operation, length } = part.expansion;
  if (flags.hasAny("@APe") || flags.split || flags.shellSplit !== undefined || split) return false;
  if (!part.quoted) return false;
  if (length) return true;
  return subject !== "@" && !subscripts.includes("@") && !operation?.kind.startsWith("zip") &&
    operandOf(part.expansion).every(givesOneField);
}

/** Adds a part to the fields of its word. `wordSplit` overrides SH_WORD_SPLIT. */
export function compileEmitter(part: WordPart, keepsMarks: boolean, wordSplit?: boolean): Emitter {
  if (part.kind === "text") {
    const text = (keepsMarks ? part.text : unmark(part.text)) || EMPTY_QUOTES;
    const marked = text !== EMPTY_QUOTES && hasMarks(text);
    return (fields) => {
      fields.marked ||= marked;
      fields.addText(text);
    };
  }
  if (givesOneField(part)) {
    const source = compileTextPart(part, false, false);
    const empty = part.kind === "parameter" && part.leading ? "" : EMPTY_QUOTES;
    return (fields) => {
      fields.addText(source() || empty);
      fields.isArray = false;
    };
  }
  const substitute = compileSubstitution(part, { single: false, nested: false, wordSplit });
  const quoted = "quoted" in part && part.quoted === true;
  const rcExpand = part.kind === "parameter" && (part.expansion.rcExpand ?? isSet(Option.RcExpandParam));
  return (fields) => {
    const expansion = substitute();
    if (!keepsMarks) expansion.plain();
    fields.addExpansion(expansion, quoted, rcExpand);
  };
}
