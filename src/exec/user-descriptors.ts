/** Descriptors above 9 that the user may name, although the shell opened them. */
import { close, control, FIRST_PRIVATE_FD } from "../sys/descriptors.ts";
import { Control } from "../sys/platform.ts";

/** From `{name}>file`, `sysopen` and their kin. */
export const userDescriptors = new Set<number>();

/** The shell's ends of the coprocess's pipes, or -1. */
export const coprocess = { reader: -1, writer: -1 };

export function closeCoprocess(): void {
  for (const fd of [coprocess.reader, coprocess.writer]) if (fd >= 0) close(fd);
  coprocess.reader = coprocess.writer = -1;
}

/** Whether `fd` is open for the shell's own ends, such as reading a script. */
export function isShellDescriptor(fd: number): boolean {
  return fd >= FIRST_PRIVATE_FD && !userDescriptors.has(fd) &&
    control(fd, Control.F_GETFD) === Control.FD_CLOEXEC;
}
