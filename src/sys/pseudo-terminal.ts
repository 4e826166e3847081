/** Creating a pseudo-terminal, and a session on it. */
import { close, duplicateOnto, makePrivate } from "./descriptors.ts";
import { open } from "./files.ts";
import { asShell } from "./gate.ts";
import { bind, checked, readCString } from "./libc.ts";
import { Open, TerminalRequest, Wait } from "./platform.ts";
import { sendSignal } from "./process.ts";

const libc = bind({
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
  ioctl: { parameters: ["i32", "u32", "buffer"], result: "i32" },
  setsid: { parameters: [], result: "i32" },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32" },
});

/** Both descriptors are private. */
export interface TerminalPair {
  readonly master: number;
  readonly slave: number;
  /** The slave's device. */
  readonly path: string;
}

/** A new terminal takes no more permission than a pipe does. */
const openDevice = (path: string): number => makePrivate(asShell(() => open(path, Open.O_RDWR)));

export function openPseudoTerminal(): TerminalPair | undefined {
  const master = openDevice("/dev/ptmx");
  if (master < 0) return undefined;
  const path = readCString(libc().ptsname(master));
  const slave = checked(libc().unlockpt(master)) < 0 ? -1 : openDevice(path);
  if (slave >= 0) return { master, slave, path };
  close(master);
  return undefined;
}

/** Makes this process lead a new session, with `terminal` to control it and as descriptors 0, 1 and 2. */
export function startSession(terminal: number): void {
  libc().setsid();
  libc().ioctl(terminal, TerminalRequest.TIOCSCTTY, null);
  for (const fd of [0, 1, 2]) duplicateOnto(terminal, fd);
  close(terminal);
}

/** For a process that belongs to no job, since its status is thrown away. */
export function hasEnded(pid: number): boolean {
  return libc().waitpid(pid, null, Wait.WNOHANG) === pid || !sendSignal(pid, 0);
}
