/** `compinit` and `compdump`. */
import { setArray, setScalar } from "../../state/assignment.ts";
import { searchLists } from "../../state/specials/paths.ts";
import { getScalar } from "../../state/values.ts";
import { describeKinds, findInsecure, parentOf } from "./audit.ts";
import { applyDump, describeSources, readDump, writeDump } from "./dump.ts";
import { type Folder, listFolders, registerFunctions } from "./folders.ts";
import { complain, runBuiltin } from "./registrations.ts";
import { takeOverStandardWidgets } from "./widgets.ts";

interface Request {
  dumpFile: string;
  writesDump: boolean;
  trustsDump: boolean;
  insecure: "ask" | "skip" | "use";
}

const defaultDumpFile = (): string => `${getScalar("ZDOTDIR") || getScalar("HOME") || ""}/.zcompdump`;

/** The request, or the word that is no option. */
function parseRequest(given: readonly string[]): Request | string {
  const words = given.flatMap((word) =>
    /^-[CDiu]+d?$/.test(word) ? [...word.slice(1)].map((letter) => `-${letter}`) : word
  );
  const request: Request = {
    dumpFile: defaultDumpFile(),
    writesDump: true,
    trustsDump: false,
    insecure: "ask",
  };
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "-C") request.trustsDump = true;
    else if (word === "-D") request.writesDump = false;
    else if (word === "-i") request.insecure = "skip";
    else if (word === "-u") request.insecure = "use";
    else if (word === "-d") {
      request.writesDump = true;
      if (index + 1 < words.length && words[index + 1][0] !== "-") {
        request.dumpFile = words[++index] || request.dumpFile;
      }
    } else if (word !== "") return word;
  }
  return request;
}

function agreesToSkip(insecure: readonly string[]): boolean {
  const kinds = describeKinds(insecure);
  const question = `zsh compinit: insecure ${kinds}, run compaudit for list.\n` +
    `Ignore insecure ${kinds} and continue [y] or abort compinit [n]? `;
  return runBuiltin("read", "-q", `?${question}`) === 0;
}

/** What may be used, or nothing if the user chooses to stop. Insecure folders leave `fpath`. */
function secureFolders(policy: Request["insecure"]): Folder[] | undefined {
  const folders = listFolders();
  const insecure = policy === "use" ? [] : findInsecure(folders);
  if (insecure.length === 0) return folders;
  if (policy === "ask" && !agreesToSkip(insecure)) return undefined;
  const isSecure = (path: string): boolean => !insecure.includes(path);
  setArray("fpath", searchLists.FPATH.elements.filter(isSecure));
  return folders.filter(({ path }) => isSecure(path) && isSecure(parentOf(path)))
    .map(({ path, names }) => ({ path, names: names.filter((name) => isSecure(`${path}/${name}`)) }));
}

export function compinit(words: readonly string[]): number {
  const request = parseRequest(words);
  if (typeof request === "string") return complain(`compinit: bad option: ${request}`);
  setScalar("_comp_dumpfile", request.dumpFile);

  const dump = readDump(request.dumpFile);
  if (dump !== undefined && request.trustsDump) applyDump(dump);
  else {
    const folders = secureFolders(request.insecure);
    if (folders === undefined) return complain("\ncompinit: initialization aborted");
    if (dump?.sources === describeSources(folders)) applyDump(dump);
    else {
      registerFunctions(folders);
      if (request.writesDump) writeDump(request.dumpFile, folders);
    }
  }
  takeOverStandardWidgets();
  return 0;
}

export function compdump(): number {
  return writeDump(getScalar("_comp_dumpfile") || defaultDumpFile(), listFolders()) ? 0 : 1;
}
