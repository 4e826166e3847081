/** `typeset -T`. */
import type { DeclaredOperand } from "../../exec/builtin-table.ts";
import { checkWritable, unsetParameter } from "../../state/assignment.ts";
import { isSet, Option } from "../../state/options.ts";
import { Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { bindingOf, declaredParameter } from "../../state/scope.ts";
import { DEFAULT_SEPARATOR, partnerOf, TiedList } from "../../state/ties.ts";
import { rawText } from "../../state/values.ts";
import type { Call } from "../builtin.ts";
import type { Flags } from "./attributes.ts";
import { Declaration, isPresent } from "./declaration.ts";

interface Half extends DeclaredOperand {
  readonly declaration: Declaration;
}

export function tie(call: Call, flags: Flags, local: boolean, operands: readonly DeclaredOperand[]): number {
  checkOperands(call, operands);
  const separator = operands.length < 3 ? DEFAULT_SEPARATOR : operands[2].name.charAt(0) || "\0";
  const arrayFlags = { ...flags, on: flags.on & ~Attribute.Export };
  const scalar = { ...operands[0], declaration: new Declaration(call, flags, local) };
  const array = { ...operands[1], declaration: new Declaration(call, arrayFlags, local) };
  const existing = present(scalar);
  if (checkSpecials(call, scalar.name, array.name, separator)) {
    scalar.declaration.declare(scalar.name, scalar.value);
    array.declaration.declare(array.name, array.value);
  } else if (existing?.tie === undefined) createPair(call, scalar, array, separator, flags);
  else if (existing.type !== Type.Scalar) return call.error(`already tied as non-scalar: ${scalar.name}`);
  else if (existing.tie.partner !== array.name) {
    return call.error(`can't tie already tied scalar: ${scalar.name}`);
  } else {
    changeSeparator(existing, separator);
    scalar.declaration.amend(existing, scalar.value);
    array.declaration.declare(array.name, array.value);
  }
  return 0;
}

function checkOperands(call: Call, operands: readonly DeclaredOperand[]): void {
  const [scalar, array, separator] = operands;
  if (call.hasAny("m")) call.refuse("incompatible options for -T");
  if (operands.length < 2) call.refuse("-T requires names of scalar and array");
  if (operands.length > 3) call.refuse("too many arguments for -T");
  if (typeof scalar.value === "object") call.refuse(`first argument of tie must be scalar: ${scalar.name}`);
  if (typeof array.value === "string") call.refuse(`second argument of tie must be array: ${array.name}`);
  if (scalar.name === array.name) call.fail(`can't tie a variable to itself: ${scalar.name}`);
  if ((scalar.name + array.name).includes("[")) call.fail(`can't tie array elements: ${scalar.name}`);
  if (scalar.value !== undefined && array.value !== undefined) {
    call.fail(`only one tied parameter can have value: ${scalar.name}`);
  }
  if (separator?.value !== undefined) call.refuse("third argument of tie must be join character");
}

/** Returns whether the names are a special pair, which can only be tied as it already is. */
function checkSpecials(call: Call, scalarName: string, arrayName: string, separator: string): boolean {
  const special = [scalarName, arrayName].map(declaredParameter).find((parameter) =>
    parameter?.tie !== undefined && parameter.has(Attribute.Special)
  );
  if (special === undefined) return false;
  if (special.name !== scalarName || special.type !== Type.Scalar || partnerOf(special)?.name !== arrayName) {
    call.refuse(
      `${special.name} special parameter can only be tied to special parameter ${special.tie!.partner}`,
    );
  }
  if (separator !== DEFAULT_SEPARATOR) {
    call.refuse("cannot change the join character of special tied parameters");
  }
  return true;
}

/** The parameter whose place a half would take. */
function present({ name, declaration }: Half): Parameter | undefined {
  const parameter = declaredParameter(name);
  return parameter && isPresent(parameter) && !declaration.hides(parameter) ? parameter : undefined;
}

/** An element that holds the new separator is split at it. */
function changeSeparator(scalar: Parameter, separator: string): void {
  const array = partnerOf(scalar);
  if (array === undefined || scalar.tie!.separator === separator) return;
  checkWritable(array);
  for (const half of [scalar, array]) {
    half.willChange();
    half.tie = { partner: half.tie!.partner, separator };
  }
  if ((array.read() as string[]).length > 0) scalar.write(rawText(scalar));
}

/** Of a scalar that was there, only the value and the export attribute remain. */
function createPair(call: Call, scalar: Half, array: Half, separator: string, flags: Flags): void {
  const earlier = present(scalar);
  const keepsText = earlier !== undefined && earlier.type < Type.Array && !earlier.has(Attribute.Unset);
  const text = scalar.value ?? (keepsText && array.value === undefined ? rawText(earlier) : undefined);
  const exported = (earlier?.attributes ?? 0) & Attribute.Export & ~flags.off;
  for (const replaced of [present(array), earlier]) {
    if (replaced?.has(Attribute.Special)) {
      call.fail(`${replaced.name}: can't change type of a special parameter`);
    }
    if (replaced !== undefined) unsetParameter(replaced.name);
  }
  const list = new TiedList();
  const arrayParameter = array.declaration.install(bindingOf(array.name), Type.Array).setAccessor(list.array);
  arrayParameter.tie = { partner: scalar.name, separator };
  const scalarParameter = scalar.declaration.install(bindingOf(scalar.name), Type.Scalar, exported);
  scalarParameter.setAccessor(list.scalar).tie = { partner: array.name, separator };
  scalar.declaration.leaveUnassigned(scalarParameter);
  if (isSet(Option.TypesetToUnset)) array.declaration.leaveUnassigned(arrayParameter);
  scalar.declaration.finish(scalarParameter, text);
  // As in zsh, a read-only pair can get its value only through the scalar.
  array.declaration.finish(arrayParameter, undefined);
  if (array.value !== undefined) array.declaration.finish(arrayParameter, array.value);
}
