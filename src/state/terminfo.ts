/** The description of the terminal that `TERM` names. */
import { readFile } from "../sys/files.ts";
import { asShell, probing } from "../sys/gate.ts";
import { parseDescription, type TerminalDescription } from "../text/terminfo/description.ts";
import { instantiate, withoutPadding } from "../text/terminfo/parameters.ts";
import { xtermDescription } from "../text/terminfo/xterm.ts";
import { getScalar } from "./values.ts";

const SYSTEM_FOLDERS = ["/etc/terminfo", "/lib/terminfo", "/usr/share/terminfo", "/usr/lib/terminfo"];

interface Lookup {
  readonly name: string;
  readonly folder: string | undefined;
  readonly folders: string | undefined;
  readonly description: TerminalDescription | undefined;
  /** Every prompt asks for `attributesOff`, which takes a program to work out. */
  attributesOff?: string;
}

let current: Lookup | undefined;

function findDescription(name: string): TerminalDescription | undefined {
  if (name === "" || name.includes("/")) return undefined;
  const folders = [
    getScalar("TERMINFO"),
    `${getScalar("HOME") ?? ""}/.terminfo`,
    ...getScalar("TERMINFO_DIRS")?.split(":") ?? [],
    ...SYSTEM_FOLDERS,
  ];
  for (const folder of folders.filter(Boolean)) {
    // File systems that ignore case have the first letter in hexadecimal.
    const read = () =>
      readFile(`${folder}/${name[0]}/${name}`) ??
        readFile(`${folder}/${name.charCodeAt(0).toString(16)}/${name}`);
    const content = SYSTEM_FOLDERS.includes(folder!) ? asShell(read) : probing(read);
    const description = content === undefined ? undefined : parseDescription(content);
    if (description !== undefined) return description;
  }
  return xtermDescription(name);
}

/** `undefined` if the terminal is unknown. The same object comes back until the settings change. */
export function terminalDescription(): TerminalDescription | undefined {
  const name = getScalar("TERM") ?? "", folder = getScalar("TERMINFO"), folders = getScalar("TERMINFO_DIRS");
  if (current?.name !== name || current.folder !== folder || current.folders !== folders) {
    current = { name, folder, folders, description: findDescription(name) };
  }
  return current.description;
}

/** What to send for a string capability, if the terminal has it. */
export function capability(name: string, ...parameters: number[]): string | undefined {
  const value = terminalDescription()?.strings.get(name);
  if (value === undefined) return undefined;
  return parameters.length === 0 ? withoutPadding(value) : instantiate(value, ...parameters);
}

/** Termcap's `me`: like `sgr0`, but it leaves the alternate character set alone. */
export function attributesOff(): string | undefined {
  return terminalDescription() && (current!.attributesOff ??= findAttributesOff());
}

function findAttributesOff(): string | undefined {
  const leaveAlternate = capability("rmacs");
  if (leaveAlternate === undefined) return capability("sgr0");
  const plain = capability("sgr", 0)?.replace(leaveAlternate === "\x1b[10m" ? ";10" : leaveAlternate, "");
  return plain === "\x1b[0m" ? plain : capability("sgr0");
}
