import { assert } from "@std/assert/assert";
import { assertEquals } from "@std/assert/equals";
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { relative } from "@std/path/relative";
import { filesUnder, ROOT } from "../../tools/repository.ts";

/** From the top down. Folders on one line may import each other. */
const LAYERS = [
  ["cli"],
  ["modules"],
  ["completion"],
  ["editor"],
  ["builtins"],
  ["history"],
  ["exec"],
  ["expand"],
  ["arith", "pattern"],
  ["state"],
  ["syntax"],
  ["text", "codegen"],
  ["sys"],
];

const SOURCE = join(ROOT, "src");
const IMPORT = /^(?:import|export)\b[^;"=]*\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\(\s*"([^"]+)"/gm;
const COMMENT_LINE = /^\s*(\/\/|\/?\*).*/gm;

const files = filesUnder(SOURCE).map((path) => {
  const name = relative(SOURCE, path);
  const code = Deno.readTextFileSync(path).replace(COMMENT_LINE, "");
  const specifiers = [...code.matchAll(IMPORT)].map((match) => match[1] ?? match[2] ?? match[3]);
  return { name, code, specifiers };
});

const depthOf = (name: string) => LAYERS.findIndex((folders) => folders.includes(name.split("/")[0]));

Deno.test("every source file is in a layer", () => {
  assert(files.some(({ specifiers }) => specifiers.length > 0));
  assertEquals(files.map(({ name }) => name).filter((name) => depthOf(name) < 0), []);
});

Deno.test("imports point down the layers, and never out of src", () => {
  const upward = files.flatMap(({ name, specifiers }) =>
    specifiers
      .filter((specifier) =>
        !specifier.startsWith(".") || depthOf(join(dirname(name), specifier)) < depthOf(name)
      )
      .filter((specifier) => !(name.startsWith("sys/") && specifier.startsWith("node:")))
      .map((specifier) => `${name} imports ${specifier}`)
  );
  assertEquals(upward, []);
});

Deno.test("only src/sys touches the runtime or binds C functions", () => {
  const runtime =
    /\bDeno\s*[.[]|\bglobalThis\.(Deno|process)\b|\bconsole\.\w+\(|\bbind\b[^;(]*from "[./]*sys\/libc\.ts"/;
  const offenders = files.filter(({ name, code }) => !name.startsWith("sys/") && runtime.test(code));
  assertEquals(offenders.map(({ name }) => name), []);
});
