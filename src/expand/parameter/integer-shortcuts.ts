/** The short way for expansions that give a number, for those who would rather have that than its digits. */
import { js } from "../../codegen/code.ts";
import { inlinable } from "../../codegen/inlining.ts";
import { type Association, HashTable } from "../../state/association.ts";
import { execution } from "../../state/execution.ts";
import { isSet, Option } from "../../state/options.ts";
import { Type } from "../../state/parameter.ts";
import { type Binding, bindingOf, resolve } from "../../state/scope.ts";
import { plainValue } from "../../state/values.ts";
import { countCharacters } from "../../text/characters.ts";
import { Subscript } from "../subscript/subscript.ts";
import { hasNoFlags, isOrdinaryName, type ParameterExpansion } from "../syntax/parts.ts";

/** Gives `undefined`, before it has had any effect, where the whole pipeline is needed after all. */
export type IntegerShortcut = () => number | undefined;

function plainInteger(binding: Binding): number | undefined {
  const value = plainValue(binding);
  return typeof value === "number" ? value : undefined;
}

function elementCount(binding: Binding): number | undefined {
  const value = plainValue(binding);
  return Array.isArray(value) ? value.length : value instanceof HashTable ? value.size : undefined;
}

function plainLength(binding: Binding): number | undefined {
  const value = plainValue(binding);
  if (typeof value === "string") return countCharacters(value);
  return isSet(Option.KshArrays) ? undefined : elementCount(binding);
}

function isWholeSet(binding: Binding): number | undefined {
  const parameter = resolve(binding);
  if (parameter === undefined) return 0;
  return parameter.type < Type.Array || !isSet(Option.KshArrays) ? 1 : undefined;
}

function compileKeyTest(binding: Binding, subscript: Subscript): IntegerShortcut | undefined {
  const key = subscript.single()?.key;
  return key && (() => {
    const parameter = resolve(binding);
    if (parameter?.type !== Type.Association) return undefined;
    const association = parameter.read() as Association;
    return (association.has ? association.has(key()) : association.get(key()) !== undefined) ? 1 : 0;
  });
}

/** For `$name`, `$#`, `$#name`, `${#name[@]}`, `$+name` and `$+name[key]`. */
export function compileBareInteger(node: ParameterExpansion, quoted = true): IntegerShortcut | undefined {
  const { subject, subscripts, length, testsSet } = node;
  if (!hasNoFlags(node) || node.operation || typeof subject !== "string" || (length && testsSet)) {
    return undefined;
  }
  if (subject === "#" && !length && !testsSet && subscripts.length === 0) {
    return () => execution.positional.length;
  }
  if (!isOrdinaryName(subject) || subscripts.length > 1) return undefined;
  const binding = bindingOf(subject);
  const reading = (read: (binding: Binding) => number | undefined): IntegerShortcut =>
    inlinable(() => read(binding), () => js`${read}(${binding})`);
  if (subscripts.length === 0) return reading(testsSet ? isWholeSet : length ? plainLength : plainInteger);
  const subscript = new Subscript(subscripts[0], quoted);
  if (testsSet) return compileKeyTest(binding, subscript);
  return length && subscript.selectsAll ? reading(elementCount) : undefined;
}
