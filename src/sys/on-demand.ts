import { executable } from "./executable.ts";

/** From source: the exports of each file, by its URL. */
export const preloadedFiles = new Map<string, unknown>();

/**
 * Loads a source file synchronously, and evaluates it on the first call only:
 *
 *     loadNow(import.meta, () => import("./zutil/module.ts"))
 *
 * The call must have just that shape. The `import()` never runs: it gives the type checker the file's
 * exports, and the build replaces the arrow function with the path that it names.
 */
export function loadNow<Exports>(caller: ImportMeta, file: () => Promise<Exports>): Exports {
  if (executable) return executable.load(String(file)) as Exports;
  const [, specifier] = String(file).split('"');
  return preloadedFiles.get(new URL(specifier, caller.url).href) as Exports ??
    globalThis.process.getBuiltinModule("node:module").createRequire(caller.url)(specifier);
}
