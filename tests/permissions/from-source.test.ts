/** Run from source, the gate honours Deno's own grants, which FFI could bypass. */
import { assertEquals } from "@std/assert/equals";
import { join } from "@std/path/join";
import { ROOT } from "../../tools/repository.ts";
import { DZSH, Sandbox } from "../runner/sandbox.ts";

const SCRIPT = `
exec 2>&1
print $(<open/f)
print $(<closed/f)
print written >out && print wrote
/usr/bin/expr 1 + 1 && repeat 50 /usr/bin/expr 1 >/dev/null
print \${TOKEN-hidden}
zmodload zsh/net/tcp; ztcp 127.0.0.1 $1 && print connected
autoload is-at-least; (is-at-least 5 && print embedded) | read -e
`;

/** The script's output, without the messages that follow each refusal. */
function runUnder(...grants: string[]): string[] {
  using sandbox = new Sandbox(DZSH);
  using server = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const port = String(server.addr.port);
  const files = { "open/f": "inside", "closed/f": "secret", script: SCRIPT };
  for (const [name, text] of Object.entries(files)) sandbox.write(name, new TextEncoder().encode(text));
  const { stdout, stderr } = new Deno.Command("timeout", {
    args: [
      "-s",
      "KILL",
      "200",
      Deno.execPath(),
      "run",
      "--no-prompt",
      "--v8-flags=--single-threaded",
      "--allow-ffi",
      ...grants,
      join(ROOT, "main.ts"),
      "-f",
      "script",
      port,
    ],
    cwd: sandbox.home,
    env: { TOKEN: "shown" },
  }).outputSync();
  const decoder = new TextDecoder();
  return (decoder.decode(stdout) + decoder.decode(stderr)).replaceAll(port, "PORT").split("\n")
    .filter((line) => line !== "" && !/permission denied|:ztcp:/.test(line));
}

Deno.test("from source, what Deno has not granted is refused", () => {
  assertEquals(runUnder("--allow-read=.", "--deny-read=closed"), [
    "inside",
    'script:4: requires read access to "./closed/f"; run deno again with --allow-read=./closed/f',
    'script:5: requires write access to "./out"; run deno again with --allow-write=./out',
    'script:6: requires run access to "expr"; run deno again with --allow-run=expr',
    "hidden",
    'script:8: requires net access to "127.0.0.1:PORT"; run deno again with --allow-net=127.0.0.1:PORT',
    "embedded",
  ]);
});

Deno.test("from source, what Deno has granted works", () => {
  const grants = ["read=open,closed", "write=out", "run=/usr/bin/expr", "env=TOKEN", "net=127.0.0.1"];
  assertEquals(
    runUnder(...grants.map((grant) => `--allow-${grant}`)),
    ["inside", "secret", "wrote", "2", "shown", "connected", "embedded"],
  );
});
