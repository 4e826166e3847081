/** Sessions, each with its own connection and parameters, and the shape of a subcommand. */
import type { Call } from "../../builtins/builtin.ts";
import type { Connection } from "./connection.ts";
import { callHook, type Facts, publish } from "./parameters.ts";

type Range = readonly [minimum: number, maximum: number];

/** `run` gives a status, or whether it succeeded. Its `call` is named after the subcommand. */
export type Subcommand =
  | { readonly operands: Range; run(call: Call): number | boolean }
  | { readonly operands: Range; runConnected(connection: Connection, call: Call): number | boolean };
export type Subcommands = Readonly<Record<string, Subcommand>>;

export function connected(
  operands: Range,
  runConnected: (connection: Connection, call: Call) => number | boolean,
): Subcommand {
  return { operands, runConnected };
}

const DEFAULT_NAME = "default";
const NO_FACTS: Facts = Object.fromEntries(
  ["HOST", "PORT", "IP", "SYSTEM", "USER", "ACCOUNT", "PWD", "TYPE", "MODE"].map((key) => [key, undefined]),
);

export class Session {
  connection: Connection | undefined;
  /** From `zftp params`: the host, user, password and account. */
  savedArguments: readonly string[] = [];
  facts = NO_FACTS;

  constructor(readonly name: string) {}

  note(facts: Facts): void {
    this.facts = { ...this.facts, ...facts };
    if (this === current) publish(facts);
  }

  forgetConnection(): void {
    this.connection = undefined;
    this.note(NO_FACTS);
    if (this === current) callHook("zftp_chpwd");
  }
}

const sessions = new Map<string, Session>();
let current = new Session(DEFAULT_NAME);

export const currentSession = (): Session => current;

export function switchSession(name = DEFAULT_NAME): void {
  current = sessions.get(name) ?? new Session(name);
  sessions.set(name, current);
  publish({ ...current.facts, SESSION: name });
}

export function endAllSessions(): void {
  for (const { connection } of sessions.values()) connection?.quit();
  sessions.clear();
  publish({ SESSION: undefined });
}

function listOrSwitch(call: Call): boolean {
  if (call.operands.length > 0) switchSession(call.operands[0]);
  else for (const name of sessions.keys()) call.writeLine(name);
  return true;
}

function removeSession({ operands: [name = current.name] }: Call): boolean {
  sessions.get(name)?.connection?.quit();
  if (!sessions.delete(name)) return false;
  if (name === current.name) switchSession(sessions.keys().next().value);
  return true;
}

export const sessionSubcommands: Subcommands = {
  session: { operands: [0, 1], run: listOrSwitch },
  rmsession: { operands: [0, 1], run: removeSession },
};
