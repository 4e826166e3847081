import { assertEquals } from "@std/assert/equals";
import lock from "../../package-lock.json" with { type: "json" };

Deno.test("the lock file pins each package by checksum, and names no registry", () => {
  const packages = Object.entries(lock.packages).filter(([path]) => path !== "");
  assertEquals(packages.filter(([, entry]) => "resolved" in entry || !("integrity" in entry)), []);
});
