/** The zsh functions that ship inside the shell: the repository's functions/ and completions/. */
import { type Executable, executable } from "./executable.ts";
import { readSourceFile, sourceFiles } from "./source-files.ts";

export type FolderName = "functions" | "completions";

/** Each file's reader, by name. Sub-folders only keep the repository in order, and are flattened. */
export type BundledFolder = ReadonlyMap<string, () => Uint8Array>;

/** Where each file lies in its folder's embedded data. */
export type FolderIndex = [name: string, start: number, end: number][];

const folders: Partial<Record<FolderName, BundledFolder>> = {};

export function bundledFolder(name: FolderName): BundledFolder {
  return folders[name] ??= executable ? embeddedFolder(executable, name) : repositoryFolder(name);
}

function embeddedFolder(executable: Executable, folder: FolderName): BundledFolder {
  const index: FolderIndex = JSON.parse(new TextDecoder().decode(executable.read(`${folder}.index`)));
  let data: Uint8Array | undefined;
  const reader = (start: number, end: number) => () =>
    (data ??= executable.read(`${folder}.data`)).slice(start, end);
  return new Map(index.map(([name, start, end]) => [name, reader(start, end)]));
}

function repositoryFolder(name: FolderName): BundledFolder {
  const files = new Map<string, () => Uint8Array>();
  for (const path of sourceFiles(name)) {
    const fileName = path.slice(path.lastIndexOf("/") + 1);
    if (files.has(fileName)) throw new Error(`two files in ${name}/ are named ${fileName}`);
    files.set(fileName, () => readSourceFile(path));
  }
  return new Map([...files].sort(([first], [second]) => first < second ? -1 : 1));
}
