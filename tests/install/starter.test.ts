/** The configuration of a user who has no start-up files. */
import { assertEquals } from "@std/assert/equals";
import { assertMatch } from "@std/assert/match";
import { join } from "@std/path/join";
import { toBytes } from "../runner/bytes.ts";
import { runScript } from "../runner/script.ts";
import { Terminal } from "../runner/terminal.ts";

function newUser(files: Record<string, string> = {}, ...options: string[]): Terminal {
  return new Terminal({
    arguments: ["zsh", "-d", ...options],
    prepare(sandbox) {
      Deno.removeSync(join(sandbox.home, ".zshrc"));
      for (const [name, text] of Object.entries(files)) sandbox.write(name, toBytes(text));
    },
  });
}

/** The lines on the screen once the keys have been dealt with, with `%` for root's `#` too. */
async function screenAfter(terminal: Terminal, keys: string): Promise<string[]> {
  await terminal.type(keys);
  await terminal.settle();
  return terminal.lines().map((line) => line.replace(/#(?= |$)/, "%"));
}

Deno.test("the starter's prompt shows the folder, and the branch as text", async () => {
  const branch = "$(>ran)%F{red}";
  await using terminal = newUser({ "repo/.git/HEAD": `ref: refs/heads/${branch}\x1b[2J\n`, "repo/src/": "" });
  assertEquals(await screenAfter(terminal, "setopt prompt_subst; cd repo/src<Enter>cd<Enter>"), [
    "~ % setopt prompt_subst; cd repo/src",
    `~/repo/src (${branch}^[[2J) % cd`,
    "~ %",
  ]);
});

Deno.test("the starter binds Home, End and Delete, and saves history at once", async () => {
  await using terminal = newUser();
  assertEquals(await screenAfter(terminal, "xprint a<Home><Delete><End>b<Enter>"), [
    "~ % print ab",
    "ab",
    "~ %",
  ]);
  assertMatch(Deno.readTextFileSync(join(terminal.sandbox.home, ".zsh_history")), /^: \d+:0;print ab\n$/);
});

Deno.test("the starter completes from a menu", async () => {
  await using terminal = newUser({ "note-a": "", "note-b": "" });
  assertEquals((await screenAfter(terminal, "cat note-<Tab><Tab><Right>")).map((line) => line.split(/ +/)), [
    ["~", "%", "cat", "note-b"],
    ["note-a", "note-b"],
  ]);
});

Deno.test("-f, or any start-up file, gives plain zsh", async () => {
  for (const start of [() => newUser({}, "-f"), () => newUser({ ".zshenv": "" })]) {
    await using terminal = start();
    assertEquals((await screenAfter(terminal, "print -r $PS1 $SAVEHIST $+_comps<Enter>"))[1], "%m%%  0 0");
  }
});

Deno.test("--init prints the starter, which works as a .zshrc", async () => {
  await using terminal = newUser({ ".zshrc": (await runScript("zsh --init")).stdout });
  assertEquals(await screenAfter(terminal, "print $SAVEHIST<Enter>"), [
    "~ % print $SAVEHIST",
    "50000",
    "~ %",
  ]);
});
