/** Rules 1 to 4 and 6 of parameter expansion: finding the value, and applying its subscripts. */
import type { Association } from "../../state/association.ts";
import { fail } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { currentEmulation, isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { type Binding, bindingOf, declaredParameter, findParameter, resolve } from "../../state/scope.ts";
import { describeType, plainValue, rawText, textOf } from "../../state/values.ts";
import { isDigit } from "../../text/identifier.ts";
import { holdsWord } from "../../text/lists.ts";
import type { Context, Expansion, Stage, Words } from "../expansion.ts";
import { leadingReference, subscriptOf } from "../reference.ts";
import {
  associationWords,
  select,
  selectFromAssociation,
  selectFurther,
  VALUES,
  type Wanted,
} from "../subscript/select.ts";
import { Subscript } from "../subscript/subscript.ts";
import { compileSubstitution } from "../substitutions.ts";
import type { ParameterExpansion, WordPart } from "../syntax/parts.ts";
import { expandEach } from "../words.ts";

const positionOf = (name: string): number => isDigit(name.charCodeAt(0)) ? Number(name) : 0;

/** For a name that is no position. Any run of zeros is `$0`. */
const bindingOfName = (name: string): Binding => bindingOf(isDigit(name.charCodeAt(0)) ? "0" : name);

function fetchPositional(
  expansion: Expansion,
  position: number,
  subscript: Subscript | undefined,
): void {
  const value = execution.positional[position - 1];
  expansion.unset = value === undefined;
  expansion.value = value ?? "";
  if (value === undefined) subscript?.evaluateForEffect();
  else if (subscript !== undefined) selectFurther(expansion, subscript);
}

function fetchBinding(
  expansion: Expansion,
  binding: Binding,
  subscript: Subscript | undefined,
  wanted: Wanted,
  formatted = true,
): void {
  const parameter = resolve(binding);
  if (parameter === undefined) {
    expansion.unset = true;
    expansion.value = "";
    return subscript?.evaluateForEffect();
  }
  if (parameter.type < Type.Array) {
    expansion.value = formatted ? textOf(parameter) : rawText(parameter);
    if (subscript !== undefined) select(expansion, subscript, wanted);
  } else fetchElements(expansion, parameter, subscript, wanted);
}

/** What the bare name stands for under KSH_ARRAYS. */
function firstValue(association: Association): string | undefined {
  return currentEmulation() === "ksh"
    ? association.get("0")
    : associationWords(association, association.keys(), VALUES)[0];
}

function fetchElements(
  expansion: Expansion,
  parameter: Parameter,
  subscript: Subscript | undefined,
  wanted: Wanted,
): void {
  const { name } = parameter;
  if (subscript === undefined && isSet(Option.KshArrays) && name !== "@" && name !== "*") {
    if (parameter.type === Type.Association) {
      return void (expansion.value = firstValue(parameter.read() as Association) ?? "");
    }
    subscript = subscriptOf("0");
    wanted = VALUES;
  }
  if (parameter.type === Type.Array) {
    expansion.value = parameter.read() as Words;
    expansion.separate = name === "@";
    if (subscript !== undefined) select(expansion, subscript, wanted);
    return;
  }
  const association = parameter.read() as Association;
  if (subscript === undefined) expansion.value = associationWords(association, association.keys(), wanted);
  else selectFromAssociation(expansion, association, subscript, wanted);
}

/** Puts the value of a parameter that is named only at run time into `expansion`. */
export function fetchParameter(
  expansion: Expansion,
  name: string,
  subscript: Subscript | undefined,
  wanted: Wanted,
): void {
  const position = positionOf(name);
  if (position > 0) fetchPositional(expansion, position, subscript);
  else fetchBinding(expansion, bindingOfName(name), subscript, wanted);
}

function fetchType(expansion: Expansion, name: string): void {
  const declared = declaredParameter(name);
  const parameter = findParameter(positionOf(name) > 0 ? "argv" : name) ??
    (declared?.has(Attribute.Declared) ? declared : undefined);
  expansion.unset = parameter === undefined;
  expansion.value = parameter === undefined ? "" : describeType(parameter);
}

/** Takes the value so far as the name of a parameter. Returns whether `subscript` was applied. */
function dereference(
  expansion: Expansion,
  wanted: Wanted,
  wantsType: boolean,
  subscript?: Subscript,
): boolean {
  expansion.plain();
  const text = expansion.name = expansion.text();
  const { name, subscript: own, end } = leadingReference(text);
  // zsh reads a name that was handed over as part of the substitution, where only an operator could follow it.
  if (expansion.isName && /^[^-+:%/=#?[]/.test(text.slice(end))) fail("bad substitution");
  expansion.unset = expansion.isName = false;
  expansion.separate = expansion.fromSplit = expansion.keepsEmpty = false;
  if (wantsType) fetchType(expansion, name);
  else fetchParameter(expansion, name, own === undefined ? subscript : subscriptOf(own), wanted);
  return !wantsType && own === undefined;
}

/** A nested substitution is a word of its own: it loses its empty elements, and its `~` is expanded. */
function compileNested(part: WordPart): Stage {
  const substitute = compileSubstitution(part, { single: false, nested: true });
  const quoted = "quoted" in part && part.quoted === true;
  const filenameMode = isSet(Option.ShFileExpansion) ? undefined : "word";
  return (expansion) => {
    const inner = substitute();
    let value = inner.value;
    if (inner.marked) {
      const words = expandEach(inner.words(), filenameMode);
      value = typeof value === "string" && words.length === 1 ? words[0] : words;
    }
    if (typeof value !== "string" && holdsWord(value, "")) {
      expansion.keepsEmpty = inner.keepsEmpty || (quoted && !inner.fromSplit);
      if (!expansion.keepsEmpty) value = value.filter((word) => word !== "");
    }
    expansion.value = value;
    expansion.marked = inner.marked;
    expansion.isName = inner.isName;
    expansion.openStart = inner.openStart && inner.literal;
    expansion.openEnd = inner.openEnd && inner.literal;
  };
}

function compileNamed(
  name: string,
  subscript: Subscript | undefined,
  wanted: Wanted,
  formatted: boolean,
): Stage {
  if (name === "") return (expansion) => void (expansion.unset = true);
  const position = positionOf(name);
  if (position > 0) return (expansion) => fetchPositional(expansion, position, subscript);
  const binding = bindingOfName(name);
  return (expansion) => {
    const value = subscript === undefined ? plainValue(binding) : undefined;
    if (typeof value === "string") expansion.value = value;
    else fetchBinding(expansion, binding, subscript, wanted, formatted);
  };
}

function selectAll(
  expansion: Expansion,
  subscripts: readonly Subscript[],
  first: number,
): void {
  for (let index = first; index < subscripts.length; index++) {
    if (expansion.unset) subscripts[index].evaluateForEffect();
    else selectFurther(expansion, subscripts[index]);
  }
}

/** The stage that gives an expansion its first value. */
export function compileSubject(node: ParameterExpansion, context: Context): Stage {
  const { subject, flags } = node;
  const subscripts = node.subscripts.map((text) => new Subscript(text, context.quoted));
  // Within another substitution, `(P)` leaves the name for that one to follow (rule 25).
  const indirect = flags.has("P") && !context.nested;
  const wantsType = flags.has("t") && !(flags.has("P") && context.nested);
  const wanted = { keys: flags.has("k"), values: flags.has("v") };

  if (typeof subject !== "string") {
    const nested = compileNested(subject);
    return (expansion) => {
      nested(expansion);
      const applied = expansion.isName &&
        dereference(expansion, wanted, wantsType && !indirect, indirect ? undefined : subscripts[0]);
      if (indirect) dereference(expansion, wanted, wantsType);
      selectAll(expansion, subscripts, applied && !indirect ? 1 : 0);
    };
  }
  if (wantsType && !indirect) {
    return (expansion) => {
      fetchType(expansion, subject);
      selectAll(expansion, subscripts, 0);
    };
  }
  // In `${(P)1[2]}` the subscript is that of the value, since only a name takes one before `(P)` follows it.
  const taken = indirect && positionOf(subject) > 0 ? 0 : 1;
  const fetch = compileNamed(
    subject,
    taken > 0 ? subscripts[0] : undefined,
    flags.has("P") ? VALUES : wanted,
    !indirect,
  );
  if (!indirect && subscripts.length <= 1) return fetch;
  // A missing argument names no parameter to assign to.
  const assigns = node.operation?.kind === "assign" && positionOf(subject) > 0;
  return (expansion) => {
    fetch(expansion);
    if (indirect && expansion.unset && assigns) expansion.name = "";
    else if (indirect && !expansion.unset) dereference(expansion, wanted, wantsType);
    selectAll(expansion, subscripts, taken);
  };
}

/** Rule 25. */
export function compileNameHandover({ flags }: ParameterExpansion, { nested }: Context): Stage | undefined {
  if (!nested || !flags.has("P")) return undefined;
  return (expansion) => {
    if (typeof expansion.value !== "string" && expansion.value.length > 1) {
      fail("parameter name reference used with array");
    }
    expansion.isName = true;
  };
}
