/** `SECONDS`, the one special whose type may change: between integer and floating point. */
import { Float, type ShellNumber, toDouble } from "../../text/number.ts";
import { setField } from "../journal.ts";
import { type Accessor, type Parameter, Type } from "../parameter.ts";

const now = (): number => performance.now() / 1000;

/** A local `SECONDS` gets a stopwatch of its own, so that the outer one keeps running. */
export class Stopwatch implements Accessor<ShellNumber> {
  readonly journalled = true;
  origin = now();

  get(parameter: Parameter): ShellNumber {
    const elapsed = now() - this.origin;
    return parameter.type === Type.Float
      ? new Float(Math.round(elapsed * 1e6) / 1e6)
      : Math.trunc(elapsed) + 0;
  }

  set(value: ShellNumber): void {
    setField<Stopwatch, "origin">(this, "origin", now() - toDouble(value));
  }
}
