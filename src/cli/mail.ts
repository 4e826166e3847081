/** Telling the user of new mail. */
import { expandAsQuoted } from "../expand/text.ts";
import { tellUser } from "../history/command-reader.ts";
import { secondsNow } from "../history/event.ts";
import { errorText, warn } from "../state/diagnostics.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option } from "../state/options.ts";
import { searchLists } from "../state/specials/paths.ts";
import { getNumber, getScalar } from "../state/values.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { readDirectory } from "../sys/files.ts";
import { errno } from "../sys/libc.ts";
import { Errno, Mode } from "../sys/platform.ts";

/** A mail folder is seldom deep, and a link in it may lead in a circle. */
const DEEPEST_FOLDER = 8;

let lastCheck: number | undefined;

/** In the message, `$_` is the file. */
function expandMessage(message: string, path: string): string {
  const { lastArgument } = execution;
  execution.lastArgument = path;
  try {
    return expandAsQuoted(message);
  } finally {
    execution.lastArgument = lastArgument;
  }
}

function checkMailbox(path: string, message: string | undefined, since: number, depth = 0): void {
  const status = stat(path);
  if (status === undefined) return errno() === Errno.ENOENT ? undefined : warn(`${errorText()}: ${path}`);
  if (hasType(status, Mode.S_IFDIR)) {
    const entries = depth < DEEPEST_FOLDER ? readDirectory(path) ?? [] : [];
    return entries.forEach(({ name }) => checkMailbox(`${path}/${name}`, message, since, depth + 1));
  }
  if (status.size === 0) return;
  const [read, written] = [status.accessed.seconds, status.modified.seconds];
  if (read <= written && written >= since) {
    tellUser(`${message === undefined ? "You have new mail." : expandMessage(message, path)}\n`);
  } else if (isSet(Option.MailWarning) && read > written && read > since) {
    tellUser(`The mail in ${path} has been read.\n`);
  }
}

/** Before a prompt, at most every `$MAILCHECK` seconds. */
export function checkMail(): void {
  const [now, interval] = [secondsNow(), getNumber("MAILCHECK") ?? 0];
  const since = lastCheck ??= now;
  if (interval === 0 || now - since <= interval) return;
  lastCheck = now;
  const listed = searchLists.MAILPATH.elements;
  for (const entry of listed[0] ? listed : [getScalar("MAIL") ?? ""].filter(Boolean)) {
    const [, path, message] = /^([^?]*)(?:\?([^]*))?$/.exec(entry)!;
    if (path === "") warn(`empty MAILPATH component: ${entry}`);
    else checkMailbox(path, message, since);
  }
}
