/**
 * The one permission check. FFI bypasses Deno's own, so every path, program and address comes here. With
 * no guard, as in a shell that has no permission flags, each check is one comparison.
 */

export type Permission = "read" | "write" | "run" | "net" | "env";

/** What a system call does with its path. */
export enum Use {
  None = 0,
  /** It learns whether the file exists, or its status. */
  Status = 1 << 0,
  Read = 1 << 1,
  Write = 1 << 2,
  Run = 1 << 3,
  /** It acts on the name itself, which need not exist, and follows no symbolic link there. */
  Name = 1 << 4,
  /** It creates the file if that is missing. */
  Create = 1 << 5,
  /** It changes what the paths beneath this one mean. */
  Tree = 1 << 6,
  /** It opens the file, so `/dev/fd/N` gives no more than the descriptor already does. */
  Open = 1 << 7,
}

/** A C call on a path. `isNew` tells it that the gate found nothing there, so it must follow no link. */
export type PathCall = (path: string, isNew?: boolean) => number;

/** A refusal prints its message, and leaves `EACCES` in `errno()`. */
export interface Guard {
  readonly watchesFiles: boolean;
  /** Programs must start from a fork, in which `prepareExec` can confine them. */
  readonly confinesPrograms: boolean;
  withPath(use: Use, path: string, call: PathCall): number;
  /** `address` is what `host` resolved to, once that is known. */
  permitsEndpoint(host: string, port: number, address?: string): boolean;
  /** This process is about to become the program. */
  prepareExec(path: string): boolean;
  isSearchFolder(folder: string): boolean;
  exempt<T>(action: () => T): T;
  /** Holds refusals back, and prints them afterwards if `explains` says so. */
  probe<T>(action: () => T, explains?: (result: T) => boolean): T;
}

let guard: Guard | undefined;

/** There is no way to lift it. */
export function installGuard(only: Guard): void {
  guard ??= only;
}

export const watchesFiles = (): boolean => guard !== undefined && guard.watchesFiles;
export const confinesPrograms = (): boolean => guard !== undefined && guard.confinesPrograms;

/**
 * Makes `call` if the use is permitted, and otherwise gives -1. `call` must use the path that it is
 * handed, which goes on meaning the file that was checked even if a link is swapped meanwhile.
 */
export function gated(use: Use, path: string, call: PathCall): number {
  return guard === undefined ? call(path) : guard.withPath(use, path, call);
}

/** The check alone, for where the path cannot go through `gated`. */
export function permits(use: Use, path: string): boolean {
  return guard === undefined || guard.withPath(use, path, () => 0) === 0;
}

export function permitsEndpoint(host: string, port: number, address?: string): boolean {
  return guard === undefined || guard.permitsEndpoint(host, port, address);
}

export function permitsExec(path: string): boolean {
  return guard === undefined || guard.prepareExec(path);
}

/** For what the shell needs for itself. No script may choose the paths, and `action` may run no user code. */
export function asShell<T>(action: () => T): T {
  return guard === undefined ? action() : guard.exempt(action);
}

/** For files that the shell merely looks for: one that is refused counts as missing, in silence. */
export function probing<T>(action: () => T): T {
  return guard === undefined ? action() : guard.probe(action);
}

/** For a search through several places: refusals are mentioned only if it finds nothing. */
export function searching<T>(action: () => T | undefined): T | undefined {
  return guard === undefined ? action() : guard.probe(action, (found) => found === undefined);
}

/** For looking for programs in `folder`, which takes no grant if it was on `PATH` when the shell started. */
export function findingPrograms<T>(folder: string, action: () => T): T {
  if (guard === undefined) return action();
  return guard.isSearchFolder(folder) ? guard.exempt(action) : guard.probe(action);
}
