/** What `typeset` does with each name: create a parameter, make it local, change its type, or amend it. */
import type { DeclaredOperand } from "../../exec/builtin-table.ts";
import { areWords, type ArrayItem, storeItems } from "../../expand/array-items.ts";
import { assignReference } from "../../expand/reference.ts";
import { checkWritable, emptyValue, storeArray, storeText, unsetParameter } from "../../state/assignment.ts";
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { Attribute, exportOrder, Parameter, Type } from "../../state/parameter.ts";
import {
  type Binding,
  bindingOf,
  declaredParameter,
  declareLocal,
  replaceParameter,
  scope,
} from "../../state/scope.ts";
import { Stopwatch } from "../../state/specials/seconds.ts";
import { partnerOf } from "../../state/ties.ts";
import { rawText } from "../../state/values.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { isAscii } from "../../text/characters.ts";
import { isDigit, isIdentifier } from "../../text/identifier.ts";
import { uniqueWords } from "../../text/lists.ts";
import type { Call } from "../builtin.ts";
import { type Flags, hasAnyFlag, requestedPrecision, requestedWidth } from "./attributes.ts";

type NewValue = DeclaredOperand["value"];

/** What a local special keeps of the one that it hides. */
const NATURE_OF_SPECIAL = Attribute.Special | Attribute.Computed | Attribute.Restricted | Attribute.Readonly |
  Attribute.Removable;

/** Under POSIX_BUILTINS, a parameter can have these and still be unset. */
const POSIX_MARKS = Attribute.Readonly | Attribute.Export;

const listing = () => loadNow(import.meta, () => import("./listing.ts"));

const isNumeric = (type: Type): boolean => type === Type.Integer || type === Type.Float;

/** Whether a declaration finds it there, rather than starting afresh. */
export function isPresent(parameter: Parameter): boolean {
  return !parameter.has(Attribute.Unset) ||
    parameter.has(Attribute.Special | Attribute.Declared | Attribute.Restricted | POSIX_MARKS);
}

/** The flags of one command, applied to one name after another. */
export class Declaration {
  private readonly width: number | undefined;
  private readonly precision: number | undefined;

  constructor(private readonly call: Call, private readonly flags: Flags, private readonly local: boolean) {
    this.width = requestedWidth(call, flags);
    this.precision = requestedPrecision(call, flags);
  }

  declare(name: string, value: NewValue): void {
    const binding = bindingOf(name);
    let existing = binding.parameter;
    if (existing === undefined) return this.create(binding, value);
    if (this.hides(existing)) {
      if (this.keepsSpecial(existing)) this.localizeSpecial(binding, existing, value);
      else this.create(binding, value);
      return;
    }
    if (existing.autoload !== undefined) {
      existing.autoload.load();
      existing = binding.parameter!;
      if (this.changesType(existing, value)) {
        this.call.fail(`${name}: can't change type of autoloaded parameter`);
      }
    }
    if (!isPresent(existing)) this.create(binding, value);
    else if (this.changesType(existing, value)) this.convert(binding, existing, value);
    else this.amend(existing, value);
  }

  /** Whether the name will stand for a new local. */
  hides(existing: Parameter | undefined): boolean {
    return this.local && scope.level !== (existing?.level ?? 0);
  }

  /** Makes an ordinary parameter with no value yet. `finish` must follow. */
  install(binding: Binding, type: Type, kept = Attribute.None): Parameter {
    const { name, parameter: existing } = binding;
    // A name such as `0` or `_` may be declared because a parameter has it.
    if (existing === undefined && !binding.isDeclarable) this.checkName(binding);
    if (existing !== undefined) this.checkRestriction(existing);
    const parameter = this.make(name, type, isSet(Option.AllExport) ? kept | Attribute.Export : kept);
    return this.hides(existing) ? declareLocal(binding, parameter) : replaceParameter(binding, parameter);
  }

  /** Gives the value, and only then the readonly attribute. */
  finish(parameter: Parameter, value: NewValue): void {
    if (value !== undefined) this.store(parameter, value);
    if ((this.flags.on & Attribute.Readonly) !== 0) parameter.setAttributes(Attribute.Readonly, true);
  }

