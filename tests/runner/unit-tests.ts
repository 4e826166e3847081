/** Runs the `*.test.ts` files under `deno test` and counts their results. */
import { join } from "@std/path/join";
import { ROOT } from "../../tools/repository.ts";
import type { Shell } from "./sandbox.ts";
import type { Tally } from "./suite.ts";

export async function runUnitTests(paths: string[], shell: Shell, name: string | undefined): Promise<Tally> {
  if (paths.length === 0) return { passed: 0, failed: 0, skipped: 0 };
  const { stdout, success } = await new Deno.Command(Deno.execPath(), {
    args: [
      ...["test", "--no-check", "--allow-all", "--reporter=dot", "--config", join(ROOT, "deno.json")],
      ...(name === undefined ? [] : ["--filter", name]),
      ...paths,
    ],
    env: { NO_COLOR: "1", SHELL_UNDER_TEST: shell.path },
    stderr: "inherit",
  }).output();
  const report = new TextDecoder().decode(stdout);
  const summary = report.match(/^(ok|FAILED) \| .*/gm)?.at(-1) ?? "";
  const count = (word: string) => Number(new RegExp(`(\\d+) ${word}`).exec(summary)?.[1] ?? 0);
  if (!success) console.log(report);
  return { passed: count("passed"), failed: count("failed") || Number(!success), skipped: count("ignored") };
}
