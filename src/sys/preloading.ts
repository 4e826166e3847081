/**
 * From source, the runtime can load no more files once the shell has taken over its descriptors, or has
 * forked. So all that `loadNow` may ask for is loaded first.
 */
import { preloadedFiles } from "./on-demand.ts";
import { readSourceFile, sourceFiles } from "./source-files.ts";

const LOAD_NOW = /(?<!\* +)\bloadNow\(\s*import\.meta,\s*\(\) =>\s*import\(\s*"([^"]+)"/g;

export async function preloadDeferredFiles(): Promise<void> {
  const decoder = new TextDecoder();
  for (const path of sourceFiles("src")) {
    const caller = new URL(`../../${path}`, import.meta.url);
    for (const [, specifier] of decoder.decode(readSourceFile(path)).matchAll(LOAD_NOW)) {
      const { href } = new URL(specifier, caller);
      if (!preloadedFiles.has(href)) preloadedFiles.set(href, await import(href));
    }
  }
}
