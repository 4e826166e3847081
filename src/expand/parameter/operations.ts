/** Rule 7 of parameter expansion: patterns, slices, set operations and modifiers. */
import { type Code, js, type Variable } from "../../codegen/code.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { removalCode } from "../../pattern/wildcard-code.ts";
import { fail } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { heedInterrupt } from "../../state/interrupts.ts";
import { isSet, Option } from "../../state/options.ts";
import { findParameter } from "../../state/scope.ts";
import { elementsOf, getArray } from "../../state/values.ts";
import { countCharacters, sliceCharacters } from "../../text/characters.ts";
import { isIdentifier } from "../../text/identifier.ts";
import { Arithmetic } from "../arithmetic.ts";
import type { Stage, Words } from "../expansion.ts";
import { applyModifiers, keepsPattern, mayGiveMarks, type Modifier } from "../modifiers.ts";
import { PatternSource } from "../pattern-source.ts";
import type { TextSource } from "../substitutions.ts";
import { type Flags, NO_FLAGS } from "../syntax/flags.ts";
import type { Operation, ParameterExpansion, Parts, Replacement } from "../syntax/parts.ts";
import { compileSingle } from "../words.ts";
import {
  filterMatch,
  type MatchFlags,
  NO_MATCH_FLAGS,
  removeMatch,
  replaceMatches,
} from "./pattern-operators.ts";

export function compileOperation({ operation, flags, subject }: ParameterExpansion): Stage | undefined {
  switch (operation?.kind) {
    case "remove": {
      const patternSource = compileOperand(operation.pattern, flags);
      const matchFlags = compileMatchFlags(flags);
      return (expansion) => {
        const pattern = patternSource.get(), how = matchFlags(), value = expansion.plain();
        expansion.keepsEmpty = false;
        expansion.value = typeof value === "string"
          ? removeMatch(value, pattern, operation.operator, how)
          : value.map((word) => removeMatch(word, pattern, operation.operator, how));
      };
    }
    case "filter":
      return compileFilter(operation.pattern, flags);
    case "replace":
      return compileReplacement(operation, flags);
    case "slice": {
      const slice = compileSlicing(operation, subject === "@" || subject === "*" || subject === "argv");
      const modify = operation.modifiers.length > 0 ? compileModifiers(operation.modifiers) : undefined;
      return (expansion) => {
        expansion.value = slice(expansion.withPatterns());
        modify?.(expansion);
      };
    }
    case "difference":
    case "intersection":
      return compileSetOperation(operation.array, operation.kind === "intersection");
    case "zip":
    case "zip-longest":
      return compileZip(operation.array, operation.kind === "zip-longest");
    case "modifiers":
      return compileModifiers(operation.modifiers);
    default:
      return undefined;
  }
}

export interface TextOperation {
  (text: string): string;
  /** The same as code, where that is better than a call. */
  code?(text: Variable): Code;
}

function compileTextRemoval({ pattern: operand, operator }: Operation & { kind: "remove" }): TextOperation {
  const source = compileOperand(operand, NO_FLAGS);
  const remove: TextOperation = (text) => removeMatch(text, source.get(), operator, NO_MATCH_FLAGS);
  remove.code = (text) =>
    source.code(
      (pattern) => js`${removeMatch}(${text}, ${pattern}, ${operator}, ${NO_MATCH_FLAGS})`,
      (known) => removalCode(known, operator, text),
    );
  return remove;
}

function compileTextReplacement(operation: Replacement): TextOperation {
  const source = compileOperand(operation.pattern, NO_FLAGS);
  const replacement = compileSingle(operation.replacement, "word");
  return (text) => {
    const pattern = source.get();
    return replaceMatches(text, pattern, operation, replacementFor(pattern, replacement), NO_MATCH_FLAGS);
  };
}

/** The operation with no flags, on a scalar; or `undefined` where it may give more than plain text. */
export function compileTextOperation(operation: Operation): TextOperation | undefined {
  switch (operation.kind) {
    case "remove":
      return compileTextRemoval(operation);
    case "replace":
      return compileTextReplacement(operation);
    case "slice":
      return operation.modifiers.length > 0
        ? undefined
        : compileSlicing(operation, false) as (text: string) => string;
    case "modifiers": {
      const { modifiers } = operation;
      return mayGiveMarks(modifiers) ? undefined : (text) => applyModifiers(modifiers, text);
    }
    default:
      return undefined;
  }
}

function compileModifiers(modifiers: readonly Modifier[]): Stage {
  const keepsMarks = mayGiveMarks(modifiers);
  const modify = (word: string): string => applyModifiers(modifiers, word, keepsMarks);
  const keepsPatterns = modifiers.every(keepsPattern);
  return (expansion) => {
    expansion.transform(modify, keepsPatterns);
    expansion.marked ||= keepsMarks;
  };
}

