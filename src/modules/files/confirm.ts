/** Asking before a file is removed or replaced. */
import type { Call } from "../../builtins/builtin.ts";
import { writeTo } from "../../state/output.ts";
import { read } from "../../sys/descriptors.ts";
import type { Place } from "../../sys/file-changes.ts";
import { type FileStatus, hasType } from "../../sys/file-status.ts";
import { Mode } from "../../sys/platform.ts";
import { makeVisible } from "../../text/visible.ts";
import { despiteSignals } from "../waiting.ts";

/** Reads one line of standard input, and no more. */
function ask(question: string): boolean {
  writeTo(2, `${makeVisible(question)}? `);
  const next = (): string | undefined => despiteSignals(() => read(0, 1));
  const answer = next();
  for (let character = answer; character && character !== "\n";) character = next();
  return answer === "y" || answer === "Y";
}

/** `-f` never asks and `-i` always does. Otherwise only a file that the user may not write is in question. */
export function confirm(call: Call, verb: "remove" | "replace", place: Place, status?: FileStatus): boolean {
  if (call.has("f")) return true;
  const question = `${call.name}: ${verb} \`${place.path}'`;
  if (call.has("i")) return ask(question);
  if (status === undefined || hasType(status, Mode.S_IFLNK) || place.isWritable()) return true;
  return ask(`${question}, overriding mode ${(status.mode & 0o7777).toString(8).padStart(4, "0")}`);
}
