/** The one permission check. FFI bypasses Deno's own, so every path, program and address comes here. */
import { setErrno } from "./libc.ts";
import { Errno } from "./platform.ts";

export type Permission = "read" | "write" | "run" | "net" | "env";
export type Policy = (permission: Permission, target: string) => boolean;

let policy: Policy | undefined;

/** Narrows what the shell may do. Policies add up: none can lift an earlier one. */
export function imposePolicy(next: Policy): void {
  const earlier = policy;
  policy = earlier ? (permission, target) => earlier(permission, target) && next(permission, target) : next;
}

/** A refusal leaves `EACCES` in `errno()`. */
export function permits(permission: Permission, target: string): boolean {
  if (policy === undefined || policy(permission, target)) return true;
  setErrno(Errno.EACCES);
  return false;
}
