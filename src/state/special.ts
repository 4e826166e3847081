/** Makers of special parameters, for the shell's own and for those of modules. */
import type { Float, Integer } from "../text/number.ts";
import { emptyValue } from "./assignment.ts";
import type { Association } from "./association.ts";
import { type Accessor, Attribute, Parameter, Type, type Value } from "./parameter.ts";

export type ParameterMaker = (name: string) => Parameter;
export type ParameterTable = Readonly<Record<string, ParameterMaker>>;

export const READONLY_BY_NATURE: Attribute = Attribute.Readonly | Attribute.Unrestorable;

/** One with `get` and no `set` is read-only. */
function maker<T extends Value>(
  type: Type,
): (accessor: Accessor<T>, attributes?: Attribute) => ParameterMaker {
  return (accessor, attributes = Attribute.None) => (name) => {
    const readonly = accessor.get && !accessor.set ? READONLY_BY_NATURE : Attribute.None;
    return new Parameter(name, type, emptyValue(type), attributes | readonly | Attribute.Special).setAccessor(
      accessor,
    );
  };
}

export const specialScalar = maker<string>(Type.Scalar);
export const specialInteger = maker<Integer>(Type.Integer);
export const specialFloat = maker<Float>(Type.Float);
export const specialArray = maker<string[]>(Type.Array);
/** `get` gives the live view, which elements are assigned through; `set` receives a whole new table. */
export const specialAssociation = maker<Association>(Type.Association);

/** A parameter that just holds its value, where the shell looks it up by name. */
export function preset(value: string | number | string[], attributes = Attribute.None): ParameterMaker {
  const type = typeof value === "string"
    ? Type.Scalar
    : typeof value === "number"
    ? Type.Integer
    : Type.Array;
  return (name) => new Parameter(name, type, value, attributes);
}

/** The same, but it keeps its type, and its nature when it is unset or made local. */
export function storedSpecial(value: string | number, attributes = Attribute.None): ParameterMaker {
  return preset(value, attributes | Attribute.Special);
}
