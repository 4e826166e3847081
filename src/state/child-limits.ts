/** The limits that `limit` has set for the shell's children, and that the shell itself is not under. */
import { type Limit, setLimit } from "../sys/limits.ts";
import { errorText, warn } from "./diagnostics.ts";

export const childLimits = new Map<number, Limit>();

/** Puts this process under them. Returns false, with a message, if the system refuses one. */
export function imposeChildLimits(command?: string, resources = [...childLimits.keys()]): boolean {
  let succeeded = true;
  for (const resource of resources) {
    const limit = childLimits.get(resource);
    childLimits.delete(resource);
    if (limit === undefined || setLimit(resource, limit)) continue;
    warn(`setrlimit failed: ${errorText()}`, command);
    succeeded = false;
  }
  return succeeded;
}
