/** The bundled functions, as a read-only directory laid over the file system. */
import { bundledFolder } from "./bundled-files.ts";

export const EMBEDDED_ROOT = "/__dzsh__";
const FOLDERS = ["functions", "completions"] as const;

export const EMBEDDED_FOLDERS: readonly string[] = FOLDERS.map((name) => `${EMBEDDED_ROOT}/${name}`);

export const EMBEDDED_COMPLETIONS = `${EMBEDDED_ROOT}/completions`;

export type EmbeddedEntry =
  | { readonly kind: "directory"; names(): string[] }
  | { readonly kind: "file"; content(): Uint8Array };

export function isEmbedded(path: string): boolean {
  return path.startsWith(EMBEDDED_ROOT) &&
    (path.length === EMBEDDED_ROOT.length || path[EMBEDDED_ROOT.length] === "/");
}

/** What lies at a path for which `isEmbedded` holds. */
export function embeddedEntry(path: string): EmbeddedEntry | undefined {
  const [, folderName, fileName, extra] = path.split("/").filter((part) => part !== "" && part !== ".");
  if (folderName === undefined) return { kind: "directory", names: () => [...FOLDERS] };
  const folder = FOLDERS.find((name) => name === folderName);
  if (folder === undefined || extra !== undefined) return undefined;
  if (fileName === undefined) return { kind: "directory", names: () => [...bundledFolder(folder).keys()] };
  const content = bundledFolder(folder).get(fileName);
  return content && { kind: "file", content };
}
