import { assertEquals } from "@std/assert/equals";
import lock from "../../package-lock.json" with { type: "json" };

const packages = Object.entries(lock.packages);

Deno.test("the lock file names no registry", () => {
  assertEquals(packages.filter(([, entry]) => "resolved" in entry), []);
});

// `npm install` drops a platform's package that its registry lacks, and `npm ci` then refuses the file.
Deno.test("the lock file has an entry for every optional dependency", () => {
  const optional = packages.flatMap(([, entry]) => Object.keys(entry.optionalDependencies ?? {}));
  assertEquals(optional.filter((name) => !(`node_modules/${name}` in lock.packages)), []);
});
