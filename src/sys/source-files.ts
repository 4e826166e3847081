/** For running from source. The shell's own files take no grant, so they are read past Deno's checks. */
import { fromUnicode, toBytes } from "./bytes.ts";
import { isDirectory } from "./file-status.ts";
import { readDirectory, readFile } from "./files.ts";
import { asShell } from "./gate.ts";

const absolute = (path: string): string => `${fromUnicode(import.meta.dirname!)}/../../${path}`;

/** The files at or beneath a path. All paths here are relative to the repository. */
export function sourceFiles(path: string): string[] {
  const entries = asShell(() => isDirectory(absolute(path)) ? readDirectory(absolute(path)) : undefined);
  return entries?.flatMap(({ name }) => sourceFiles(`${path}/${name}`)) ?? [path];
}

export function readSourceFile(path: string): Uint8Array {
  const content = asShell(() => readFile(absolute(path)));
  if (content === undefined) throw new Error(`cannot read ${path}`);
  return toBytes(content);
}
