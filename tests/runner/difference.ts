/** Line differences for failure reports. */

const CONTEXT_LINES = 3;
const MOST_LINES_COMPARED = 1000;
const MOST_LINES_SHOWN = 80;

/** Marks expected lines with `-` and actual ones with `+`, leaving out long equal stretches. */
export function describeDifference(expected: string[], actual: string[]): string[] {
  let start = 0;
  while (start < expected.length && expected[start] === actual[start]) start++;
  start = Math.max(0, start - CONTEXT_LINES);
  const window = (lines: string[]) => lines.slice(start, start + MOST_LINES_COMPARED);
  const marked = markLines(window(expected), window(actual));
  const nearChange = (index: number) =>
    marked.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some((line) =>
      line[0] !== " "
    );
  const shown = marked.flatMap((line, index) =>
    nearChange(index) ? [line] : nearChange(index - 1) ? ["  ..."] : []
  );
  return shown.length > MOST_LINES_SHOWN ? [...shown.slice(0, MOST_LINES_SHOWN), "  ..."] : shown;
}

function markLines(expected: string[], actual: string[]): string[] {
  // common[i][j] is the length of the longest common subsequence of expected[i..] and actual[j..].
  const common = Array.from({ length: expected.length + 1 }, () => new Uint16Array(actual.length + 1));
  for (let i = expected.length - 1; i >= 0; i--) {
    for (let j = actual.length - 1; j >= 0; j--) {
      common[i][j] = expected[i] === actual[j]
        ? common[i + 1][j + 1] + 1
        : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const showEnd = (line: string) => line.replace(/[ \t]$/, "$&<end of line>");
  const marked = [];
  for (let i = 0, j = 0; i < expected.length || j < actual.length;) {
    if (expected[i] === actual[j]) {
      marked.push(`  ${expected[i]}`);
      i++, j++;
    } else if (j === actual.length || (i < expected.length && common[i + 1][j] >= common[i][j + 1])) {
      marked.push(`- ${showEnd(expected[i++])}`);
    } else marked.push(`+ ${showEnd(actual[j++])}`);
  }
  return marked;
}
