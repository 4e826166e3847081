/** `chmod`, `chown` and `chgrp`. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { type Place, SAME_ID } from "../../sys/file-changes.ts";
import { groupByName, userById, userByName } from "../../sys/users.ts";
import { walk } from "./walk.ts";

export function parseMode(call: Call, text: string): number {
  return /^[0-7]+$/.test(text) ? parseInt(text.slice(-4), 8) : call.refuse(`invalid mode \`${text}'`);
}

/** The first operand says what to change; the others are the files. */
function changing(
  options: string,
  prepare: (call: Call, spec: string) => (place: Place) => boolean,
): Builtin {
  return {
    options,
    minimumOperands: 2,
    run(call) {
      const [spec, ...paths] = call.operands;
      const change = prepare(call, spec);
      return walk(call, paths, { recursive: call.has("R"), visit: change, beforeDirectory: change });
    },
  };
}

function numericId(call: Call, text: string, noun: "user" | "group"): number {
  return /^\d+$/.test(text) && Number(text) <= SAME_ID
    ? Number(text)
    : call.refuse(`${text}: no such ${noun}`);
}

const groupId = (call: Call, name: string): number =>
  groupByName(name)?.gid ?? numericId(call, name, "group");

/** `user`, `user::`, `user:`, `user:group` or `:group`; with no colon in it, a dot serves as one. */
function parseOwner(call: Call, spec: string): [user: number, group: number] {
  const separator = spec.indexOf(spec.includes(":") ? ":" : ".");
  const [userName, groupName] = separator < 0
    ? [spec, ":"]
    : [spec.slice(0, separator), spec.slice(separator + 1)];
  if (separator === 0) return [SAME_ID, groupId(call, groupName)];
  const named = userByName(userName);
  const user = named?.uid ?? numericId(call, userName, "user");
  if (groupName !== "") return [user, groupName === ":" ? SAME_ID : groupId(call, groupName)];
  return [user, (named ?? userById(user))?.gid ?? call.refuse(`${userName}: no such user`)];
}

export const chmod = changing("Rs", (call, spec) => {
  const mode = parseMode(call, spec);
  return (place) => place.changeMode(mode);
});

export const chown = changing("hRs", (call, spec) => {
  const [user, group] = parseOwner(call, spec);
  return (place) => place.changeOwner(user, group, call.has("h"));
});

export const chgrp = changing("hRs", (call, name) => {
  const group = groupId(call, name);
  return (place) => place.changeOwner(SAME_ID, group, call.has("h"));
});
