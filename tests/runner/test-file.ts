/** The layout that .cases and .screens files share: `### name`, a body, then `--- kind` sections. */
import { escapeBytes, hexadecimalEscape, isLegible, unescapeBytes } from "./bytes.ts";

/** `--- kind argument [flag] [flag]` and the lines below it. */
export interface Section {
  kind: string;
  argument: string;
  flags: string[];
  lines: string[];
}

export interface Test {
  name: string;
  line: number;
  dzshOnly: boolean;
  body: string[];
  sections: Section[];
}

export interface TestFile {
  /** The lines before the first test: comments, then perhaps a `--- setup` section. */
  preamble: string[];
  tests: Test[];
}

const DZSH_ONLY = " [dzsh only]";
const SECTION_HEADER =
  /^--- (stdout|stderr|status|size|file|keys|screen|wait|resize|exit)(?: (?!\[)(.*?))?((?: \[[^\]]+\])*) *$/;
const ESCAPED = "escaped";
const NO_FINAL_NEWLINE = "no final newline";

export function parseTestFile(text: string): TestFile {
  const file: TestFile = { preamble: [], tests: [] };
  let lines = file.preamble;
  for (const [index, line] of text.split("\n").entries()) {
    const test = file.tests.at(-1);
    const header = SECTION_HEADER.exec(line);
    if (line.startsWith("### ")) {
      dropTrailingBlankLines(lines);
      const name = line.slice(4).replace(DZSH_ONLY, "");
      lines = [];
      file.tests.push({
        name,
        line: index + 1,
        dzshOnly: line.includes(DZSH_ONLY),
        body: lines,
        sections: [],
      });
    } else if (header && test) {
      const flags = [...header[3].matchAll(/\[(.*?)\]/g)].map((match) => match[1]);
      lines = [];
      test.sections.push({ kind: header[1], argument: header[2] ?? "", flags, lines });
    } else lines.push(line);
  }
  dropTrailingBlankLines(lines);
  return file;
}

export function dropTrailingBlankLines(lines: string[]): void {
  while (lines.at(-1) === "") lines.pop();
}

export function formatTestFile(file: TestFile): string {
  const blocks = file.tests.map((test) => [
    `### ${test.name}${test.dzshOnly ? DZSH_ONLY : ""}`,
    ...test.body,
    ...formatSections(test.sections),
  ]);
  if (file.preamble.length > 0) blocks.unshift(file.preamble);
  return blocks.map((lines) => lines.join("\n") + "\n").join("\n");
}

export function formatSections(sections: Section[]): string[] {
  return sections.flatMap(({ kind, argument, flags, lines }) => [
    ["---", kind, argument, ...flags.map((flag) => `[${flag}]`)].filter(Boolean).join(" "),
    ...lines,
  ]);
}

/** A test's shell code: the file's setup lines, then its own body. */
export function scriptOf(file: TestFile, test: Test): string {
  const start = file.preamble.indexOf("--- setup");
  const lines = [...(start < 0 ? [] : file.preamble.slice(start + 1)), ...test.body];
  dropTrailingBlankLines(lines);
  return lines.join("\n");
}

/** Refuses a flag that is neither one of `allowed` nor about the text's spelling. */
export function checkFlags(section: Section, allowed: RegExp = /^$/): void {
  for (const flag of section.flags) {
    if (flag === ESCAPED || flag === NO_FINAL_NEWLINE || allowed.test(flag)) continue;
    throw new Error(`unknown flag [${flag}] on --- ${section.kind}`);
  }
}

/** The bytes that a section stands for. */
export function sectionText({ flags, lines }: Section): string {
  const text = lines.join("\n") + (lines.length === 0 || flags.includes(NO_FINAL_NEWLINE) ? "" : "\n");
  return flags.includes(ESCAPED) ? unescapeBytes(text) : text;
}

/** The most readable section that stands for `text`. */
export function textSection(kind: string, text: string): Section {
  const section: Section = { kind, argument: "", flags: [], lines: [] };
  if (text === "") return section;
  section.lines = text.replace(/\n$/, "").split("\n");
  if (!isLegible(text) || section.lines.some(looksLikeHeader)) {
    section.flags.push(ESCAPED);
    section.lines = section.lines.map(escapeBytes)
      .map((line) => looksLikeHeader(line) ? line.replace(/^./, hexadecimalEscape) : line);
  }
  if (!text.endsWith("\n")) section.flags.push(NO_FINAL_NEWLINE);
  return section;
}

function looksLikeHeader(line: string): boolean {
  return line.startsWith("### ") || SECTION_HEADER.test(line);
}
