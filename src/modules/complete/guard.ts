/** The builtins of completion work only within it. */
import type { Call } from "../../builtins/builtin.ts";
import { isCompleting } from "../../completion/collection.ts";

export function requireCompletion(call: Call): void {
  if (!isCompleting()) call.refuse("can only be called from completion function");
}
