/** One parameter: its type, attributes and value. */
import type { Float, Integer } from "../text/number.ts";
import type { Association } from "./association.ts";
import { journal, recordUndo, requireOwnProcess } from "./journal.ts";

export enum Type {
  Scalar,
  Integer,
  Float,
  Array,
  Association,
}

export enum Attribute {
  None = 0,
  Readonly = 1 << 0,
  Export = 1 << 1,
  Left = 1 << 2,
  RightBlanks = 1 << 3,
  RightZeros = 1 << 4,
  Lower = 1 << 5,
  Upper = 1 << 6,
  Unique = 1 << 7,
  Tagged = 1 << 8,
  Hide = 1 << 9,
  HideValue = 1 << 10,
  /** A float shown as with `typeset -F` rather than `-E`. */
  FixedPoint = 1 << 11,
  Special = 1 << 12,
  /** May not be changed in a restricted shell. */
  Restricted = 1 << 13,
  /** It has no value, but keeps its place: a local still hides the outer one, and a special stays special. */
  Unset = 1 << 14,
  /** With `Unset`: declared under TYPESET_TO_UNSET, so its type and attributes await the first value. */
  Declared = 1 << 15,
  /** It stands in for a module's parameter; see `Parameter.autoload`. */
  Autoload = 1 << 16,
  /** Set exactly when it has an accessor. */
  Computed = 1 << 17,
  /** A special that `unset` and the end of its scope remove altogether, as those of the editor. */
  Removable = 1 << 18,
  /** It may not be made local. */
  Single = 1 << 19,
  /** It is readonly by nature, or private, so `typeset -p` has no command to print that would restore it. */
  Unrestorable = 1 << 20,
  /** With `Export`: it was created without a value, and stays out of the environment until it gets one. */
  Unassigned = 1 << 21,

  Justified = Left | RightBlanks | RightZeros,
  Formatted = Justified | Lower | Upper,
  /** Without these, reading is just taking `value`. */
  AffectsReading = Formatted | Unset | Autoload | Computed,
  /** Without these, assigning is just storing `value`. */
  AffectsWriting = Readonly | Justified | Unique | Restricted | Unset | Autoload | Computed | Unassigned,
}

/**
 * By type: a `string`, an `Integer`, a `Float`, a `string[]` or an `Association`. A scalar without an
 * accessor may also hold a safe integer in place of its digits, which spares loops the conversions.
 */
export type Value = string | Integer | Float | string[] | Association;

/** What makes a parameter special. Without `get`, the value is stored as usual and `set` is told of it. */
export interface Accessor<T extends Value = Value> {
  get?(parameter: Parameter): T;
  set?(value: T, parameter: Parameter): void;
  unset?(parameter: Parameter): void;
  /** The function that the parameter is local to has returned. */
  expire?(): void;
  /** Calling `set` with the earlier value takes a change back, so an in-process subshell may make one. */
  readonly reversible?: boolean;
  /** `set` and `unset` record in the journal themselves how to take their changes back. */
  readonly journalled?: boolean;
}

/** The names that have been exported, in the order in which the environment lists them. */
export const exportOrder = new Set<string>();

export class Parameter {
  /** The field width for `Justified`. */
  width = 0;
  /** An integer's output base or a float's digits; 0 for the default. */
  precision = 0;
  /** The other half of a `typeset -T` pair. */
  tie: { readonly partner: string; readonly separator: string } | undefined = undefined;
  accessor: Accessor | undefined = undefined;
  autoload: { readonly module: string; load(): void } | undefined = undefined;
  /** The function depth that it is local to, or 0. */
  level = 0;
  /** The parameter that it hides. */
  outer: Parameter | undefined = undefined;
  /** The in-process subshell that made or last saved it. */
  epoch = journal.epoch;

  constructor(
    readonly name: string,
    public type: Type,
    public value: Value,
    public attributes: Attribute = Attribute.None,
  ) {}

  has(attributes: Attribute): boolean {
    return (this.attributes & attributes) !== 0;
  }

  /** Call before changing any field, or an array in place. */
  willChange(): void {
    if (journal.epoch !== 0 && this.epoch !== journal.epoch) this.save();
  }

  setAttributes(attributes: Attribute, on: boolean): void {
    this.willChange();
    if (on && (attributes & Attribute.Export) !== 0) exportOrder.add(this.name);
    this.attributes = on ? this.attributes | attributes : this.attributes & ~attributes;
  }

  setAccessor(accessor: Accessor | undefined): this {
    this.setAttributes(Attribute.Computed, accessor !== undefined);
    this.accessor = accessor;
    return this;
  }

  /** The raw value. An array belongs to the parameter: copy it to keep or change it. */
  read(): Value {
    return this.accessor?.get ? this.accessor.get(this) : this.value;
  }

  /** Stores a value of the right type, with no checks. An array now belongs to the parameter. */
  write(value: Value): void {
    const accessor = this.accessor;
    if (accessor?.set && journal.epoch !== 0 && !accessor.journalled) {
      if (accessor.reversible) {
        const earlier = this.read();
        recordUndo(() => accessor.set!(earlier, this));
      } else requireOwnProcess();
    }
    this.willChange();
    this.value = value;
    this.attributes &= ~(Attribute.Unset | Attribute.Declared | Attribute.Unassigned);
    accessor?.set?.(value, this);
  }

  copy(): Parameter {
    const copy = new Parameter(this.name, this.type, this.value).become(this);
    copy.epoch = journal.epoch;
    if (Array.isArray(this.value)) copy.value = this.value.slice();
    return copy;
  }

  private become(other: Parameter): this {
    this.type = other.type;
    this.value = other.value;
    this.attributes = other.attributes;
    this.width = other.width;
    this.precision = other.precision;
    this.tie = other.tie;
    this.accessor = other.accessor;
    this.autoload = other.autoload;
    this.level = other.level;
    this.outer = other.outer;
    this.epoch = other.epoch;
    return this;
  }

  private save(): void {
    const saved = new Parameter(this.name, this.type, this.value).become(this);
    recordUndo(() => this.become(saved));
    this.epoch = journal.epoch;
    if (Array.isArray(this.value)) this.value = this.value.slice();
  }
}
