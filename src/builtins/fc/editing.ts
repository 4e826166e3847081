/** `fc` without `-l`: running events again, as the user's editor leaves them. */
import { evaluateCode, inContext } from "../../exec/evaluate.ts";
import { compileList } from "../../exec/lists.ts";
import { CommandReader } from "../../history/command-reader.ts";
import { beginEvent } from "../../history/entering.ts";
import type { HistoryEvent } from "../../history/event.ts";
import { errorText, fail } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { isSet, Option } from "../../state/options.ts";
import { writeTo } from "../../state/output.ts";
import { getScalar } from "../../state/values.ts";
import { close, write } from "../../sys/descriptors.ts";
import { createTemporaryFile, readFile, unlink } from "../../sys/files.ts";
import { quote } from "../../text/quote.ts";
import type { Call } from "../builtin.ts";
import { refuse } from "./selection.ts";

/** `undefined` if the editor fails. */
function edit(editor: string, text: string): string | undefined {
  const file = createTemporaryFile(getScalar("TMPPREFIX") ?? "/tmp/zsh") ??
    refuse(`can't open temp file: ${errorText()}`);
  try {
    const isWritten = write(file.fd, text);
    const reason = errorText();
    close(file.fd);
    if (!isWritten) refuse(`can't write temp file: ${reason}`);
    if (evaluateCode(`${editor} ${quote(file.path, "backslash")}`, "fc") !== 0) return undefined;
    return readFile(file.path) ?? fail(`can't open ${file.path}`);
  } finally {
    unlink(file.path);
  }
}

/** At the prompt the text is entered as if it had been typed. */
function run(text: string): number {
  if (!isSet(Option.Interactive) || !isSet(Option.ShinStdin)) return evaluateCode(text, "file");
  const pieces = [text];
  beginEvent();
  const commands = new CommandReader(() => pieces.pop(), execution.line).read()?.commands ?? [];
  return commands.length === 0 ? execution.status : inContext("file", compileList(commands));
}

export function editAndRun(call: Call, events: readonly HistoryEvent[]): number {
  const editor = call.has("s") ? "-" : call.value("e") ?? getScalar("FCEDIT") ?? getScalar("EDITOR") ?? "vi";
  const original = events.map(({ text }) => `${text}\n`).join("");
  const text = editor === "-" ? original : edit(editor, original);
  if (!text) return 1;
  writeTo(2, text);
  return run(text.endsWith("\n") ? text : `${text}\n`);
}
