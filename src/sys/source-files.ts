/** For running from source. The shell's own files take no grant, so they are read past Deno's checks. */
import { fromUnicode, toBytes } from "./bytes.ts";
import { isDirectory } from "./file-status.ts";
import { readDirectory, readFile } from "./files.ts";
import { asShell } from "./gate.ts";

/** The paths of the files beneath a folder of the repository. */
export function sourceFiles(folder: string): string[] {
  const filesAt = (path: string): string[] =>
    isDirectory(path) ? readDirectory(path)!.flatMap(({ name }) => filesAt(`${path}/${name}`)) : [path];
  return asShell(() => filesAt(`${fromUnicode(import.meta.dirname!)}/../../${folder}`));
}

export function readSourceFile(path: string): Uint8Array {
  return toBytes(asShell(() => readFile(path)) ?? "");
}
