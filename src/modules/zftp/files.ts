/** The subcommands that need no data connection: directories, names, sizes and settings. */
import type { Call } from "../../builtins/builtin.ts";
import { type FileStatus, fstat, stat } from "../../sys/file-status.ts";
import { formatTime } from "../../text/time-format.ts";
import type { Connection, TransferType } from "./connection.ts";
import { callHook, preferences } from "./parameters.ts";
import { connected, currentSession, type Subcommand, type Subcommands } from "./sessions.ts";

export function noteDirectory(connection: Connection): boolean {
  if (preferences.dumb()) return connection.isOpen;
  const { isPositive, text } = connection.ask("PWD");
  // A quote within the name is doubled.
  const [, quoted, bare] = isPositive && /^ *(?:"((?:[^"]|"")*)|([^ ]+))/.exec(text) || [];
  const directory = quoted?.replaceAll('""', '"') ?? bare;
  currentSession().note({ PWD: directory });
  if (directory !== undefined) callHook("zftp_chpwd");
  return directory !== undefined;
}

function changeDirectory(connection: Connection, { operands: [path = ".."] }: Call): boolean {
  const reply = path === ".." || path === "../" ? connection.ask("CDUP") : connection.ask("CWD", path);
  return reply.isPositive && noteDirectory(connection);
}

function setType(connection: Connection, type: TransferType): boolean {
  connection.change({ type });
  currentSession().note({ TYPE: type });
  return true;
}

function type(connection: Connection, call: Call): boolean {
  const [letter] = call.operands;
  if (letter === undefined) call.writeLine(connection.settings.type);
  else if (/^[ABI]$/i.test(letter)) setType(connection, letter.toUpperCase() === "A" ? "A" : "I");
  else call.refuse(`transfer type ${letter} not recognised`);
  return true;
}

function mode(connection: Connection, call: Call): boolean {
  const letter = call.operands.at(0)?.toUpperCase();
  if (letter === undefined) {
    call.writeLine(connection.settings.mode);
    return true;
  }
  if (letter !== "S" && letter !== "B") call.refuse(`transfer mode ${letter} not recognised`);
  if (!connection.ask("MODE", letter).isPositive) return false;
  connection.change({ mode: letter });
  currentSession().note({ MODE: letter });
  return true;
}

/** The statuses of `local` and `remote`. */
enum Failure {
  NotFound = 1,
  Unsupported,
}

export function remoteFact(connection: Connection, command: "SIZE" | "MDTM", path: string): string | Failure {
  if (connection.unsupported.has(command)) return Failure.Unsupported;
  // The size depends on it.
  connection.useType();
  const { isPositive, isUnsupported, text } = connection.ask(command, path);
  if (isUnsupported) connection.unsupported.add(command);
  return isPositive ? text : isUnsupported ? Failure.Unsupported : Failure.NotFound;
}

function describeRemote(connection: Connection, path: string): string | Failure {
  const size = remoteFact(connection, "SIZE", path);
  const time = typeof size === "string" ? remoteFact(connection, "MDTM", path) : size;
  // A server may add a fraction of a second.
  return typeof time === "string" ? `${size} ${time.replace(/\.\d+$/, "")}` : time;
}

function describeLocal(status: FileStatus | undefined): string | Failure {
  if (status === undefined) return Failure.NotFound;
  return `${status.size} ${formatTime("%Y%m%d%H%M%S", status.modified.seconds, 0, "GMT0")}`;
}

function describeEach(
  call: Call,
  paths: readonly string[],
  describe: (path: string) => string | Failure,
): number {
  let status = 0;
  for (const path of paths) {
    const description = describe(path);
    if (description === Failure.Unsupported) return description;
    if (description === Failure.NotFound) status = description;
    else call.writeLine(paths.length > 1 ? `${path} ${description}` : description);
  }
  return status;
}

function local(call: Call): number {
  return call.operands.length === 0
    ? describeEach(call, [""], () => describeLocal(fstat(0)))
    : describeEach(call, call.operands, (path) => describeLocal(stat(path)));
}

/** Sends `command` once for each operand. */
function forEachPath(command: string, maximum: number): Subcommand {
  return connected(
    [1, maximum],
    (connection, { operands }) =>
      operands.map((path) => connection.ask(command, path).isPositive).every(Boolean),
  );
}

export const fileSubcommands: Subcommands = {
  cd: connected([1, 1], changeDirectory),
  cdup: connected([0, 0], changeDirectory),
  type: connected([0, 1], type),
  ascii: connected([0, 0], (connection) => setType(connection, "A")),
  binary: connected([0, 0], (connection) => setType(connection, "I")),
  mode: connected([0, 1], mode),
  local: { operands: [0, Infinity], run: local },
  remote: connected(
    [1, Infinity],
    (connection, call) => describeEach(call, call.operands, (path) => describeRemote(connection, path)),
  ),
  delete: forEachPath("DELE", Infinity),
  mkdir: forEachPath("MKD", 1),
  rmdir: forEachPath("RMD", 1),
  rename: connected(
    [2, 2],
    (connection, { operands: [from, to] }) =>
      connection.ask("RNFR", from).wantsMore && connection.ask("RNTO", to).isPositive,
  ),
  site: connected(
    [1, Infinity],
    (connection, { operands }) => connection.ask("SITE", ...operands).isPositive,
  ),
  quote: connected([1, Infinity], (connection, { operands }) => connection.ask(...operands).isPositive),
};