function compileOperand(pattern: Parts, flags: Flags): PatternSource {
  return new PatternSource(compileSingle(pattern, "word", true), flags.has("*"));
}

function compileMatchFlags(flags: Flags): () => MatchFlags {
  const fixed: MatchFlags = {
    substring: flags.has("S"),
    index: 1,
    matched: flags.has("M"),
    rest: flags.has("R") || !flags.hasAny("MBEN"),
    begin: flags.has("B"),
    end: flags.has("E"),
    length: flags.has("N"),
  };
  if (flags.matchIndex === undefined) return () => fixed;
  const index = new Arithmetic(flags.matchIndex);
  return () => ({ ...fixed, index: Math.abs(index.evaluateIndex()) || 1 });
}

function compileFilter(operand: Parts, flags: Flags): Stage {
  const patternSource = compileOperand(operand, flags);
  const matchFlags = compileMatchFlags(flags);
  return (expansion) => {
    const pattern = patternSource.get(), how = matchFlags(), value = expansion.plain();
    expansion.keepsEmpty = false;
    if (typeof value === "string") return void (expansion.value = filterMatch(value, pattern, how) ?? "");
    const kept: string[] = [];
    for (let index = 0; index < value.length; index++) {
      heedInterrupt();
      const result = filterMatch(value[index], pattern, how);
      if (result !== undefined) kept.push(result);
    }
    expansion.value = kept;
  };
}

/** A replacement that may refer to the match is expanded for each; any other, once. */
function replacementFor(pattern: Pattern, source: TextSource): string | TextSource {
  return pattern.setsParameters ? source : source();
}

function compileReplacement(operation: Replacement, flags: Flags): Stage {
  const patternSource = compileOperand(operation.pattern, flags);
  const matchFlags = compileMatchFlags(flags);
  const replacementSource = compileSingle(operation.replacement, "word");
  return (expansion) => {
    const pattern = patternSource.get(), how = matchFlags();
    const replacement = replacementFor(pattern, replacementSource);
    expansion.keepsEmpty = false;
    expansion.transform((word) => replaceMatches(word, pattern, operation, replacement, how));
  };
}

const sizeOf = (value: string | Words): number =>
  typeof value === "string" ? countCharacters(value) : value.length;

function compileSlicing(
  operation: Operation & { kind: "slice" },
  startsAtZero: boolean,
): (value: string | Words) => string | Words {
  const offset = new Arithmetic(operation.offset);
  const length = operation.length === undefined ? undefined : new Arithmetic(operation.length);
  return (value) => {
    let start = offset.evaluateIndex();
    const count = length?.evaluateIndex() ?? Infinity;
    // `$0` comes before the positional parameters.
    if (startsAtZero && typeof value !== "string") {
      if (start === 0) value = [execution.argumentZero, ...value];
      else if (start > 0) start--;
    }
    // Counting characters is slow, and only what counts from the end needs it.
    const size = start >= 0 && count >= 0 ? Infinity : sizeOf(value);
    if (start < 0) start = Math.max(0, start + size);
    const end = count < 0 ? size + count : start + count;
    if (end < start) fail(`substring expression: ${end} < ${start}`);
    return typeof value === "string" ? sliceCharacters(value, start, end) : value.slice(start, end);
  };
}

function checkName(name: string): void {
  if (name !== "" && !isIdentifier(name, isSet(Option.PosixIdentifiers))) fail(`not an identifier: ${name}`);
}

function compileSetOperation(name: string, keepsCommon: boolean): Stage {
  return (expansion) => {
    checkName(name);
    const others = new Set(getArray(name));
    const keeps = (word: string): boolean => others.has(word) === keepsCommon;
    const value = expansion.plain();
    expansion.value = typeof value === "string" ? (keeps(value) ? value : "") : value.filter(keeps);
  };
}

function compileZip(name: string, longest: boolean): Stage {
  return (expansion) => {
    checkName(name);
    const parameter = findParameter(name);
    if (parameter === undefined && !isSet(Option.Unset)) fail(`${name}: parameter not set`);
    if (expansion.unset || parameter === undefined) return;
    expansion.plain();
    const [first, second]: Words[] = [expansion.words(), elementsOf(parameter)];
    expansion.separate = true;
    expansion.value = zip(first, second, longest);
  };
}

function zip(first: Words, second: Words, longest: boolean): Words {
  if (first.length === 0 || second.length === 0) return longest ? first.concat(second) : [];
  const count = Math[longest ? "max" : "min"](first.length, second.length);
  const zipped: string[] = [];
  for (let index = 0; index < count; index++) {
    zipped.push(first[index % first.length], second[index % second.length]);
  }
  return zipped;
}
