/** The rules for options that the user may not change freely, or whose change has an effect of its own. */
import {
  effectiveGroupId,
  effectiveUserId,
  joinGroupsOf,
  realGroupId,
  realUserId,
  setAllGroupIds,
  setAllUserIds,
  userById,
} from "../sys/users.ts";
import { errorText, warn } from "./diagnostics.ts";
import { execution } from "./execution.ts";
import { requireOwnProcess } from "./journal.ts";
import { isSet, Option, setOption } from "./options.ts";

/** What the layers that own the terminal have to say. */
export const terminalOptions = {
  /** Starts job control, if there is a terminal for it. */
  startMonitoring: (): boolean => false,
  canEdit: (): boolean => false,
  selectKeymap: undefined as ((name: "emacs" | "viins") => void) | undefined,
};

/** Returns false if the request is refused. `force` is for the shell's own invocation. */
export function changeOption(option: Option, value: boolean, force = false): boolean {
  if (!force && !mayChange(option, value)) return false;
  if (option === Option.Privileged && !value && !dropPrivileges()) return false;
  if ((option === Option.Emacs || option === Option.Vi) && value) selectEditingMode(option);
  setOption(option, value);
  return true;
}

function mayChange(option: Option, value: boolean): boolean {
  if (isSet(option) === value) return true;
  switch (option) {
    case Option.Interactive:
    case Option.ShinStdin:
    case Option.SingleCommand:
      return false;
    case Option.Restricted:
      return value;
    case Option.Exec:
      return value || !isSet(Option.Interactive);
    case Option.Zle:
      return !value || (isSet(Option.Interactive) && terminalOptions.canEdit());
    case Option.Monitor:
      requireOwnProcess();
      return !value || terminalOptions.startMonitoring();
    case Option.Emacs:
    case Option.Vi:
      return !value || execution.sticky === undefined;
    default:
      return true;
  }
}

function selectEditingMode(option: Option): void {
  requireOwnProcess();
  terminalOptions.selectKeymap?.(option === Option.Emacs ? "emacs" : "viins");
  setOption(option === Option.Emacs ? Option.Vi : Option.Emacs, false);
}

/** Gives up the effective ids for good. */
function dropPrivileges(): boolean {
  const uid = realUserId(), gid = realGroupId();
  if (uid === effectiveUserId() && gid === effectiveGroupId()) return true;
  requireOwnProcess();
  const refuse = (reason: string): false => {
    warn(`PRIVILEGED: can't drop privileges; ${reason}`, "unsetopt");
    return false;
  };
  if (!setAllGroupIds(gid)) return refuse(`failed to change group ID: ${errorText()}`);
  if (effectiveUserId() === 0) {
    const user = userById(uid);
    if (user === undefined) return refuse(`failed to get user information for uid ${uid}`);
    if (!joinGroupsOf(user)) return refuse(`failed to set supplementary group list: ${errorText()}`);
  }
  return setAllUserIds(uid) || refuse(`failed to change user ID: ${errorText()}`);
}
