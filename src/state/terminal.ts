/** The terminal that the shell itself talks to. */
import { duplicatePrivate, isTerminal, makePrivate } from "../sys/descriptors.ts";
import { open } from "../sys/files.ts";
import { Open } from "../sys/platform.ts";
import { terminalName } from "../sys/terminal.ts";

export const terminalSettings = {
  /** `ttyctl -f`: the changes that commands make to them are taken back. */
  frozen: false,
};

let descriptor: number | undefined;

/** A private descriptor for the user's terminal, wherever the standard ones come to point; or -1. */
export function shellTerminal(): number {
  if (descriptor !== undefined) return descriptor;
  const standard = [0, 1].find(isTerminal);
  const reopened = open(
    (standard === undefined ? undefined : terminalName(standard)) ?? "/dev/tty",
    Open.O_RDWR,
  );
  return descriptor = reopened < 0 && standard !== undefined
    ? duplicatePrivate(standard)
    : makePrivate(reopened);
}
