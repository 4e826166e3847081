/** The `select` loop and its menu. */
import { setScalar } from "../state/assignment.ts";
import { writeTo } from "../state/output.ts";
import { getNumber } from "../state/values.ts";
import type { WordLoop } from "../syntax/tree.ts";
import { countCharacters } from "../text/characters.ts";
import { makeVisible } from "../text/visible.ts";
import type { Runner } from "./flow.ts";
import { prepareToWaitFor } from "./in-process.ts";
import { promptForLine } from "./line-reader.ts";
import { compileList } from "./lists.ts";
import { compileLoopWords, Loop } from "./loops.ts";

/** Prints a screenful of the menu from row `firstRow`, and returns the row to start from next time. */
function printMenu(words: readonly string[], firstRow: number): number {
  const screenWidth = getNumber("COLUMNS") || 80;
  const screenHeight = getNumber("LINES") || 24;
  const labels = words.map((word, index) => `${index + 1}) ${makeVisible(word)}`);
  const longest = words.reduce((most, word) => Math.max(most, countCharacters(makeVisible(word))), 1) + 1 +
    `${words.length}`.length;
  const fitting = Math.floor((screenWidth - 1) / (longest + 3));
  const width = fitting > 0 ? Math.floor((screenWidth - 1) / fitting) : 0;
  const rows = Math.ceil(words.length / Math.max(1, fitting));
  const end = Math.min(rows, firstRow + Math.max(1, screenHeight - 2));
  for (let row = firstRow; row < end; row++) {
    const cells = labels.filter((_, index) => index % rows === row);
    writeTo(
      2,
      `${cells.map((label) => label + " ".repeat(Math.max(0, width - countCharacters(label)))).join("")}\n`,
    );
  }
  return end < rows ? end : 0;
}

export function compileSelect(command: WordLoop): Runner {
  const wordSource = compileLoopWords(command);
  const body = compileList(command.body);
  return () => {
    const words = wordSource();
    if (words.length === 0) return 0;
    let nextRow = printMenu(words, 0);
    return new Loop<void>(() => {
      prepareToWaitFor(0);
      let line;
      while ((line = promptForLine("select")) === "\n") nextRow = printMenu(words, nextRow);
      const reply = line?.replace(/\n$/, "");
      setScalar("REPLY", reply ?? "");
      if (reply === undefined) writeTo(2, "\n");
      else setScalar(command.names[0], words[parseInt(reply) - 1] ?? "");
      return reply !== undefined;
    }, body).run();
  };
}
