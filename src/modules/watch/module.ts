/** zsh/watch: reports of logins and logouts, before the prompt. */
import type { Builtin } from "../../builtins/builtin.ts";
import { interaction } from "../../state/interaction.ts";
import { writeTo } from "../../state/output.ts";
import { declaredParameter, setGlobalParameter } from "../../state/scope.ts";
import { type ParameterMaker, preset, specialArray, specialScalar } from "../../state/special.ts";
import { DEFAULT_SEPARATOR, TiedList } from "../../state/ties.ts";
import { getNumber, getScalar } from "../../state/values.ts";
import { CURRENT_LOGINS, LOGIN_HISTORY, type LoginRecord, readLoginRecords } from "../../sys/logins.ts";
import type { Module } from "../module.ts";
import { eventsBetween, isWatched } from "./events.ts";
import { describeEvent } from "./format.ts";

const DEFAULT_FORMAT = "%n has %a %l from %m.";
const SETTINGS = { WATCHFMT: preset(DEFAULT_FORMAT), LOGCHECK: preset(60) };

const watched = new TiedList();

/** Who was logged in at the last check, and when that was. */
let known: readonly LoginRecord[] | undefined;
let lastCheck = 0;

/** Without `earlier`, it only takes note of who is there. */
function reportSince(earlier: readonly LoginRecord[] | undefined): string {
  known = readLoginRecords(CURRENT_LOGINS).filter(({ isLogin, user }) => isLogin && user !== "");
  lastCheck = Date.now();
  return eventsBetween(earlier ?? known, known, LOGIN_HISTORY)
    .filter((event) => isWatched(watched.elements, event))
    .map((event) => `${describeEvent(getScalar("WATCHFMT") ?? DEFAULT_FORMAT, event)}\n`).join("");
}

function checkIfDue(): void {
  if (Date.now() - lastCheck >= 1000 * (getNumber("LOGCHECK") ?? 0)) writeTo(1, reportSince(known));
}

const log: Builtin = {
  maximumOperands: 0,
  run(call) {
    call.write(reportSince([]));
    return 0;
  },
};

function tiedTo(partner: string, make: ParameterMaker): ParameterMaker {
  return (name) => Object.assign(make(name), { tie: { partner, separator: DEFAULT_SEPARATOR } });
}

export const watch: Module = {
  builtins: { log },
  parameters: {
    WATCH: tiedTo("watch", specialScalar(watched.scalar)),
    watch: tiedTo("WATCH", specialArray(watched.array)),
  },
  setUp() {
    for (const [name, make] of Object.entries(SETTINGS)) {
      if (declaredParameter(name) === undefined) setGlobalParameter(name, make(name));
    }
    interaction.checkLogins = checkIfDue;
  },
  tearDown() {
    watched.elements = [];
    known = interaction.checkLogins = undefined;
  },
};
