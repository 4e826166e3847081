/** The text of commands, less the marks that editors on other systems add. */
import { fail } from "../state/diagnostics.ts";
import type { LineSource } from "../syntax/input.ts";
import { readFile } from "../sys/files.ts";

/** With no byte-order mark, UTF-16 shows in the NULs that pad its first characters. */
const UTF_16 = /^(\xff\xfe|\xfe\xff|([\t-~]\0){2}|(\0[\t-~]){2})/;

function withoutByteOrderMark(start: string, name: string): string {
  if (UTF_16.test(start)) fail(`${name}: file is encoded as UTF-16; convert it to UTF-8`);
  return start.replace(/^\xef\xbb\xbf/, "");
}

export function readScript(path: string): string | undefined {
  const content = readFile(path);
  if (content === undefined) return undefined;
  const text = withoutByteOrderMark(content, path);
  const firstEnd = text.indexOf("\n");
  return text[firstEnd - 1] === "\r" && !/(?<!\r)\n/.test(text) ? text.replaceAll("\r\n", "\n") : text;
}

/** A stream cannot be looked through first, so its carriage returns go for as long as every line has one. */
export function streamedScript(source: LineSource, name: string): LineSource {
  let isFirst = true, hasReturns = true;
  return (constructs) => {
    let line = source(constructs);
    if (line === undefined) return undefined;
    if (isFirst) line = withoutByteOrderMark(line, name);
    isFirst = false;
    hasReturns &&= line.endsWith("\r\n");
    return hasReturns ? `${line.slice(0, -2)}\n` : line;
  };
}
