/**
 * Files that import each other run in an order that depends on which is imported first. Top-level code that
 * uses what has not run yet throws from source, but in the bundle it silently gets `undefined`.
 */
import { assert } from "@std/assert/assert";
import { assertEquals } from "@std/assert/equals";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import * as esbuild from "esbuild";
import { filesUnder, ROOT } from "../../tools/repository.ts";

const REQUIRE = /^var \w+ = (?:__toESM\()?require\("(\.[^"]+)"/gm;

/** Each file as a function that can run many times, and what it imports other than types. */
async function toModules(sources: Record<string, string>) {
  const modules = await Promise.all(
    Object.entries(sources).map(async ([path, source]) => {
      const { code } = await esbuild.transform(source, { loader: "ts", format: "cjs", logLevel: "silent" });
      const imports = [...code.matchAll(REQUIRE)].map(([, specifier]) => join(dirname(path), specifier));
      return [path, { code, imports }];
    }),
  );
  await esbuild.stop();
  return new Map(modules);
}

/** For each file in a cycle, all the files that it both leads to and is reached from. */
function findCycles(modules) {
  const reached = new Map([...modules].map(([path, { imports }]) => {
    const files = new Set(imports);
    for (const file of files) for (const next of modules.get(file).imports) files.add(next);
    return [path, files];
  }));
  const cycles = [...reached].map((
    [path, files],
  ) => [path, [...files].filter((file) => reached.get(file).has(path))]);
  return new Map(cycles.filter(([, members]) => members.length > 0));
}

/** Runs each cycle afresh from each of its files, and gives the errors. The files outside it run only once. */
async function hazards(modules, cycles) {
  const errors = [];
  const outside = new Map();
  for (const [entry, members] of cycles) {
    for (const path of members.flatMap((member) => modules.get(member).imports)) {
      if (!members.includes(path) && !outside.has(path)) outside.set(path, await import(path));
    }
    const started = new Map();
    const load = (path) => {
      if (!members.includes(path)) return outside.get(path);
      if (!started.has(path)) {
        started.set(path, { exports: {} });
        const run = new Function("module", "require", `"use strict"; ${modules.get(path).code}`);
        run(started.get(path), (specifier) => load(join(dirname(path), specifier)));
      }
      return started.get(path).exports;
    };
    try {
      load(entry);
    } catch (error) {
      errors.push(`importing ${entry} first: ${error.message}`);
    }
  }
  return errors;
}

/** Importing src/ opens libc, which stays open, and esbuild's process may outlast its last answer. */
const OPEN_RESOURCES = { sanitizeResources: false, sanitizeOps: false };

Deno.test("a constant that is read too early through a function is found", OPEN_RESOURCES, async () => {
  const modules = await toModules({
    "/a.ts":
      `import { made } from "./b.ts"; const SIZE = 5; export function make() { return [SIZE, () => made]; }`,
    "/b.ts": `import { make } from "./a.ts"; export const made = make();`,
  });
  assertEquals(await hazards(modules, findCycles(modules)), [
    "importing /a.ts first: Cannot access 'SIZE' before initialization",
  ]);
});

Deno.test("each cycle of imports runs from each of its files", OPEN_RESOURCES, async () => {
  const paths = filesUnder(join(ROOT, "src")).filter((path) => path.endsWith(".ts"));
  const modules = await toModules(
    Object.fromEntries(paths.map((path) => [path, Deno.readTextFileSync(path)])),
  );
  const cycles = findCycles(modules);
  assert(cycles.size > 0);
  assertEquals(await hazards(modules, cycles), []);
});
