/** The colon-separated lists, each tied to an array of the same name in lower case. */
import { EMBEDDED_FOLDERS } from "../../sys/embedded.ts";
import { Attribute } from "../parameter.ts";
import { type ParameterMaker, type ParameterTable, specialArray, specialScalar } from "../special.ts";
import { TiedList } from "../ties.ts";

/** Where packages and administrators put functions and completions for zsh. */
const MACHINE_FUNCTION_FOLDERS = [
  "/usr/local/share/zsh/site-functions",
  "/usr/share/zsh/site-functions",
  "/usr/share/zsh/vendor-functions",
  "/usr/share/zsh/vendor-completions",
];

/** The shell searches these whatever the emulation, and whatever hides their parameters. */
export const searchLists = {
  CDPATH: new TiedList(),
  FIGNORE: new TiedList(),
  FPATH: new TiedList([...MACHINE_FUNCTION_FOLDERS, ...EMBEDDED_FOLDERS]),
  MAILPATH: new TiedList(),
  MANPATH: new TiedList(),
  MODULE_PATH: new TiedList(),
  PATH: new TiedList(["/bin", "/usr/bin", "/usr/ucb", "/usr/local/bin"]),
  PSVAR: new TiedList(),
} as const;

/** Without `native`, there are no arrays and no `MANPATH`. */
export function pathParameters(native: boolean): ParameterTable {
  const table: Record<string, ParameterMaker> = {};
  for (const [name, list] of Object.entries(searchLists)) {
    const attributes = name === "PATH" || name === "MODULE_PATH" ? Attribute.Restricted : Attribute.None;
    if (native || name !== "MANPATH") table[name] = specialScalar(list.scalar, attributes);
    if (native) table[name.toLowerCase()] = specialArray(list.array, attributes);
  }
  return table;
}
