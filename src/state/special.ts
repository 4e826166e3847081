/** Makers of special parameters, for the shell's own and for those of modules. */
import type { Float, Integer } from "../text/number.ts";
import { emptyValue } from "./assignment.ts";
import type { Association } from "./association.ts";
import { type Accessor, Attribute, Parameter, Type, type Value } from "./parameter.ts";

export type ParameterMaker = (name: string) => Parameter;

/** One with `get` and no `set` is read-only. */
function maker<T extends Value>(
  type: Type,
): (accessor: Accessor<T>, attributes?: Attribute) => ParameterMaker {
  return (accessor, attributes = Attribute.None) => (name) => {
    const readonly = accessor.get && !accessor.set ? Attribute.Readonly : Attribute.None;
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
