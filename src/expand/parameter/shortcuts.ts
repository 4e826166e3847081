/**
 * The short way for the commonest expansions: one scalar or element, no flags, and at most an operator
 * that turns one string into another. They need none of the pipeline's bookkeeping.
 */
import { js, Variable } from "../../codegen/code.ts";
import { inlinable, inlined } from "../../codegen/inlining.ts";
import { HashTable } from "../../state/association.ts";
import { execution } from "../../state/execution.ts";
import { isSet, Option } from "../../state/options.ts";
import { type Binding, bindingOf } from "../../state/scope.ts";
import { checkTotalSize } from "../../state/size-limits.ts";
import { plainValue } from "../../state/values.ts";
import { countCharacters } from "../../text/characters.ts";
import { isDigit } from "../../text/identifier.ts";
import { hasMarks } from "../../text/marks.ts";
import { digitsOf } from "../../text/number.ts";
import type { Context, Words } from "../expansion.ts";
import { characterAt, elementAt, substring } from "../subscript/select.ts";
import { MAY_HAVE_EFFECT, Subscript } from "../subscript/subscript.ts";
import { compileText, givesOneField, type TextSource } from "../substitutions.ts";
import {
  hasNoFlags,
  isOrdinaryName,
  type Operation,
  type ParameterExpansion,
  type WordPart,
} from "../syntax/parts.ts";
import { compileBareInteger } from "./integer-shortcuts.ts";
import { splitsByIfs } from "./joining.ts";
import { compileTextOperation, type TextOperation } from "./operations.ts";

/** Gives `undefined`, before it has had any effect, where the whole pipeline is needed after all. */
export type Shortcut = () => string | undefined;

/** The same, with `null` for what is unset. */
type Fetch = () => string | null | undefined;

function plainText(binding: Binding): string | null | undefined {
  const value = plainValue(binding);
  if (typeof value === "string") return value;
  return typeof value === "number" ? digitsOf(value) : binding.parameter === undefined ? null : undefined;
}

function compileWhole(name: string): Fetch | undefined {
  if (name === "?") return () => `${execution.status}`;
  if (name === "#") return () => `${execution.positional.length}`;
  if (!isDigit(name.charCodeAt(0))) {
    const binding = bindingOf(name);
    return name === "" ? undefined : inlinable(() => plainText(binding), () => js`${plainText}(${binding})`);
  }
  const index = Number(name) - 1;
  return index < 0 ? undefined : () => execution.positional[index] ?? null;
}

/** `$text[first,last]`. */
function compileSubstring(subscript: Subscript): (text: string) => string | null {
  return (text) => {
    const range = subscript.range(text);
    return range.first === 0 && range.last === 0 ? null : substring(text, range);
  };
}

/** Unlike that of a named parameter, a part that is not there is empty rather than unset. */
function compilePartOfArgument(position: number, ofText: (text: string) => string | null): Fetch | undefined {
  if (!(position > 0)) return undefined;
  return () =>
    position > execution.positional.length ? undefined : ofText(execution.positional[position - 1]) ?? "";
}

function compileElement(name: string, text: string, quoted: boolean): Fetch | undefined {
  const subscript = new Subscript(text, quoted), single = subscript.single();
  if (single === undefined) return undefined;
  const { index, key } = single;
  const ofText = index ? (text: string) => characterAt(text, index()) ?? null : compileSubstring(subscript);
  if (!isOrdinaryName(name)) return compilePartOfArgument(Number(name), ofText);
  const binding = bindingOf(name);
  return inlinable(() => {
    // The subscript may have effects, so an unset element must not send us back to the pipeline.
    const value = isSet(Option.Unset) ? plainValue(binding) : undefined;
    if (Array.isArray(value)) return index && (elementAt(value, index()) ?? null);
    if (value instanceof HashTable) return value.get(key()) ?? null;
    return typeof value === "string" ? ofText(value) : undefined;
  }, () => {
    const value = new Variable();
    return js`${value} = ${isSet}(${Option.Unset}) ? ${plainValue}(${binding}) : undefined,
      ${Array.isArray}(${value}) ? ${index && js`${elementAt}(${value}, ${inlined(index)}) ?? null`} :
      ${value} instanceof ${HashTable} ? ${value}.get(${inlined(key)}) ?? null :
      typeof ${value} === "string" ? ${ofText}(${value}) : undefined`;
  });
}

function compileFetch({ subject, subscripts }: ParameterExpansion, { quoted }: Context): Fetch | undefined {
  if (typeof subject !== "string") {
    return subscripts.length === 0 ? compileShortcut(subject, { single: false, nested: true }) : undefined;
  }
  if (subscripts.length === 0) return compileWhole(subject);
  // Element 0 is an empty array rather than an empty word, which RC_EXPAND_PARAM can tell.
  return subscripts.length > 1 || isSet(Option.RcExpandParam)
    ? undefined
    : compileElement(subject, subscripts[0], quoted);
}

