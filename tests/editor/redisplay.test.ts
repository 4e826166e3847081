/** After any edits, the screen that was reached by writing differences is the one that a full redraw gives. */
import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { Terminal } from "../runner/terminal.ts";

const KEYS = [
  ..."a|word |some longer text |日本|é|<Esc><Enter>|<C-v><C-a>|<C-v><Tab>|<Backspace>".split("|"),
  ..."abefknptwy_@".split("").map((letter) => `<C-${letter}>`),
  ..."bfdu".split("").map((letter) => `<M-${letter}>`),
];

const SETUP = `bindkey -e; bindkey ^P up-line ^N down-line ^R redisplay
zle-line-pre-redraw() { region_highlight=('2 9 fg=red' '6 30 underline') }; zle -N zle-line-pre-redraw`;

const PROMPTS = ["RPS1='[r]'", "PS1=$'above\\n%B>%b '", "PS1="];

const snapshot = (terminal) => ({ lines: terminal.lines({ styles: true }), cursor: terminal.cursor });

for (const [seed, prompt] of PROMPTS.entries()) {
  Deno.test(`redisplay by differences with ${prompt}`, async () => {
    await using terminal = new Terminal({ zshrc: `${SETUP}\n${prompt}`, columns: 17 + seed, rows: 60 });
    const bursts = fc.sample(fc.array(fc.constantFrom(...KEYS), { minLength: 8, maxLength: 12 }), {
      seed,
      numRuns: 8,
    });
    for (const keys of bursts) {
      await terminal.type(keys.join(""));
      await terminal.settle();
      const reached = snapshot(terminal);
      await terminal.type("<C-r>");
      await terminal.settle();
      assertEquals(reached, snapshot(terminal), keys.join(""));
    }
  });
}
