/** What the tests of installation share. */
import { assertEquals } from "@std/assert/equals";
import { toBytes } from "../runner/bytes.ts";
import { runScript } from "../runner/script.ts";
import { Terminal } from "../runner/terminal.ts";

/** A test that is listed as ignored, with the reason, where `lack` names something that it needs. */
export function testUnless(lack: string | false, name: string, fn: () => void | Promise<void>): void {
  Deno.test({ name: lack ? `${name} (skipped: needs ${lack})` : name, ignore: lack !== false, fn });
}

export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dzsh-install-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** The `dzsh` in `folder` is found on `PATH`, is the very process that runs a script, and completes. */
export async function assertWorks(folder: string): Promise<void> {
  const shell = { path: `${folder}/dzsh`, environment: { PATH: `${folder}:/usr/bin:/bin` } };
  const outcome = await runScript(
    `print -l '#!/usr/bin/env dzsh' 'print \${(U)1} $(( PPID == $2 )) \${\${:-/proc/$$/exe}:A}' >script
    chmod +x script; ./script ran $$; :`,
    shell,
  );
  assertEquals(outcome, { stdout: `RAN 1 ${Deno.realPathSync(shell.path)}\n`, stderr: "", status: 0 });

  await using terminal = new Terminal({
    shell,
    zshrc: "autoload -Uz compinit; compinit",
    prepare(sandbox) {
      sandbox.write("nested/", toBytes(""));
      sandbox.write("notes", toBytes(""));
    },
  });
  await terminal.type("cd n<Tab>; setopt extendedg<Tab>");
  await terminal.settle();
  assertEquals(terminal.lines(), ["$ cd nested; setopt extendedglob"]);
}
