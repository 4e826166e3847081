/** The terminal on which the shell talks to its user, wherever the standard descriptors are later sent. */
import { close, duplicatePrivate, isTerminal, makePrivate } from "../sys/descriptors.ts";
import { open } from "../sys/files.ts";
import { Open } from "../sys/platform.ts";
import { terminalName } from "../sys/terminal.ts";

export const terminalSettings = {
  /** `ttyctl -f`: the changes that commands make to its modes are taken back. */
  frozen: false,
};

let descriptor: number | undefined;

function openTerminal(): number {
  const standard = [0, 1].find(isTerminal);
  const path = standard === undefined ? "/dev/tty" : terminalName(standard) ?? "/dev/tty";
  const fd = makePrivate(open(path, Open.O_RDWR));
  // After `su` the device may belong to someone else, and only the inherited descriptor reaches it.
  return fd < 0 && standard !== undefined ? duplicatePrivate(standard) : fd;
}

/** A private descriptor, or -1 if there is no terminal. An interactive shell opens it as it starts. */
export function shellTerminal(): number {
  return descriptor ??= openTerminal();
}

/** For a shell that has moved to another terminal. */
export function forgetShellTerminal(): void {
  if (descriptor !== undefined) close(descriptor);
  descriptor = undefined;
}
