// The only module of the executable. It runs the two scripts of tools/build/bundle.ts from their code
// caches: `core` at once, and `deferred` when the shell first loads one of its files.
import { Script } from "node:vm";

const read = (name) => Deno.readFileSync(`${import.meta.dirname}/${name}`);
const loaded = new Map();
let deferred;

/** Gives a function for each file that the script offers, which returns that file's exports. */
function run(name) {
  const source = new TextDecoder().decode(read(`${name}.source`));
  const script = new Script(source, { filename: `${name}.source`, cachedData: read(`${name}.cache`) });
  const module = {};
  script.runInThisContext()(module, load, { load, read });
  return module.exports;
}

function load(path) {
  if (path.startsWith("node:")) return globalThis.process.getBuiltinModule(path);
  if (!loaded.has(path)) loaded.set(path, (core[path] ?? (deferred ??= run("deferred"))[path])());
  return loaded.get(path);
}

const core = run("core");
load("./src/cli/main.ts").main();
