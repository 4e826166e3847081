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

/** The first line of each completion function, by name. */
export type CompletionIndex = Readonly<Record<string, string>>;

let firstLines: CompletionIndex | undefined;

/** The build embeds this, so that `compinit` opens none of the bundled files. */
export function completionIndex(): CompletionIndex {
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  return firstLines ??= executable
    ? JSON.parse(decode(executable.read("completions.lines")))
    : Object.fromEntries(
      [...bundledFolder("completions")].filter(([name]) => name[0] === "_")
        .map(([name, read]) => [name, decode(read()).split("\n", 1)[0]]),
    );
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
