/** The user and group of the process, which sufficient privileges can change by assignment. */
import {
  effectiveGroupId,
  effectiveUserId,
  joinGroupsOf,
  realGroupId,
  realUserId,
  setEffectiveGroupId,
  setEffectiveUserId,
  setGroupId,
  setUserId,
  userById,
  userByName,
} from "../../sys/users.ts";
import { errorText, fail, warn } from "../diagnostics.ts";
import { Attribute } from "../parameter.ts";
import { type ParameterMaker, type ParameterTable, specialInteger, specialScalar } from "../special.ts";

function identifier(noun: string, get: () => number, change: (id: number) => boolean): ParameterMaker {
  return specialInteger({
    get,
    set(id) {
      if (!change(Number(BigInt.asUintN(32, BigInt(id))))) {
        fail(`failed to change ${noun} ID: ${errorText()}`);
      }
    },
  }, Attribute.Restricted);
}

let known = { id: -1, name: "" };

/** Prompts ask often, and the password database may be far away. */
export function userName(): string {
  const id = realUserId();
  if (id !== known.id) known = { id, name: userById(id)?.name ?? "" };
  return known.name;
}

/** An unknown name changes nothing. */
function becomeUser(name: string): void {
  const user = userByName(name);
  if (user === undefined || user.uid === realUserId()) return;
  joinGroupsOf(user);
  if (!setGroupId(user.gid)) warn(`failed to change group ID: ${errorText()}`);
  else if (!setUserId(user.uid)) warn(`failed to change user ID: ${errorText()}`);
}

export function identityParameters(): ParameterTable {
  return {
    EGID: identifier("effective group", effectiveGroupId, setEffectiveGroupId),
    EUID: identifier("effective user", effectiveUserId, setEffectiveUserId),
    GID: identifier("group", realGroupId, setGroupId),
    UID: identifier("user", realUserId, setUserId),
    USERNAME: specialScalar({ get: userName, set: becomeUser }, Attribute.Restricted),
  };
}