  /** Changes the attributes or value of a parameter that keeps its type and place. */
  amend(parameter: Parameter, value: NewValue): void {
    const { on, off, wanted, refused } = this.flags;
    if (value !== undefined) this.checkValueSuits(parameter.name, parameter.type, value);
    else if (wanted === "" && refused === "") return this.show(parameter);
    this.checkRestriction(parameter);
    if (parameter.has(Attribute.Readonly)) this.checkReadonlyRules(parameter);
    parameter.setAttributes(off | Attribute.Unassigned, false);
    parameter.setAttributes(on & ~Attribute.Readonly, true);
    parameter.width = this.width ?? parameter.width;
    parameter.precision = this.precision ?? parameter.precision;
    if ((on & Attribute.Unique) !== 0) removeDuplicates(parameter);
    this.finish(parameter, value);
  }

  private make(name: string, type: Type, kept: Attribute): Parameter {
    const attributes = kept | this.flags.on & ~Attribute.Readonly;
    const parameter = new Parameter(name, type, emptyValue(type), attributes);
    if ((attributes & Attribute.Export) !== 0) exportOrder.add(name);
    parameter.width = this.width ?? 0;
    parameter.precision = this.precision ?? 0;
    return parameter;
  }

  private typeFor(value: NewValue): Type {
    return this.flags.type ?? (typeof value === "object" ? Type.Array : Type.Scalar);
  }

  private create(binding: Binding, value: NewValue, kept = Attribute.None): void {
    if (binding.parameter === undefined && !binding.isDeclarable && binding.name.includes("[")) {
      return this.assignElement(binding.name, value);
    }
    const type = this.typeFor(value);
    if (value !== undefined) this.checkValueSuits(binding.name, type, value);
    const parameter = this.install(binding, type, kept);
    if (value === undefined) this.leaveUnassigned(parameter);
    this.finish(parameter, value);
  }

  leaveUnassigned(parameter: Parameter): void {
    if (isSet(Option.TypesetToUnset)) parameter.attributes |= Attribute.Unset | Attribute.Declared;
    else if ((this.flags.on & POSIX_MARKS) !== 0 && isSet(Option.PosixBuiltins)) {
      parameter.attributes |= Attribute.Unset;
    } else if (parameter.has(Attribute.Export) && parameter.type < Type.Array) {
      parameter.attributes |= Attribute.Unassigned;
    }
  }

  private changesType(parameter: Parameter, value: NewValue): boolean {
    const { type, refused } = this.flags;
    if (type !== undefined && type !== parameter.type) return true;
    if (typeof value === "object" && parameter.type < Type.Array) return true;
    return refused !== "" && type === undefined && hasAnyFlag(parameter, refused.replace(/[^iEFaA]/g, ""));
  }

  /** A value survives only between the types that hold one value. */
  private convert(binding: Binding, parameter: Parameter, value: NewValue): void {
    const { name } = binding;
    this.checkRestriction(parameter);
    const type = this.typeFor(value);
    if (typeof value === "object" && parameter.type < Type.Array) {
      if (isNumeric(type)) this.call.fail(`${name}: can't assign array value to non-array`);
      if (parameter.has(Attribute.Special)) {
        this.call.fail(`${name}: can't assign array value to non-array special`);
      }
    }
    if (parameter.has(Attribute.Special)) return this.convertSpecial(parameter, type, value);
    if (value !== undefined) this.checkValueSuits(name, type, value);
    const carries = parameter.type < Type.Array && type < Type.Array && !parameter.has(Attribute.Unset);
    value ??= carries ? rawText(parameter) : undefined;
    const kept = parameter.attributes & POSIX_MARKS & ~this.flags.off;
    if (parameter.has(Attribute.Readonly) && isSet(Option.PosixBuiltins)) checkWritable(parameter);
    parameter.setAttributes(Attribute.Readonly, false);
    if (parameter.tie !== undefined) unsetParameter(name);
    this.create(binding, value, kept & Attribute.Export);
    binding.parameter!.setAttributes(kept, true);
  }

  private convertSpecial(parameter: Parameter, type: Type, value: NewValue): void {
    if (!(parameter.accessor instanceof Stopwatch && isNumeric(type))) this.refuseTypeOf(parameter);
    parameter.willChange();
    parameter.type = type;
    parameter.precision = type === Type.Integer ? 10 : 0;
    this.amend(parameter, value);
  }

  private keepsSpecial(outer: Parameter): boolean {
    const { on, off } = this.flags;
    return outer.has(Attribute.Special) && ((on | outer.attributes & ~off) & Attribute.Hide) === 0;
  }

