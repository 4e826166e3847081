/** The permission flags, in Deno's syntax. */
import type { Permission } from "../../sys/gate.ts";
import { parseEndpoint } from "../../sys/permissions/endpoints.ts";
import type { Listing, Scope, Scopes } from "../../sys/permissions/policy.ts";
import { UsageError } from "../invocation.ts";

export const PERMISSIONS: readonly Permission[] = ["read", "write", "run", "net", "env"];
export const UNCONFINED_FLAG = "--unconfined-children";

export interface PermissionFlags {
  readonly scopes: Scopes;
  readonly reports: boolean;
  readonly allowsUnconfined: boolean;
}

const SWITCHES = ["--allow-all", "--sandbox", "--permission-report", UNCONFINED_FLAG];
const LISTING_FLAG = new RegExp(`^(--(?:allow|deny)-(${PERMISSIONS.join("|")}))(?:=(.*))?$`, "s");

/** Two commas stand for one that is part of an entry. */
export const escapeEntry = (entry: string): string => entry.replaceAll(",", ",,");

function splitEntries(text: string): string[] {
  return text.replaceAll(",,", "\0").split(",").map((entry) => entry.replaceAll("\0", ","));
}

function complaintAbout(permission: string, entry: string): string | undefined {
  if (entry === "") return "empty entry";
  if (permission === "net" && parseEndpoint(entry) === undefined) return `not a host or host:port: ${entry}`;
  if (permission === "env" && /=|\*./s.test(entry)) return `not a name or PREFIX_*: ${entry}`;
  return undefined;
}

/** Flags add up, in any order. */
export function parsePermissionFlags(words: readonly string[]): PermissionFlags {
  const listings = new Map<string, Listing<string>>();
  for (const word of words.filter((word) => !SWITCHES.includes(word))) {
    const [, flag, permission, text] = LISTING_FLAG.exec(word) ?? [];
    if (flag === undefined) throw new UsageError(`no such permission flag: ${word}`);
    const entries = text === undefined ? [] : splitEntries(text);
    const complaint = entries.map((entry) => complaintAbout(permission, entry)).find(Boolean);
    if (complaint !== undefined) throw new UsageError(`${flag}: ${complaint}`);
    const earlier = listings.get(flag) ?? [];
    listings.set(flag, text === undefined || earlier === "all" ? "all" : [...earlier, ...entries]);
  }
  const allowsAll = words.includes("--allow-all") ||
    !words.some((word) => word === "--sandbox" || word.startsWith("--allow-"));
  const scopeOf = (permission: Permission): Scope<string> => ({
    allow: allowsAll ? "all" : listings.get(`--allow-${permission}`) ?? [],
    deny: listings.get(`--deny-${permission}`) ?? [],
  });
  return {
    scopes: Object.fromEntries(PERMISSIONS.map((permission) => [permission, scopeOf(permission)])) as Scopes,
    reports: words.includes("--permission-report"),
    allowsUnconfined: words.includes(UNCONFINED_FLAG),
  };
}
