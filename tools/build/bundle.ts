/**
 * Bundles src/ into two scripts. `core` is all that the shell's entry imports, in one flat scope;
 * `deferred` is what only `loadNow` reaches. In one bundle, esbuild would wrap every file that the two
 * share in an initialiser, which turns the core's constants into variables, and every start would pay to
 * read the editor's byte code.
 */
import * as esbuild from "esbuild";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";
import { filesUnder, ROOT } from "../repository.ts";

const ENTRY = "./src/cli/main.ts";
const LOAD_NOW = /(?<!\* +)(\bloadNow\(\s*import\.meta,\s*)\(\) =>\s*import\(\s*"([^"]+)",?\s*\)/g;
const TOP_LEVEL_VARIABLES = /^(?:export )?(?:let|var) [^;]*/gm;

/** Paths are relative to the repository and start with `./`, as esbuild writes those of external files. */
const pathOf = (absolute: string): string => `./${relative(ROOT, absolute)}`;
const quote = JSON.stringify;

interface Bundle {
  code: string;
  files: string[];
  externalFiles: string[];
}

export async function bundleScripts(): Promise<{ core: string; deferred: string }> {
  const paths = filesUnder(join(ROOT, "src")).filter((path) => path.endsWith(".ts"));
  const sources = new Map(paths.map((path) => [pathOf(path), Deno.readTextFileSync(path)]));
  const { plugin, targets } = rewriteLoadNow(sources);
  try {
    const { files: coreFiles } = await bundle(`import ${quote(ENTRY)};`, plugin);
    const deferredTargets = targets.filter((path) => !coreFiles.includes(path));
    const loaders = deferredTargets.map((path) => `${quote(path)}: () => require(${quote(path)})`);
    const deferred = await bundle(`module.exports = { ${loaders.join(",")} };`, plugin, coreFiles);
    const shared = [ENTRY, ...deferred.externalFiles, ...targets].filter((path) => coreFiles.includes(path));
    const core = await bundle(await coreEntry([...new Set(shared)], sources), plugin);
    return { core: core.code, deferred: deferred.code };
  } finally {
    await esbuild.stop();
  }
}

/** Replaces the `() => import(…)` of each `loadNow` call with the path of its file. */
function rewriteLoadNow(sources: Map<string, string>): { plugin: esbuild.Plugin; targets: string[] } {
  const targets = new Set<string>();
  const rewritten = new Map<string, string>();
  for (const [path, source] of sources) {
    const text = source.replace(LOAD_NOW, (_, head, specifier) => {
      const target = pathOf(join(ROOT, dirname(path), specifier));
      targets.add(target);
      return head + quote(target);
    });
    if (text !== source) rewritten.set(path, text);
  }
  const setup = (build: esbuild.PluginBuild) => {
    for (const [path, contents] of rewritten) {
      const filter = new RegExp(`^${join(ROOT, path).replace(/[^\w/\u0080-\uffff]/g, "\\$&")}$`);
      build.onLoad({ filter }, () => ({ contents, loader: "ts" }));
    }
  };
  return { plugin: { name: "loadNow", setup }, targets: [...targets] };
}

/**
 * The core's entry offers the exports of each shared file as a plain object, made on first use. Only
 * variables need getters; a namespace object would define one for every export, at every start.
 */
async function coreEntry(shared: string[], sources: Map<string, string>): Promise<string> {
  const declarations = [...sources.values()].flatMap((source) => source.match(TOP_LEVEL_VARIABLES) ?? []);
  const variables = new Set(declarations.join(" ").match(/[\w$]+/g));
  const exports = await exportedNames(shared);
  const offers = shared.map((path, index) => {
    const file = `file${index}`;
    const members = exports.get(path)!.map((name) =>
      variables.has(name) ? `get ${name}() { return ${file}.${name}; }` : `${name}: ${file}.${name}`
    );
    const namesAreHidden = /^export \*|^export \{[^}]* as /m.test(sources.get(path)!);
    const offer = namesAreHidden ? file : `({ __esModule: true, ${members.join(",")} })`;
    return `import * as ${file} from ${quote(path)}; files[${quote(path)}] = () => ${offer};`;
  });
  return ["const files = {};", ...offers, "DZSH_MODULE.exports = files;"].join("\n");
}

async function exportedNames(paths: string[]): Promise<Map<string, string[]>> {
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: paths,
    format: "esm",
    outdir: "build",
    metafile: true,
    write: false,
  });
  return new Map(Object.values(metafile.outputs).map((output) => [`./${output.entryPoint}`, output.exports]));
}

/** The code is one function expression, so that no name in it is a property of the global object. */
async function bundle(entry: string, plugin: esbuild.Plugin, external: string[] = []): Promise<Bundle> {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    stdin: { contents: entry, resolveDir: ROOT },
    outfile: "bundle.js",
    bundle: true,
    format: "cjs",
    platform: "neutral",
    external: ["node:*", ...external],
    plugins: [plugin],
    define: { DZSH_MODULE: "module" },
    banner: { js: '(function (module, require, DZSH_EXECUTABLE) { "use strict";' },
    footer: { js: "})" },
    // This also inlines enum members and constants across files. Names stay, for profiles.
    minifySyntax: true,
    logOverride: { "empty-import-meta": "silent" },
    metafile: true,
    write: false,
  });
  return {
    code: outputFiles[0].text,
    files: Object.keys(metafile.inputs).map((path) => `./${path}`),
    externalFiles: Object.values(metafile.outputs).flatMap((output) =>
      output.imports.map(({ path }) => path)
    ),
  };
}