  private localizeSpecial(binding: Binding, outer: Parameter, value: NewValue): void {
    const isStopwatch = outer.accessor instanceof Stopwatch;
    const type = this.changesType(outer, value) ? this.typeFor(value) : outer.type;
    if (type !== outer.type && !(isStopwatch && isNumeric(type))) this.refuseTypeOf(outer);
    if (outer.has(this.flags.off & Attribute.Readonly)) this.refuseTypeOf(outer);
    if (value !== undefined) this.checkValueSuits(outer.name, this.typeFor(value), value);
    this.checkRestriction(outer);
    if (outer.has(Attribute.Single)) this.call.fail(`${outer.name}: can only have a single instance`);
    const keepsFormat = this.flags.type === undefined;
    const local = this.make(outer.name, type, outer.attributes & NATURE_OF_SPECIAL);
    if (keepsFormat) local.precision = outer.precision;
    if (keepsFormat) local.attributes |= outer.attributes & Attribute.FixedPoint;
    local.accessor = isStopwatch ? new Stopwatch() : outer.accessor;
    local.tie = outer.tie;
    declareLocal(binding, local);
    if (keepsValueWhenLocal(local)) local.value = outer.value;
    else if (value === undefined) local.write(emptyValue(type));
    this.finish(local, value);
  }

  private assignElement(reference: string, value: NewValue): void {
    const { call, flags } = this;
    if ((flags.on & Attribute.Readonly) !== 0) {
      call.fail(`${reference}: can't create readonly array elements`);
    }
    if (this.hides(declaredParameter(reference.slice(0, reference.indexOf("["))))) {
      call.fail(`${reference}: can't create local array elements`);
    }
    const isSlice = typeof value === "object";
    if (this.typeFor(value) !== (isSlice ? Type.Array : Type.Scalar)) {
      call.fail(`${reference}: inconsistent array element or slice assignment`);
    }
    if (isSlice && !areWords(value)) fail("invalid use of [key]=value assignment syntax");
    assignReference(reference, (value ?? "") as string | string[]);
  }

  private store(parameter: Parameter, value: string | ArrayItem[]): void {
    checkWritable(parameter);
    if (typeof value !== "string") storeItems(parameter, value, false);
    else if (parameter.type < Type.Array) storeText(parameter, value);
    // Only a special array can get here.
    else storeArray(parameter, value === "" ? [] : [value]);
  }

  private show(parameter: Parameter): void {
    const { call } = this;
    if (call.has("p")) call.write(listing().printParameter(parameter, { command: "typeset" }));
    else if (!call.hasAny("g") && (!isSet(Option.TypesetSilent) || call.has("m"))) {
      call.write(listing().printParameter(parameter, { revealing: true }));
    }
  }

  private checkName(binding: Binding): void {
    const { name } = binding;
    if (isDigit(name.charCodeAt(0))) this.call.fail(`not an identifier: ${name}`);
    if (!isIdentifier(name, isSet(Option.PosixIdentifiers))) {
      this.call.fail(`not valid in this context: ${name}`);
    }
    binding.isDeclarable = isAscii(name);
  }

  private checkValueSuits(name: string, type: Type, value: string | ArrayItem[]): void {
    if ((typeof value === "string") !== type < Type.Array) {
      this.call.fail(`${name}: inconsistent type for assignment`);
    }
  }

  private checkRestriction(parameter: Parameter): void {
    if (parameter.has(Attribute.Restricted) && isSet(Option.Restricted)) {
      this.call.fail(`${parameter.name}: restricted`);
    }
  }

  private checkReadonlyRules(parameter: Parameter): void {
    const { on, off } = this.flags;
    if (parameter.has(Attribute.Special) && (off & Attribute.Readonly) !== 0) this.refuseTypeOf(parameter);
    if (isSet(Option.PosixBuiltins) && (on & Attribute.Readonly) === 0 && this.call.name !== "export") {
      checkWritable(parameter);
    }
  }

  private refuseTypeOf(special: Parameter): never {
    return this.call.fail(`${special.name}: can't change type of a special parameter`);
  }
}

/** It would be dangerous to start `UID` at 0, and `local PATH=x path` must not lose the `x`. */
function keepsValueWhenLocal(local: Parameter): boolean {
  return local.has(Attribute.Readonly) || (local.type === Type.Integer && local.has(Attribute.Restricted)) ||
    partnerOf(local)?.level === scope.level;
}

function removeDuplicates(parameter: Parameter): void {
  const array = parameter.type === Type.Array ? parameter : partnerOf(parameter);
  if (array === undefined || parameter.has(Attribute.Readonly | Attribute.Unset)) return;
  array.write(uniqueWords(array.read() as string[]));
}
