/** The ways to install. They build the shell several times and use npm's registry: `make test-install`. */
import { assert } from "@std/assert/assert";
import { assertEquals } from "@std/assert/equals";
import { join } from "@std/path/join";
import { runCommand } from "../../tools/build/command.ts";
import { ARCHITECTURES, findRuntime } from "../../tools/build/runtime.ts";
import { exists, findProgram, ROOT } from "../../tools/repository.ts";
import { runScript } from "../runner/script.ts";
import { assertWorks, temporaryFolder, testUnless } from "./installed.ts";

const DIST = join(ROOT, "build/dist");
const QEMU = findProgram("qemu-aarch64-static") ?? findProgram("qemu-aarch64");
const ARM_LIBRARIES = "/usr/aarch64-linux-gnu";

const inCheckout = (program: string, ...args: string[]) => runCommand(program, args, { cwd: ROOT });

function npmInstall(prefix: string, source: string): void {
  runCommand("npm", ["install", "--global", "--prefix", prefix, source], { cwd: prefix });
}

let isDistMade = false;

/** Unpacks a processor's archive into `folder`, and returns the archive's name. */
function unpack(architecture: string, folder: string): string {
  if (!isDistMade) inCheckout("make", "dist", "ARGS=");
  isDistMade = true;
  const { name } = [...Deno.readDirSync(DIST)].find(({ name }) => name.includes(architecture))!;
  runCommand("tar", ["-xzf", join(DIST, name), "--strip-components=1"], { cwd: folder });
  return name;
}

Deno.test("make install, and make uninstall", async () => {
  using folder = temporaryFolder();
  const prefix = join(folder.path, "my prefix");
  inCheckout("make", "install", `PREFIX=${prefix}`);
  await assertWorks(join(prefix, "bin"));
  inCheckout("make", "uninstall", `PREFIX=${prefix}`);
  assertEquals([...Deno.readDirSync(join(prefix, "bin"))], []);
});

Deno.test("npm install -g of the package from npm pack", async () => {
  using prefix = temporaryFolder();
  const archive = inCheckout("npm", "pack", "--silent", "--pack-destination", prefix.path).trim();
  npmInstall(prefix.path, join(prefix.path, archive));
  await assertWorks(join(prefix.path, "bin"));
});

testUnless(!exists(join(ROOT, ".git")) && "a git checkout", "npm install -g of a git URL", async () => {
  using prefix = temporaryFolder();
  npmInstall(prefix.path, `git+file://${ROOT}#${inCheckout("git", "rev-parse", "HEAD").trim()}`);
  await assertWorks(join(prefix.path, "bin"));
});

Deno.test("make dist makes an archive for each processor, marked unless its runtime is official", async () => {
  for (const architecture of ARCHITECTURES) {
    using folder = temporaryFolder();
    const name = unpack(architecture, folder.path);
    assert(runCommand("sha256sum", ["--check", "SHA256SUMS"], { cwd: DIST }).includes(`${name}: OK`));
    const marks = [name.includes("NOT-FOR-PUBLICATION"), exists(join(folder.path, "NOT-FOR-PUBLICATION"))];
    assertEquals(marks, Array(2).fill(!findRuntime(architecture).isOfficial));
    if (architecture === Deno.build.arch) await assertWorks(folder.path);
  }
});

testUnless(
  (QEMU === undefined || !exists(ARM_LIBRARIES)) &&
    "qemu-user-static, libc6-arm64-cross and libgcc-s1-arm64-cross",
  "the aarch64 build starts as it was left, and runs a pipeline, a subshell and a trap under qemu",
  async () => {
    using folder = temporaryFolder();
    unpack("aarch64", folder.path);
    const outcome = await runScript(
      `mkdir gone; cd gone; rmdir ../gone
      TMPDIR=relative ${QEMU} -L ${ARM_LIBRARIES} ${folder.path}/dzsh -fc '
      print $CPUTYPE $TMPDIR $#0; [[ . -ef / || -e /dev/fd/0 ]] || print inherited
      for word in b a; do print $word; done | sort | tr a-z A-Z
      value=outer; (value=inner; trap - INT; print $value $((ZSH_SUBSHELL)); exit 3); print $? $value
      trap "print caught" USR1; kill -USR1 $$; trap "print leaving" EXIT' $'\\xe9' <&-`,
      undefined,
      300_000,
    );
    assertEquals(outcome, {
      stdout: "aarch64 relative 1\ninherited\nA\nB\ninner 1\n3 outer\ncaught\nleaving\n",
      stderr: "",
      status: 0,
    });
  },
);
