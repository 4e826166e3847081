/**
 * The text of commands, less the marks that editors on other systems add. The first line decides about
 * carriage returns, since installers append plain lines to files that have them.
 */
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
  return text[text.indexOf("\n") - 1] === "\r" ? text.replaceAll("\r\n", "\n") : text;
}

export function streamedScript(source: LineSource, name: string): LineSource {
  let hasReturns: boolean | undefined;
  return (constructs) => {
    let line = source(constructs);
    if (line === undefined) return undefined;
    if (hasReturns === undefined) line = withoutByteOrderMark(line, name);
    hasReturns ??= line.endsWith("\r\n");
    return hasReturns ? line.replace(/\r\n$/, "\n") : line;
  };
}
