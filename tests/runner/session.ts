/** Starts a program as the leader of a new session, so that its signals reach nothing else. */
import { encodeUtf8, toBytes } from "./bytes.ts";
import { cString, libc, O_RDWR } from "./libc.ts";
import { processesOfSession } from "./processes.ts";

export interface Launch {
  program: string;
  /** Byte strings, starting with the name that the program is invoked under. */
  arguments: string[];
  environment: Record<string, string>;
  folder: string;
  /** Descriptors 0, 1 and 2: a path to open, or a descriptor to copy. */
  streams: (string | number)[];
}

const POSIX_SPAWN_SETSIGDEF = 0x04;
const POSIX_SPAWN_SETSIGMASK = 0x08;
const POSIX_SPAWN_SETSID = 0x80;
const P_PID = 1;
const WEXITED = 4;
const WNOWAIT = 0x1000000;
const CLD_EXITED = 1;
const SIGKILL = 9;
const OPAQUE_STRUCTURE_SIZE = 512;

const openSessions = new Set<Session>();

export class Session {
  readonly pid: number;
  /** The leader's status as a shell reports it: 128 plus the number of a fatal signal. */
  readonly exited: Promise<number>;
  status: number | undefined;

  constructor(launch: Launch) {
    this.pid = spawn(launch);
    this.exited = this.#awaitExit();
    openSessions.add(this);
  }

  /** Leaves the leader a zombie, so that no stranger is given the session's id before `close`. */
  async #awaitExit(): Promise<number> {
    const information = new Int32Array(32);
    await libc.waitid(P_PID, this.pid, information, WEXITED | WNOWAIT);
    const [, , code, , , , status] = information;
    return this.status = code === CLD_EXITED ? status : 128 + status;
  }

  kill(): void {
    libc.kill(-this.pid, SIGKILL);
    for (const process of processesOfSession(this.pid)) libc.kill(process.pid, SIGKILL);
  }

  /** Ends every process that is left in the session. */
  async close(): Promise<void> {
    if (!openSessions.delete(this)) return;
    this.kill();
    await this.exited;
    libc.waitpid(this.pid, null, 0);
  }
}

export function killOpenSessions(): void {
  for (const session of openSessions) session.kill();
}

function spawn(launch: Launch): number {
  const variables = Object.entries(launch.environment).map(([name, value]) => encodeUtf8(`${name}=${value}`));
  const actions = fileActions(launch);
  const pid = new Int32Array(1);
  const error = libc.posix_spawn(
    pid,
    cString(encodeUtf8(launch.program)),
    actions,
    newSessionAttributes(),
    stringVector(launch.arguments),
    stringVector(variables),
  );
  libc.posix_spawn_file_actions_destroy(actions);
  if (error !== 0) throw new Error(`cannot start ${launch.program}: errno ${error}`);
  return pid[0];
}

function fileActions({ folder, streams }: Launch): Uint8Array {
  const actions = new Uint8Array(OPAQUE_STRUCTURE_SIZE);
  libc.posix_spawn_file_actions_init(actions);
  libc.posix_spawn_file_actions_addchdir_np(actions, cString(encodeUtf8(folder)));
  for (const [target, source] of streams.entries()) {
    if (typeof source === "number") libc.posix_spawn_file_actions_adddup2(actions, source, target);
    else libc.posix_spawn_file_actions_addopen(actions, target, cString(source), O_RDWR, 0);
  }
  libc.posix_spawn_file_actions_addclosefrom_np(actions, streams.length);
  return actions;
}

/** No signal is ignored or blocked in the child, whatever the runner inherited. */
function newSessionAttributes(): Uint8Array {
  const attributes = new Uint8Array(OPAQUE_STRUCTURE_SIZE);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setsigdefault(attributes, new Uint8Array(128).fill(0xff));
  libc.posix_spawnattr_setflags(
    attributes,
    POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK,
  );
  return attributes;
}

/** A null-terminated array of pointers, in one buffer with the strings that it points to. */
function stringVector(strings: string[]): Uint8Array {
  const text = toBytes(strings.map((string) => string + "\0").join(""));
  const textOffset = 8 * (strings.length + 1);
  const vector = new Uint8Array(new ArrayBuffer(textOffset + text.length));
  vector.set(text, textOffset);
  const pointers = new BigUint64Array(vector.buffer, 0, strings.length);
  let address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(vector)) + BigInt(textOffset);
  for (const [index, string] of strings.entries()) {
    pointers[index] = address;
    address += BigInt(string.length + 1);
  }
  return vector;
}
