/** What makes a suffix go again, at the next key. */
import { codeOf, toCharacters } from "../editor/characters.ts";
import { withEditorParameters } from "../editor/parameters.ts";
import { callKeepingStatus } from "../editor/shell-function.ts";
import { removeBeforeCursor, standardSuffix, type Suffix } from "../editor/suffix.ts";
import { decodeEscapes, PRINT } from "../text/escapes.ts";
import type { Removal } from "./matches.ts";

/** `compadd -r`: a character class, in which `\-` stands for the keys that insert nothing. */
function classSuffix(specification: string, length: number): Suffix {
  const negated = /^[!^]/.test(specification);
  const parts = specification.slice(Number(negated)).split(/(?<=(?:^|[^\\])(?:\\\\)*)\\-/);
  const members = toCharacters(decodeEscapes(parts.join(""), PRINT));
  const includes = (code: number): boolean => {
    for (let index = 0; index < members.length; index++) {
      const first = codeOf(members[index]);
      if (members[index + 1] === "-" && index + 2 < members.length) index += 2;
      if (code >= first && code <= codeOf(members[index])) return true;
    }
    return false;
  };
  return {
    length,
    settle(typed) {
      if ((typed === undefined ? parts.length > 1 : includes(codeOf(typed))) !== negated) {
        removeBeforeCursor(length);
      }
    },
  };
}

/** `length` is in characters. */
export function removableSuffix({ functionName, characters }: Removal, length: number): Suffix {
  if (functionName !== undefined) {
    const call = (): unknown => callKeepingStatus(functionName, [`${length}`]);
    return { length, settle: () => void withEditorParameters("writable", call) };
  }
  return characters === undefined ? standardSuffix(length) : classSuffix(characters, length);
}

/** Any of `keys` removes `length` characters, whatever `suffix` would do. */
export function alsoRemovedBy(keys: readonly string[], length: number, suffix: Suffix | undefined): Suffix {
  return {
    length: suffix?.length ?? 0,
    settle: (typed) =>
      typed !== undefined && keys.includes(typed) ? removeBeforeCursor(length) : suffix?.settle(typed),
  };
}
