import { assertEquals } from "@std/assert/equals";
import "../../src/cli/main.ts";
import { DEFERRED } from "../../src/builtins/registry.ts";

Deno.test("the registry names every builtin of each family that it defers", () => {
  for (const [names, load] of Object.entries(DEFERRED)) {
    assertEquals(Object.keys(load()).sort(), names.split(" "));
  }
});
