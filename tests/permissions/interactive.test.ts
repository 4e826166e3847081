import { assertEquals } from "@std/assert/equals";
import { toBytes } from "../runner/bytes.ts";
import { Terminal } from "../runner/terminal.ts";

Deno.test("an interactive shell completes only what it may read, and outlives a refusal", async () => {
  await using terminal = new Terminal({
    arguments: ["zsh", "-d", "--allow-env", "--allow-read=.zshrc,open"],
    prepare: (sandbox) =>
      ["open/inside", "closed/secret"].forEach((name) => sandbox.write(name, toBytes(""))),
  });
  await terminal.type("print open/<Tab><Enter>: <closed/secret<Enter>");
  await terminal.settle();
  assertEquals(terminal.lines(), [
    "$ print open/inside",
    "open/inside",
    "$ : <closed/secret",
    'zsh: requires read access to "./closed/secret"; run again with --allow-read=./cl',
    "osed/secret",
    "zsh: permission denied: closed/secret",
    "$",
  ]);
  await terminal.type("<C-l>print closed/<Tab>");
  await terminal.settle();
  assertEquals(terminal.lines(), [
    "$ print closed/",
    'zsh: requires read access to "./closed"; run again with --allow-read=./closed',
    "$ print closed/",
  ]);
});
