/** The special parameters of completion functions. */
import { addFunctionWrapper, type FunctionWrapper, removeFunctionWrapper } from "../state/functions.ts";
import { Attribute, type Parameter } from "../state/parameter.ts";
import { bindingOf, declareLocal, enterScope, leaveScope, scope } from "../state/scope.ts";
import {
  type ParameterMaker,
  type ParameterTable,
  specialArray,
  specialAssociation,
  specialInteger,
  specialScalar,
} from "../state/special.ts";
import { assignCompstate, compstateView } from "./compstate.ts";
import { compstate, specials } from "./specials.ts";

/** Until one has been, no function need look for what to set again. */
let hasBeenUnset = false;
const noteUnset = (): void => void (hasBeenUnset = true);

function text(name: "PREFIX" | "SUFFIX" | "IPREFIX" | "ISUFFIX"): ParameterMaker {
  const set = (value: string): string => specials[name] = value;
  return specialScalar({
    get: () => specials[name],
    set,
    unset: () => (set(""), noteUnset()),
    reversible: true,
  });
}

/** It hands out copies, since the shell changes an array in place. */
function array(name: "words" | "redirections"): ParameterMaker {
  const set = (elements: string[]): unknown => specials[name] = elements.slice();
  return specialArray({
    get: () => specials[name].slice(),
    set,
    unset: () => (set([]), noteUnset()),
    reversible: true,
  });
}

const PARAMETERS: ParameterTable = {
  words: array("words"),
  redirections: array("redirections"),
  CURRENT: specialInteger({
    get: () => specials.CURRENT,
    set: (value) => specials.CURRENT = Number(value),
    unset: noteUnset,
    reversible: true,
  }),
  PREFIX: text("PREFIX"),
  SUFFIX: text("SUFFIX"),
  IPREFIX: text("IPREFIX"),
  ISUFFIX: text("ISUFFIX"),
  QIPREFIX: specialScalar({ get: () => specials.QIPREFIX }),
  QISUFFIX: specialScalar({ get: () => specials.QISUFFIX }),
  compstate: specialAssociation(
    { get: () => compstateView, set: assignCompstate, unset: noteUnset },
    Attribute.Single,
  ),
};

/** With a bit for each. */
function unsetAmong(parameters: readonly Parameter[]): number {
  let bits = 0;
  for (let index = 0; index < parameters.length; index++) {
    if ((parameters[index].attributes & Attribute.Unset) !== 0) bits |= 1 << index;
  }
  return bits;
}

function revive(parameters: readonly Parameter[], bits: number): void {
  for (let index = 0; index < parameters.length; index++) {
    if ((bits >> index & 1) === 1) parameters[index].attributes &= ~Attribute.Unset;
  }
}

/** Each function's changes end with it, unless it has changed `compstate[restore]`. */
function restorer(parameters: readonly Parameter[]): FunctionWrapper {
  return (_, run) => {
    const saved = { ...specials };
    const outerChoice = compstate.get("restore");
    const wereUnset = hasBeenUnset ? unsetAmong(parameters) : 0;
    compstate.set("restore", "auto");
    try {
      return run();
    } finally {
      if (compstate.get("restore") === "auto") {
        Object.assign(specials, saved);
        if (hasBeenUnset) revive(parameters, ~wereUnset);
      }
      if (outerChoice === undefined) compstate.delete("restore");
      else compstate.set("restore", outerChoice);
    }
  };
}

/** Runs `action`, which calls a function, with the parameters as that function's locals. */
export function withCompletionParameters<T>(action: () => T): T {
  const mark = enterScope();
  scope.level++;
  const parameters = Object.entries(PARAMETERS).map(([name, make]) =>
    declareLocal(bindingOf(name), make(name))
  );
  scope.level--;
  const wrapper = restorer(parameters);
  hasBeenUnset = false;
  addFunctionWrapper(wrapper);
  try {
    return action();
  } finally {
    removeFunctionWrapper(wrapper);
    leaveScope(mark);
  }
}
