/**
 * Bundles src/ into chunks, each a script with one flat scope. `core` is all that the shell's entry imports.
 * What only `loadNow` reaches is divided by folder, so that a start pays only for the byte code that it uses.
 */
import * as esbuild from "esbuild";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";
import { filesUnder, ROOT } from "../repository.ts";

const ENTRY = "./src/cli/main.ts";
/** Each chunk has its own copy of this file, whose values are then inlined. */
const CONSTANTS = "./src/sys/platform.ts";
const LOAD_NOW = /(?<!\* +)(\bloadNow\(\s*import\.meta,\s*)\(\) =>\s*import\(\s*"([^"]+)",?\s*\)/g;
const IMPORT = /^(?:import|export) (?!type )([\w$\s{},*]+) from "([^"]+)";/gm;
/** For a build to profile. */
const KEEPS_NAMES = Boolean(Deno.env.get("DZSH_KEEP_NAMES"));
const TOP_LEVEL_VARIABLES = /^(?:export )?(?:let|var) [^;]*/gm;

/** Paths are relative to the repository and start with `./`, as esbuild writes those of external files. */
const pathOf = (absolute: string): string => `./${relative(ROOT, absolute)}`;
const quote = JSON.stringify;

/** These are of use only as a whole. Elsewhere each file or folder within a layer is a chunk. */
const WHOLE_FOLDERS = /^\.\/src\/(editor|completion|history|pattern|cli(?!\/permissions|\/help))\//;

/** Start-up files load these, and only a Tab needs the rest of their folders. They share a chunk. */
const COMPLETION_FRONT = /^\.\/src\/(completion\/extensions|modules\/comp(lete|list)\/(module|keymaps))\.ts$/;

interface Bundle {
  code: string;
  /** Each file in it, with those that the file imports. */
  imports: Map<string, string[]>;
}

export interface Chunks {
  scripts: Record<string, string>;
  /** The chunk of each file outside the core that another chunk asks for. */
  homes: Record<string, string>;
}

function chunkName(path: string): string {
  if (COMPLETION_FRONT.test(path)) return "completion-front";
  if (path.startsWith("./src/modules/compsys/functions/")) return "completion-functions";
  return WHOLE_FOLDERS.exec(path)?.[1] ?? path.replace(/\.ts$/, "").split("/").slice(2, 4).join("-");
}

export async function bundleScripts(): Promise<Chunks> {
  const paths = filesUnder(join(ROOT, "src")).filter((path) => path.endsWith(".ts"));
  const sources = new Map(paths.map((path) => [pathOf(path), Deno.readTextFileSync(path)]));
  const { plugin, targets } = rewriteLoadNow(sources);
  const importing = (files: string[]): string => files.map((path) => `import ${quote(path)};`).join("");
  try {
    const core = (await bundle(importing([ENTRY]), plugin)).imports;
    const { imports } = await bundle(importing([ENTRY, ...targets]), plugin);
    const homeOf = (path: string): string => core.has(path) ? "core" : chunkName(path);
    const crossings = [...imports].flatMap(([path, imported]) =>
      imported.filter((other) => other !== CONSTANTS && homeOf(other) !== homeOf(path)).map((other) =>
        [homeOf(path), other] as const
      )
    );
    checkNoCycle(crossings.map(([from, to]) => [from, homeOf(to)]));
    const shared = [...new Set([ENTRY, ...targets, ...crossings.map(([, path]) => path)])];
    const exports = await exportedNames(shared);
    dropUnwanted(exports, sources, homeOf, [ENTRY, ...targets]);
    const scripts: Chunks["scripts"] = {};
    for (const [name, offered] of Map.groupBy(shared, homeOf)) {
      const external = shared.filter((path) => homeOf(path) !== name);
      scripts[name] = (await bundle(chunkEntry(offered, exports, sources), plugin, external)).code;
    }
    return {
      scripts,
      homes: Object.fromEntries(shared.filter((path) => !core.has(path)).map((path) => [path, homeOf(path)])),
    };
  } finally {
    await esbuild.stop();
  }
}

/** What no other chunk imports is not offered, so that the enums and constants that have been inlined can go. */
function dropUnwanted(
  exports: Map<string, string[]>,
  sources: Map<string, string>,
  homeOf: (path: string) => string,
  loadedWhole: string[],
): void {
  const wanted = new Set(loadedWhole.map((path) => `${path} *`));
  for (const [importer, source] of sources) {
    for (const [, clause, specifier] of source.matchAll(IMPORT)) {
      const path = pathOf(join(ROOT, dirname(importer), specifier));
      if (homeOf(path) === homeOf(importer)) continue;
      for (const name of clause.match(/[\w$]+|\*/g) ?? []) wanted.add(`${path} ${name}`);
    }
  }
  for (const [path, names] of exports) {
    if (!wanted.has(`${path} *`)) exports.set(path, names.filter((name) => wanted.has(`${path} ${name}`)));
  }
}

/** A chunk runs those that it imports first, so none may lead back to it. */
function checkNoCycle(imports: (readonly [from: string, to: string])[]): void {
  for (let count = Infinity; imports.length < count;) {
    count = imports.length;
    const importers = new Set(imports.map(([from]) => from));
    imports = imports.filter(([, to]) => importers.has(to));
  }
  if (imports.length > 0) {
    throw new Error(
      `chunks import each other: ${[...new Set(imports.map((pair) => pair.join(" > ")))].join(", ")}`,
    );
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
 * A chunk's entry offers the exports of each shared file as a plain object, made on first use. Only
 * variables need getters; a namespace object would define one for every export, at every start.
 */
function chunkEntry(shared: string[], exports: Map<string, string[]>, sources: Map<string, string>): string {
  const declarations = shared.flatMap((path) => sources.get(path)!.match(TOP_LEVEL_VARIABLES) ?? []);
  const variables = new Set(declarations.join(" ").match(/[\w$]+/g));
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
    // This also inlines enum members and constants across files.
    minifySyntax: true,
    minifyWhitespace: !KEEPS_NAMES,
    minifyIdentifiers: !KEEPS_NAMES,
    logOverride: { "empty-import-meta": "silent" },
    metafile: true,
    write: false,
  });
  return {
    code: outputFiles[0].text,
    imports: new Map(
      Object.entries(metafile.inputs).filter(([path]) => path.startsWith("src/")).map((
        [path, { imports }],
      ) => [`./${path}`, imports.filter(({ external }) => !external).map(({ path }) => `./${path}`)]),
    ),
  };
}
