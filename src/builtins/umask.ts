/** `umask`. */
import { journal, recordUndo } from "../state/journal.ts";
import { swapUmask } from "../sys/files.ts";
import type { Builtin, Call } from "./builtin.ts";

const CLASSES: Readonly<Record<string, number>> = { u: 0o700, g: 0o070, o: 0o007, a: 0o777 };
const PERMISSIONS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111 };

/** Applies a clause such as `go-w`, which speaks of what is allowed, to a mask of what is not. */
function applyClause(call: Call, mask: number, clause: string): number {
  const [, classes, operator, permissions] = /^([ugoa]*)(.?)(.*)/s.exec(clause)!;
  if (operator === "") call.refuse("bad umask");
  if (!"+-=".includes(operator)) call.refuse(`bad symbolic mode operator: ${operator}`);
  let affected = classes === "" ? CLASSES.a : 0;
  for (const letter of classes) affected |= CLASSES[letter];
  let bits = 0;
  for (const letter of permissions) {
    bits |= affected & (PERMISSIONS[letter] ?? call.refuse(`bad symbolic mode permission: ${letter}`));
  }
  return operator === "-" ? mask | bits : (operator === "=" ? mask | affected : mask) & ~bits;
}

function parseMask(call: Call, text: string, current: number): number {
  if (!/^\d/.test(text)) {
    return text.split(",").reduce((mask, clause) => applyClause(call, mask, clause), current);
  }
  return /^[0-7]+$/.test(text) ? parseInt(text.slice(-3), 8) : call.refuse("bad umask");
}

function symbolic(mask: number): string {
  const allowed = (who: string) => [..."rwx"].filter((letter) => CLASSES[who] & PERMISSIONS[letter] & ~mask);
  return [..."ugo"].map((who) => `${who}=${allowed(who).join("")}`).join(",");
}

function umask(call: Call): number {
  const current = swapUmask(0o777);
  swapUmask(current);
  if (call.operands.length === 0) {
    call.writeLine(call.has("S") ? symbolic(current) : `0${current.toString(8).padStart(2, "0")}`);
    return 0;
  }
  swapUmask(parseMask(call, call.operands[0], current));
  if (journal.epoch !== 0) recordUndo(() => swapUmask(current));
  return 0;
}

export const umaskBuiltins: Record<string, Builtin> = {
  umask: { options: "S", maximumOperands: 1, undoable: true, run: umask },
};
