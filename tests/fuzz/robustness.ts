/** No text makes one of the shell's parsers throw or hang. */
import { assertEquals } from "@std/assert/equals";
import { Input, ParseError } from "../../src/syntax/input.ts";
import { Parser } from "../../src/syntax/parser.ts";
import { printList } from "../../src/syntax/printer.ts";
import { tokenize } from "../../src/syntax/tokenize.ts";
import { RESERVED_WORDS } from "../../src/syntax/vocabulary.ts";
import { EXECUTABLE } from "../../tools/repository.ts";
import { commandSoup, soup } from "./grammars.ts";
import { quoted, runLines, samples } from "./shells.ts";

const vocabulary = {
  dialect: () => 0,
  commentCharacter: () => "#",
  isReserved: (word) => RESERVED_WORDS.includes(word),
  alias: () => undefined,
  suffixAlias: () => undefined,
};

/** Gives `undefined` for a syntax error. */
function tryReprint(text) {
  try {
    return printList(new Parser(new Input(text), vocabulary).parseAll());
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw new Error(`parsing ${JSON.stringify(text)}`, { cause: thrown });
  }
}

export function checkCommands(seed, count) {
  for (const text of samples(commandSoup, seed, count)) {
    const words = tokenize(text, vocabulary, true).filter(({ kind }) =>
      kind !== "operator" && kind !== "array-assignment"
    );
    const isOpenEnded = text.endsWith("\\") ||
      words.some((word) => word.text.split("(").length > word.text.split(")").length);
    const printed = tryReprint(text);
    if (printed === undefined) continue;
    // A final backslash or an unclosed pattern group takes in whatever the printer puts after it.
    if (!isOpenEnded) assertEquals(tryReprint(printed), printed, `reprinting ${JSON.stringify(text)}`);
  }
}

/** For each small language: its pieces, and the line that hands a text to it. */
export const LANGUAGES = {
  "parameter expansion": [
    `\${ \${ } } ( ) [ ] # % / : - = + ^ ~ @ s a h 1 , " ' \\ j l r P q I . * $`,
    (text) => `show ${"${(e):-" + quoted(`\${${text.replace(/([$=])\(/g, "$1 (")}}`)}}`,
  ],
  patterns: [
    "( ) | ~ ^ # * ? [ ] [: :] < > - 1 a é (#a1) (#b) (#c2,) (#s) (#i) \\ !",
    (text) => `t=${quoted(text)}; [[ abé1 = $~t ]]; : \${s//$~t/x}`,
  ],
  arithmetic: [
    "( ) [ ] # 1 0x 1e . n a h + - * / ** << = ? : , ++ ! _ 99999999999999999999",
    (text) => `t=${quoted(text)}; let $t`,
  ],
  printf: [
    "% % s d f c b q x - 0 # * $ . 1 2 99 \\ \\u \\x \\c a",
    (text) => `printf -v t -- ${quoted(text)} 1 a -2.5`,
  ],
  prompts: ["% % ( ) { } < > [ ] . , ? ~ F K D G v l 1 - 20 a é", (text) => `t=${quoted(text)}; : \${(%)t}`],
};

export function checkLanguage(name, seed, count) {
  const [pieces, toLine] = LANGUAGES[name];
  const lines = samples(soup(pieces), seed, count).map(toLine);
  const results = runLines(EXECUTABLE, lines);
  assertEquals(results.length, lines.length, `the shell ended or hung at: ${lines[results.length]}`);
  assertEquals(lines.filter((_, index) => results[index].includes("internal error")), []);
}
