/** The prompts, most of which go by several names. */
import { effectiveUserId } from "../../sys/users.ts";
import { setField } from "../journal.ts";
import { isSet, Option } from "../options.ts";
import { type Accessor, Attribute } from "../parameter.ts";
import { type ParameterTable, specialScalar, storedSpecial } from "../special.ts";

/** Read prompts here: `RPS1` is still unset when only `RPROMPT` has been assigned. */
export const prompts = { PS1: "", PS2: "", PS3: "?# ", PS4: "+%N:%i> ", RPS1: "", RPS2: "" };

function prompt(name: keyof typeof prompts): Accessor<string> {
  return {
    get: () => prompts[name],
    set: (text) => setField(prompts, name, text),
    unset: () => setField(prompts, name, ""),
    journalled: true,
  };
}

function chooseDefaults(native: boolean): void {
  if (!native) prompts.PS4 = "+ ";
  if (!isSet(Option.Interactive)) return;
  prompts.PS1 = native ? "%m%# " : effectiveUserId() === 0 ? "# " : "$ ";
  prompts.PS2 = native ? "%_> " : "> ";
}

export function promptParameters(native: boolean): ParameterTable {
  chooseDefaults(native);
  const [PS1, PS2, PS3, PS4] = (["PS1", "PS2", "PS3", "PS4"] as const).map((name) =>
    specialScalar(prompt(name))
  );
  const [RPS1, RPS2] = (["RPS1", "RPS2"] as const).map((name) =>
    specialScalar(prompt(name), Attribute.Unset)
  );
  return {
    PS1,
    PS2,
    PS3,
    PS4,
    RPS1,
    RPS2,
    RPROMPT: RPS1,
    RPROMPT2: RPS2,
    POSTEDIT: storedSpecial("", Attribute.Unset),
    SPROMPT: storedSpecial("zsh: correct '%R' to '%r' [nyae]? "),
    ...native && { prompt: PS1, PROMPT: PS1, PROMPT2: PS2, PROMPT3: PS3, PROMPT4: PS4 },
  };
}
