import { assertEquals } from "@std/assert/equals";
import { canonicalHost, matchesEndpoint, parseEndpoint } from "../../src/sys/permissions/endpoints.ts";

Deno.test("an entry of --allow-net matches its host in any spelling, and no other", () => {
  for (
    const [entry, host, port, expected] of [
      ["Example.org", "example.ORG.", 80, true],
      ["example.org", "www.example.org", 80, false],
      ["*.example.org", "a.b.example.org", 80, true],
      ["*.example.org", "badexample.org", 80, false],
      ["example.org:443", "example.org", 80, false],
      [":80", "example.org", 80, true],
      ["[2001:db8:0:0:0:0:0:1]:80", "2001:DB8::1", 80, true],
      ["192.0.2.1", "::ffff:192.0.2.1", 80, true],
      ["192.0.2.1", "192.0.2.10", 80, false],
    ]
  ) {
    assertEquals(
      matchesEndpoint(parseEndpoint(entry), canonicalHost(host), port),
      expected,
      `${entry} ${host}`,
    );
  }
});
