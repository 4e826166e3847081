/** What happens where the kernel cannot enforce a policy. */
import { assertEquals } from "@std/assert/equals";
import { assertMatch } from "@std/assert/match";
import { fromFileUrl } from "@std/path/from-file-url";
import { parsePermissionFlags } from "../../src/cli/permissions/flags.ts";
import { shortfall } from "../../src/sys/permissions/confinement.ts";
import { knownRights } from "../../src/sys/permissions/landlock.ts";
import { Policy } from "../../src/sys/permissions/policy.ts";
import { runScript } from "../runner/script.ts";

const keepsLibc = { sanitizeResources: false };
const VERSIONS = [-1, 1, 2, 3, 4, 5, 6, 7, 8, 9];

Deno.test("each policy is enforced from the first ABI of Landlock that can", keepsLibc, () => {
  const firstVersions = {
    "--deny-net": -1,
    "--deny-env=TOKEN": 1,
    "--deny-read": 1,
    "--allow-run --allow-write": 1,
    "--allow-run": 3,
    "--deny-write": 3,
    "--deny-net=:80": 4,
    "--allow-run --allow-net=127.0.0.1:80": 4,
  };
  for (const [flags, first] of Object.entries(firstVersions)) {
    const policy = new Policy(parsePermissionFlags(flags.split(" ")).scopes, []);
    const enforcing = VERSIONS.filter((version) => shortfall(version, policy) === undefined);
    assertEquals(enforcing, VERSIONS.filter((version) => version >= first), flags);
  }
});

Deno.test("no ABI is asked for a right that came later", () => {
  const widths = VERSIONS.slice(1).map((version) => Math.log2(knownRights(version) + 1));
  assertEquals(widths, [13, 14, 15, 15, 16, 16, 16, 16, 17]);
});

Deno.test("without Landlock, programs start only with the opt-out, and the shell's gate holds", async () => {
  const source = fromFileUrl(new URL("without-landlock.c", import.meta.url));
  const { stdout } = await runScript(`
    gcc -o old '${source}'; print secret >f
    ./old zsh -f --allow-run=cat -c 'cat f; print $?' 2>&1
    ./old zsh -f --allow-run=cat --unconfined-children -c 'cat f; : <f' 2>&1
    ./old zsh -f --deny-net -c 'cat f' 2>&1`);
  const [cause, ...rest] = stdout.split("\n");
  assertMatch(cause, /^zsh:1: cannot confine .*cat: Landlock is not available .* --unconfined-children$/);
  assertEquals(rest, [
    "zsh:1: permission denied: cat",
    "126",
    "secret",
    'zsh:1: requires read access to "./f"; run again with --allow-read=./f',
    "zsh:1: permission denied: f",
    "secret",
    "",
  ]);
});
