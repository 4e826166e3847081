/** The folder and environment that one test runs in. */
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { EXECUTABLE } from "../../tools/repository.ts";
import { libc } from "./libc.ts";

export interface Shell {
  path: string;
  environment?: Record<string, string>;
}

/** The switches that choose how dzsh does its work are passed on, so that the tests can run with each. */
const SWITCHES = ["DZSH_ALWAYS_HOT", "DZSH_FORK_SUBSHELLS"];

export const DZSH: Shell = {
  path: Deno.env.get("SHELL_UNDER_TEST") ?? EXECUTABLE,
  environment: Object.fromEntries(
    Object.entries(Deno.env.toObject()).filter(([name]) => SWITCHES.includes(name)),
  ),
};

libc.umask(0o022);

export class Sandbox {
  readonly #root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "dzsh-test-" }));
  readonly home: string = join(this.#root, "home");
  /** A link named `zsh`, so that a nested shell has that name too. */
  readonly program: string = join(this.#root, "bin/zsh");
  readonly environment: Record<string, string>;

  constructor(shell: Shell) {
    Deno.mkdirSync(this.home);
    Deno.mkdirSync(dirname(this.program));
    Deno.symlinkSync(shell.path, this.program);
    this.environment = {
      HOME: this.home,
      LANG: "C.UTF-8",
      PATH: `${dirname(this.program)}:/usr/local/bin:/usr/bin:/bin`,
      SHELL_UNDER_TEST: this.program,
      TERM: "xterm-256color",
      TZ: "UTC",
      ...shell.environment,
    };
  }

  /** Makes a file in the home folder; a name that ends in a slash makes a folder. */
  write(name: string, content: Uint8Array, mode = 0o644): void {
    const path = join(this.home, name);
    Deno.mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) Deno.writeFileSync(path, content, { mode });
  }

  [Symbol.dispose](): void {
    try {
      Deno.removeSync(this.#root, { recursive: true });
    } catch {
      // The test left a folder without write permission, or a dying process was still writing.
      new Deno.Command("chmod", { args: ["-R", "u+rwx", this.#root] }).outputSync();
      Deno.removeSync(this.#root, { recursive: true });
    }
  }
}
