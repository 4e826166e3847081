/** zsh/zftp: a client for FTP. */
import { type Builtin, Call } from "../../builtins/builtin.ts";
import { finalSteps } from "../../exec/exit.ts";
import { findParameter, setGlobalParameter } from "../../state/scope.ts";
import { preset } from "../../state/special.ts";
import { requireModule } from "../loader.ts";
import type { Module } from "../module.ts";
import { fileSubcommands } from "./files.ts";
import { loginSubcommands } from "./login.ts";
import { preferenceLetters } from "./parameters.ts";
import {
  currentSession,
  endAllSessions,
  sessionSubcommands,
  type Subcommand,
  switchSession,
} from "./sessions.ts";
import { transferSubcommands } from "./transfers.ts";

const SUBCOMMANDS = new Map(
  Object.entries({ ...loginSubcommands, ...fileSubcommands, ...transferSubcommands, ...sessionSubcommands }),
);

const SETTINGS = { ZFTP_VERBOSE: preset("450"), ZFTP_TMOUT: preset(60), ZFTP_PREFS: preset("PS") };

function runSubcommand(subcommand: Subcommand, call: Call): number | boolean {
  if ("run" in subcommand) return subcommand.run(call);
  const session = currentSession();
  const connection = session.connection ?? call.refuse("not connected.");
  const { type, mode, isClosed } = connection.settings;
  connection.check();
  if (!connection.isOpen) return isClosed ? call.error("not connected.") : 1;
  // A subshell may have changed them.
  session.note(session.facts.TYPE === undefined ? { MODE: mode } : { TYPE: type, MODE: mode });
  return subcommand.runConnected(connection, call);
}

const builtin: Builtin = {
  minimumOperands: 1,
  run(call) {
    const [name, ...operands] = call.operands;
    const subcommand = SUBCOMMANDS.get(name) ?? call.refuse(`no such subcommand: ${name}`);
    const [minimum, maximum] = subcommand.operands;
    if (operands.length < minimum || operands.length > maximum) {
      call.refuse(`wrong no. of arguments for ${name}`);
    }
    for (const letter of preferenceLetters().replace(/[PSD]/g, "")) {
      call.error(`preference ${letter} not recognized`);
    }
    const subcall = Object.assign(new Call(`${call.name} ${name}`, []), { operands });
    const result = runSubcommand(subcommand, subcall);
    call.writeError = subcall.writeError;
    return typeof result === "number" ? result : result ? 0 : 1;
  },
};

export const zftp: Module = {
  builtins: { zftp: builtin },
  setUp() {
    requireModule("zsh/net/tcp");
    for (const [name, make] of Object.entries(SETTINGS)) {
      if (findParameter(name) === undefined) setGlobalParameter(name, make(name));
    }
    switchSession();
    finalSteps.push(endAllSessions);
  },
  tearDown() {
    finalSteps.splice(finalSteps.indexOf(endAllSessions), 1);
    endAllSessions();
  },
};
