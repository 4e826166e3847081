/** The manual's Startup/Shutdown Files. */
import { asOwnJob } from "../editor/suspension.ts";
import { toAbort } from "../exec/errors.ts";
import { tolerating } from "../exec/flow.ts";
import { sourceFile } from "../exec/source.ts";
import { expandAsQuoted } from "../expand/text.ts";
import { emulatesPosixShell, isSet, Option } from "../state/options.ts";
import { getScalar } from "../state/values.ts";
import { isEmbedded } from "../sys/embedded.ts";
import { isDirectory } from "../sys/file-status.ts";
import { asShell, permits, probing, Use } from "../sys/gate.ts";
import { STARTER_FILE, wantsStarter } from "./starter.ts";

/** Nothing that goes wrong in one file keeps the shell from starting. One that may not be read is passed over. */
function run(path: () => string): void {
  try {
    const file = path();
    if (!isEmbedded(file) && !probing(() => permits(Use.Read, file))) return;
    asOwnJob(() => tolerating(() => sourceFile(file) ?? 0));
  } catch (thrown) {
    toAbort(thrown);
  }
}

let globalDirectory: string | undefined;

function runGlobal(name: string): void {
  if (name !== "zshenv" && !(isSet(Option.Rcs) && isSet(Option.GlobalRcs))) return;
  run(() => `${globalDirectory ??= asShell(() => isDirectory("/etc/zsh")) ? "/etc/zsh" : "/etc"}/${name}`);
}

function runPersonal(name: string): void {
  const directory = getScalar("ZDOTDIR") ?? getScalar("HOME");
  if (directory !== undefined && isSet(Option.Rcs) && !isSet(Option.Privileged)) {
    run(() => name === "zshrc" && wantsStarter(directory) ? STARTER_FILE : `${directory}/.${name}`);
  }
}

function runPosixFiles(): void {
  if (isSet(Option.Login)) run(() => "/etc/profile");
  if (isSet(Option.Privileged)) return run(() => "/etc/suid_profile");
  if (isSet(Option.Login) && getScalar("HOME") !== undefined) run(() => `${getScalar("HOME")}/.profile`);
  if (isSet(Option.Interactive) && getScalar("ENV")) run(() => expandAsQuoted(getScalar("ENV")!));
}

export function runStartupFiles(): void {
  if (emulatesPosixShell()) return runPosixFiles();
  const [login, interactive] = [isSet(Option.Login), isSet(Option.Interactive)];
  for (
    const [name, applies] of [["zshenv", true], ["zprofile", login], ["zshrc", interactive], [
      "zlogin",
      login,
    ]] as const
  ) {
    if (!applies) continue;
    runGlobal(name);
    runPersonal(name);
  }
}

export function runShutdownFiles(): void {
  if (!isSet(Option.Login) || !isSet(Option.Interactive)) return;
  runPersonal("zlogout");
  runGlobal("zlogout");
}
