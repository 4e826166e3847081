/** Finding who has come and gone, and whether the user cares. */
import { patternFromText } from "../../pattern/pattern.ts";
import { userName } from "../../state/specials/identity.ts";
import { type LoginRecord, readLoginRecords } from "../../sys/logins.ts";
import type { LoginEvent } from "./format.ts";

/** How far back in the history the time of a logout is sought. */
const RECENT_RECORDS = 64;

const isSameSession = (a: LoginRecord, b: LoginRecord): boolean =>
  a.seconds === b.seconds && a.line === b.line;

function logoutOf(login: LoginRecord, historyFile: string): LoginEvent {
  const end = readLoginRecords(historyFile, RECENT_RECORDS)
    .find(({ isLogin, line, seconds }) => !isLogin && line === login.line && seconds >= login.seconds);
  return { ...login, isLogin: false, seconds: end?.seconds ?? Math.floor(Date.now() / 1000) };
}

/** In the order in which the sessions began. */
export function eventsBetween(
  earlier: readonly LoginRecord[],
  later: readonly LoginRecord[],
  historyFile: string,
): LoginEvent[] {
  const ended = earlier.filter((login) => !later.some((other) => isSameSession(login, other)));
  const begun = later.filter((login) => !earlier.some((other) => isSameSession(login, other)));
  return [...ended, ...begun].sort((a, b) => a.seconds - b.seconds || (a.line < b.line ? -1 : 1))
    .map((login) => ended.includes(login) ? logoutOf(login, historyFile) : login);
}

/** An entry is `user`, `@host` and `%line`, any of which may be missing. */
function matchesEntry(entry: string, { user, host, line }: LoginEvent): boolean {
  return entry.split(/(?=[@%])/).every((part) => {
    const [wanted, actual] = /^[@%]/.test(part)
      ? [part.slice(1), part[0] === "@" ? host : line]
      : [part, user];
    return patternFromText(wanted)?.matches(actual) ?? wanted === actual;
  });
}

export function isWatched(entries: readonly string[], event: LoginEvent): boolean {
  if (entries[0] === "all" || (entries[0] === "notme" && event.user !== userName())) return true;
  return entries.some((entry) => matchesEntry(entry, event));
}