/** What an unset parameter gives. */
const nothing = (): string | undefined => isSet(Option.Unset) ? "" : undefined;

const giveUp = (): undefined => undefined;

function compileValue(fetch: Fetch, ifUnset: Shortcut = nothing): Shortcut {
  return inlinable(() => {
    const text = fetch();
    return text === null ? ifUnset() : text;
  }, () => {
    const text = new Variable();
    return js`(${text} = ${inlined(fetch)}) === null ? ${ifUnset}() : ${text}`;
  });
}

/** `${name:-word}` and `${name:+word}`, where the word can be nothing but one string. */
function compileChoice(
  fetch: Fetch,
  { kind, orEmpty, word }: Operation & { kind: "default" | "alternative" },
  quoted: boolean,
): Shortcut | undefined {
  const isPlainText = (part: WordPart): boolean =>
    part.kind === "text" && part.text !== "" && !hasMarks(part.text);
  if (!word.every(quoted ? givesOneField : isPlainText)) return undefined;
  let source: TextSource | undefined;
  const choose = (text: string | null | undefined): string | undefined => {
    if (text === undefined) return undefined;
    const isMissing = text === null || (orEmpty && text === "");
    if (isMissing === (kind === "default")) return (source ??= compileText(word, false, false))();
    return isMissing ? "" : text;
  };
  return inlinable(() => choose(fetch()), () => js`${choose}(${inlined(fetch)})`);
}

function followedBy(value: Shortcut, change: TextOperation): Shortcut {
  return inlinable(() => {
    const text = value();
    return text === undefined ? undefined : change(text);
  }, () => {
    const text = new Variable();
    return js`(${text} = ${inlined(value)}) === undefined ? undefined : ${
      change.code?.(text) ?? js`${change}(${text})`
    }`;
  });
}

/** The text is never marked, so this is not for an unquoted part of a pattern under GLOB_SUBST. */
export function compileShortcut(part: WordPart, surroundings: Omit<Context, "quoted">): Shortcut | undefined {
  if (part.kind !== "parameter") return undefined;
  const { expansion: node, quoted } = part, { operation } = node;
  const context = { ...surroundings, quoted };
  if (!hasNoFlags(node) || splitsByIfs(node, context)) return undefined;
  if (context.nested && !quoted && isSet(Option.GlobSubst)) return undefined;
  if (node.length || node.testsSet) return compileCount(node, context);
  const fetch = compileFetch(node, context);
  if (fetch === undefined) return undefined;
  if (operation === undefined) return compileValue(fetch);
  if (operation.kind === "default" || operation.kind === "alternative") {
    return compileChoice(fetch, operation, quoted);
  }
  const change = compileTextOperation(operation);
  // Element 0 is an empty array, of which no operator makes anything. Only a simple subscript can be read again.
  const mayBeEmptyArray = !quoted && node.subscripts.length > 0 && operation.kind !== "remove";
  if (mayBeEmptyArray && MAY_HAVE_EFFECT.test(node.subscripts[0])) return undefined;
  return change && followedBy(compileValue(fetch, mayBeEmptyArray ? giveUp : nothing), change);
}

function compileCount(node: ParameterExpansion, context: Context): Shortcut | undefined {
  const count = compileBareInteger(node, context.quoted);
  if (count !== undefined) return () => count()?.toString();
  const isOfText = !node.testsSet && node.operation === undefined &&
    (typeof node.subject !== "string" || node.subscripts.length > 0);
  const fetch = isOfText ? compileFetch(node, context) : undefined;
  return fetch && followedBy(compileValue(fetch), (text) => `${countCharacters(text)}`);
}

/** A shortcut for `"$@"`, `"${name[@]}"` and an unquoted array, each of whose elements is a word. */
export function compileWholeArray(
  { expansion: node, quoted }: WordPart & { kind: "parameter" },
): (() => Words | undefined) | undefined {
  const { subject, subscripts } = node;
  if (!hasNoFlags(node) || node.operation || node.length || node.testsSet || typeof subject !== "string") {
    return undefined;
  }
  if (!quoted && isSet(Option.ShWordSplit)) return undefined;
  if (subject === "@" && subscripts.length === 0) return () => execution.positional;
  const isWhole = subscripts.length === 0 ? !quoted && !isSet(Option.KshArrays) : `${subscripts}` === "@";
  if (!isWhole || !isOrdinaryName(subject)) return undefined;
  const binding = bindingOf(subject);
  return () => {
    const value = plainValue(binding);
    if (!Array.isArray(value)) return undefined;
    checkTotalSize(value);
    return value;
  };
}
