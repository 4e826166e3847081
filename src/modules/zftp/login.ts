/** Opening and closing connections, and logging in. */
import type { Call } from "../../builtins/builtin.ts";
import { readLineFrom } from "../../exec/line-reader.ts";
import { errorText } from "../../state/diagnostics.ts";
import { writeTo } from "../../state/output.ts";
import { permitsEndpoint } from "../../sys/gate.ts";
import { LocalMode } from "../../sys/platform.ts";
import { portOfService, resolveAnyHost } from "../../sys/sockets.ts";
import { TerminalModes } from "../../sys/terminal.ts";
import { Channel, timedOut } from "./channel.ts";
import { Connection } from "./connection.ts";
import { noteDirectory } from "./files.ts";
import { preferences } from "./parameters.ts";
import { connected, currentSession, type Subcommands } from "./sessions.ts";

/** The arguments of `open`, in order. */
enum Field {
  Host,
  User,
  Password,
  Account,
}

const FTP_PORT = "21";
const NEEDS_PASSWORD = 331;
const NEEDS_ACCOUNT = [332, 532];
const LOGGED_IN = [202, 230];

function askFor(field: Field, prompt = ""): string {
  const modes = TerminalModes.of(0);
  const hides = field === Field.Password;
  if (hides) modes?.withFlags("local", { off: LocalMode.ECHO }).applyTo(0);
  if (modes) writeTo(2, prompt || `${Field[field]}: `);
  try {
    return readLineFrom(0)?.replace(/\n$/, "") ?? "";
  } finally {
    if (hides && modes?.applyTo(0)) writeTo(2, "\n");
  }
}

function params(call: Call): boolean {
  const session = currentSession();
  if (call.operands.length === 0) {
    session.savedArguments.forEach((text, field) =>
      call.writeLine(field === Field.Password ? "*".repeat(text.length) : text)
    );
    return session.savedArguments.length > 0;
  }
  session.savedArguments = call.operands[0] === "-"
    ? []
    : call.operands.map((text, field) =>
      text[0] === "?" ? askFor(field, text.slice(1)) : text.replace(/^\\/, "")
    );
  return true;
}

function parseTarget(call: Call, target: string): { host: string; port: number } {
  const [, bracketed, plain, service = FTP_PORT] =
    /^(?:\[([^\]]*)\]|(?!\[)([^:]*))(?::(.*))?$/s.exec(target) ??
      call.refuse(`Invalid host format: ${target.slice(1)}`);
  const port = /^\d+$/.test(service) ? Number(service) : portOfService(service) ?? 0;
  if (port < 1 || port >= 2 ** 16) call.refuse(`Can't find port for service \`${service}'`);
  return { host: bracketed ?? plain, port };
}

function connectTo(call: Call, target: string): Connection {
  const { host, port } = parseTarget(call, target);
  if (!permitsEndpoint(host, port)) call.refuse(`connect failed: ${errorText()}`);
  const { name, endpoints } = resolveAnyHost(host, port) ?? call.refuse(`host not found: ${host}`);
  const session = currentSession();
  for (const peer of endpoints) {
    const channel = Channel.connectedTo(peer);
    if (channel === undefined) continue;
    session.note({ HOST: name, PORT: port, IP: peer.address, MODE: "S" });
    return session.connection = new Connection(channel, peer, () => session.forgetConnection());
  }
  call.refuse(timedOut() ? `timeout connecting to ${name}` : `connect failed: ${errorText()}`);
}

function open(call: Call): boolean {
  const [target, ...credentials] = call.operands.length > 0 ? call.operands : currentSession().savedArguments;
  if (target === undefined) call.refuse("no host specified");
  currentSession().connection?.quit();
  const connection = connectTo(call, target);
  if (!connection.nextReply().isPositive) connection.quit();
  return connection.isOpen && (credentials.length === 0 || logIn(connection, call, credentials));
}

/** Answers the server's questions from `credentials`, and after those from the user. */
function authenticate(
  connection: Connection,
  credentials: string[],
): { USER: string; ACCOUNT?: string } | undefined {
  const next = (field: Field) => credentials.shift() ?? askFor(field);
  const user = next(Field.User);
  let account: string | undefined;
  let { code } = connection.ask("USER", user);
  if (code === NEEDS_PASSWORD) ({ code } = connection.ask("PASS", next(Field.Password)));
  if (NEEDS_ACCOUNT.includes(code)) ({ code } = connection.ask("ACCT", account = next(Field.Account)));
  return LOGGED_IN.includes(code) ? { USER: user, ACCOUNT: account } : undefined;
}

function identifySystem(connection: Connection): void {
  const { isPositive, text } = connection.ask("SYST");
  if (!isPositive) return;
  currentSession().note({ SYSTEM: text });
  if (text.startsWith("UNIX Type: L8")) connection.change({ type: "I" });
}

function logIn(connection: Connection, call: Call, credentials = [...call.operands]): boolean {
  const session = currentSession();
  if (session.facts.USER !== undefined) {
    if (!connection.ask("REIN").isPositive) return false;
    connection.change({ serverType: "A", mode: "S" });
    session.note({ USER: undefined, ACCOUNT: undefined, MODE: "S" });
  }
  const identity = authenticate(connection, credentials);
  if (!connection.isOpen) return false;
  session.note(identity ?? call.refuse("login failed"));
  if (credentials.length > 0) call.error(`warning: ${credentials.length} command arguments not used`);
  if (!preferences.dumb() && session.facts.SYSTEM === undefined) identifySystem(connection);
  if (connection.isOpen) session.note({ TYPE: connection.settings.type });
  return noteDirectory(connection);
}

function test(): number {
  const { connection } = currentSession();
  connection?.check();
  return connection === undefined ? 1 : connection.isOpen ? 0 : 2;
}

const login = connected([0, 3], logIn);
const close = connected([0, 0], (connection) => {
  connection.quit();
  return true;
});

export const loginSubcommands: Subcommands = {
  open: { operands: [0, 4], run: open },
  params: { operands: [0, 4], run: params },
  test: { operands: [0, 0], run: test },
  login,
  user: login,
  close,
  quit: close,
};
