/**
 * zsh/example: the model of how to write a module, with one feature of each kind.
 *
 * A module is a file that exports a `Module`, and a line in `registry.ts` that gives it its name. The file
 * is evaluated when the module is first loaded, so it costs nothing at start-up. `zmodload` does the rest:
 * it turns features on and off, and autoloads them. System calls belong in a file under `src/sys/`.
 */
import { evaluateIndex } from "../arith/evaluate.ts";
import type { Builtin } from "../builtins/builtin.ts";
import {
  addFunctionWrapper,
  type FunctionWrapper,
  type MathFunction,
  removeFunctionWrapper,
} from "../state/functions.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { writeTo } from "../state/output.ts";
import { Parameter, Type, type Value } from "../state/parameter.ts";
import { unmark } from "../text/marks.ts";
import { Float, type Integer, toDouble, wrapInteger } from "../text/number.ts";
import type { ConditionDefinition, Module } from "./module.ts";

const initialValues = () => ({ integer: 42 as Integer, scalar: "example", array: ["example", "array"] });
let values = initialValues();

/** An accessor joins a parameter to the module's own state. `state/special.ts` has makers for specials. */
function parameterFor(key: keyof typeof values, type: Type): (name: string) => Parameter {
  return (name) =>
    new Parameter(name, type, values[key]).setAccessor({
      get: () => values[key],
      set: (value: Value) => Object.assign(values, { [key]: value }),
    });
}

/** A builtin declares its options, finds them parsed in `call`, and returns its status. */
const builtin: Builtin = {
  options: "flags",
  run(call) {
    const { name, operands } = call;
    call.writeLine(`Options: ${[..."afgls"].filter((letter) => call.has(letter)).join("")}`);
    call.writeLine(["Arguments:", ...operands].join(" "));
    call.writeLine(`Name: ${name}\n`);
    call.writeLine(`Integer Parameter: ${values.integer}`);
    call.writeLine(`String Parameter: ${values.scalar}`);
    call.writeLine(["Array Parameter:", ...values.array].join(" "));
    values = { integer: operands.length, scalar: operands[0] ?? "", array: [...operands] };
    return 0;
  },
};

/** `[[ -len text [length] ]]`. Operands come with their pattern characters marked; `unmark` gives the text. */
const len: ConditionDefinition = {
  minimumOperands: 1,
  maximumOperands: 2,
  test: ([text, length = "0"]) => unmark(text).length === evaluateIndex(unmark(length)),
};

/** `[[ exam -ex ple ]]`. */
const ex: ConditionDefinition = {
  minimumOperands: 2,
  maximumOperands: 2,
  test: (operands) => unmark(operands.join("")) === "example",
};

/** `$(( sum(1, 2.5) ))`. Integers have 64 bits, and stay integers until they meet a float. */
const sum: MathFunction = {
  kind: "numeric",
  minimum: 1,
  maximum: -1,
  call: (terms) =>
    terms.reduce((a, b) =>
      a instanceof Float || b instanceof Float
        ? new Float(toDouble(a) + toDouble(b))
        : wrapInteger(BigInt(a) + BigInt(b))
    ),
};

/** `$(( length(any text) ))`. A string function gets what stands between the parentheses. */
const length: MathFunction = { kind: "string", call: (text) => text.length };

/** A wrapper surrounds each call of a shell function. This one sets GLOB_DOTS for those named `example*`. */
const withGlobDots: FunctionWrapper = (name, run) => {
  if (!name.startsWith("example")) return run();
  const earlier = isSet(Option.GlobDots);
  setOption(Option.GlobDots, true);
  try {
    return run();
  } finally {
    setOption(Option.GlobDots, earlier);
  }
};

export const example: Module = {
  builtins: { example: builtin },
  infixConditions: { ex },
  conditions: { len },
  mathFunctions: { length, sum },
  parameters: {
    exarr: parameterFor("array", Type.Array),
    exint: parameterFor("integer", Type.Integer),
    exstr: parameterFor("scalar", Type.Scalar),
  },
  setUp() {
    values = initialValues();
    addFunctionWrapper(withGlobDots);
    writeTo(1, "The example module has now been set up.\n");
  },
  tearDown() {
    removeFunctionWrapper(withGlobDots);
    writeTo(1, "Thank you for using the example module.  Have a nice day.\n");
  },
};
