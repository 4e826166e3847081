/** The Dockerfile's files in a chroot, and the shell as process 1. These need root: `make test-install`. */
import { assertEquals } from "@std/assert/equals";
import { join } from "@std/path/join";
import { runCommand } from "../../tools/build/command.ts";
import { exists, findProgram, ROOT } from "../../tools/repository.ts";
import { DZSH } from "../runner/sandbox.ts";
import { runScript } from "../runner/script.ts";
import { Terminal } from "../runner/terminal.ts";
import { temporaryFolder, testUnless } from "./installed.ts";

const AS_INIT = ["--pid", "--fork", "--kill-child"];
const UNSHARE = findProgram("unshare");
const lack = !(UNSHARE &&
  new Deno.Command(UNSHARE, { args: [...AS_INIT, "--mount-proc", "true"] }).outputSync().success) &&
  "unshare, and root's right to make namespaces";

function imageRoot(): ReturnType<typeof temporaryFolder> {
  const root = temporaryFolder();
  runCommand(join(ROOT, "tools/image-root"), [DZSH.path, root.path]);
  assertEquals(
    ["etc", "tmp", "usr/share", "usr/lib/locale"].filter((path) => exists(join(root.path, path))),
    [],
  );
  return root;
}

const inRoot = (root: string) => [`--root=${root}`, "--setuid=65532", "--setgid=65532"];

testUnless(lack, "the image's files alone run a script, for a user who is not root", async () => {
  using root = imageRoot();
  Deno.writeTextFileSync(
    join(root.path, "script"),
    `print $UID
    print piped | read line; print $line
    read line <<END; print $line\nhere\nEND
    (print $(print nested) $(dzsh -c 'print child')) & wait
    print -P '%F{red}red%f'
    autoload is-at-least; is-at-least 5.9 && print embedded
    : >/file`,
  );
  assertEquals(await runScript(`${UNSHARE} ${inRoot(root.path).join(" ")} /bin/dzsh /script`), {
    stdout: "65532\npiped\nhere\nnested child\n\x1b[31mred\x1b[39m\nembedded\n",
    stderr: "/script:9: permission denied: /file\n",
    status: 1,
  });
});

testUnless(lack, "with the /proc and /dev/null of a container, the image edits and completes", async () => {
  using root = imageRoot();
  Deno.mkdirSync(join(root.path, "dev"), { mode: 0o755 });
  runCommand("mknod", ["-m", "666", join(root.path, "dev/null"), "c", "1", "3"]);
  await using terminal = new Terminal({
    shell: { path: UNSHARE!, environment: { HOME: "/", PATH: "/bin" } },
    arguments: ["unshare", ...AS_INIT, "--mount-proc", ...inRoot(root.path), "/bin/dzsh"],
  });
  await terminal.type("xprint $$ /bi<Tab><Tab><Home><Delete><Enter>");
  await terminal.settle();
  assertEquals(terminal.lines(), ["/ % print $$ /bin/dzsh", "1 /bin/dzsh", "/ %"]);
});

/**
 * Runs `code` as process 1, with an input that stays silent until `outside` writes to it. `outside` starts
 * after the first line of output, and has that process's id in `$init`. Gives the rest, and then the status.
 */
async function asInit(code: string, outside: string): Promise<string> {
  const { stdout, stderr } = await runScript(`
    coproc ${UNSHARE} ${AS_INIT.join(" ")} --mount-proc env --default-signal zsh -fc '${code}'
    parent=$!; exec 3<&p; read -u3
    read init </proc/$parent/task/$parent/children
    ${outside}
    cat <&3; wait $parent; print $?`);
  return stdout + stderr;
}

for (const [signal, status] of [["TERM", 143], ["INT", 130]]) {
  testUnless(lack, `process 1 ends on SIG${signal}, whatever it is doing`, async () => {
    for (
      const activity of ["sleep 100", "read", "while :; do :; done", "sleep 100 & wait", ": $(sleep 100)"]
    ) {
      const output = await asInit(`print ready; ${activity}; print survived`, `kill -${signal} $init`);
      assertEquals(output, `${status}\n`, activity);
    }
  });
}

testUnless(lack, "process 1 runs a trap instead, and its subshells die of the signal", async () => {
  const code = `{ sleep 100; : } >&- & kill $!; wait $!; died=$?
    trap "print $died; exit 5" TERM; print ready; sleep 100 & wait`;
  assertEquals(await asInit(code, "kill $init"), "143\n5\n");
});

testUnless(lack, "process 1 reaps orphans, whatever it is doing", async () => {
  const outside = `
    orphan() { grep -lsx orphan /proc/\${^=$(</proc/$init/task/$init/children)}/comm }
    until orphan >found; do sleep 0.05; done
    kill \${\${"$(<found)":h}:t}
    while [[ -e $(<found) ]]; do sleep 0.05; done
    print reaped; kill $init`;
  for (const activity of ["sleep 100", "read", "while :; do :; done", ": $(sleep 100)", "sleep 100 | read"]) {
    const code = `ln -s =sleep orphan; sh -c "./orphan 100 &"; print ready; ${activity}; print survived`;
    assertEquals(await asInit(code, outside), "reaped\n143\n", activity);
  }
});

testUnless(lack, "the last command of -c becomes process 1", async () => {
  assertEquals(await asInit(`print ready; sh -c "echo \\$\\$; exit 4"`, ""), "1\n4\n");
});

testUnless(lack, "an interactive process 1 outlives SIGINT, and saves its history on SIGTERM", async () => {
  await using terminal = new Terminal({
    shell: { path: UNSHARE! },
    arguments: ["unshare", ...AS_INIT, DZSH.path, "-d"],
    zshrc: "HISTFILE=history SAVEHIST=9",
  });
  await terminal.type("dropped<C-c>print kept<Enter>");
  await terminal.settle();
  const { pid } = terminal.session;
  Deno.kill(Number(Deno.readTextFileSync(`/proc/${pid}/task/${pid}/children`)), "SIGTERM");
  await terminal.waitFor("the end", () => terminal.session.status !== undefined);
  assertEquals(terminal.session.status, 143);
  assertEquals(Deno.readTextFileSync(join(terminal.sandbox.home, "history")), "print kept\n");
});
