/** Handing the user a descriptor that a module has opened. */
import { userDescriptors } from "../exec/user-descriptors.ts";
import { assignInteger } from "../expand/reference.ts";
import { close, duplicateOnto, FIRST_PRIVATE_FD, makePrivate, setInheritable } from "../sys/descriptors.ts";

/**
 * Moves `fd` to `place`, which is a number or anywhere from 10 up, and lets programs inherit it.
 * Returns its number, or -1 once it has been closed.
 */
export function giveToUser(fd: number, place: number | "high" = fd): number {
  const moved = place === "high" ? makePrivate(fd) : move(fd, place);
  if (moved < 0) return moved;
  setInheritable(moved, true);
  if (moved >= FIRST_PRIVATE_FD) userDescriptors.add(moved);
  return moved;
}

function move(fd: number, target: number): number {
  if (fd === target) return fd;
  const copied = duplicateOnto(fd, target);
  close(fd);
  return copied ? target : -1;
}

export function closeForUser(fd: number): void {
  userDescriptors.delete(fd);
  close(fd);
}

/** If the parameter cannot be assigned, nobody could ever close the descriptor: so this does. */
export function assignDescriptor(name: string, fd: number): void {
  try {
    assignInteger(name, fd);
  } catch (thrown) {
    closeForUser(fd);
    throw thrown;
  }
}
