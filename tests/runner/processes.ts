/** What /proc tells about the processes under test. */
import { POLLIN } from "./libc.ts";

export interface Process {
  pid: number;
  /** `R` running, `S` asleep, `T` stopped, `Z` ended, and so on. */
  state: string;
  session: number;
}

/** A shorter wait on the terminal, such as KEYTIMEOUT, is left to run out. */
const PATIENT_SECONDS = 2;

const SYSTEM_CALLS: Record<string, string> = Deno.build.arch === "x86_64"
  ? { 0: "read", 7: "poll", 271: "ppoll", 23: "select", 270: "select" }
  : { 63: "read", 73: "ppoll", 72: "select" };

export function processesOfSession(session: number): Process[] {
  const processes = [];
  for (const { name } of Deno.readDirSync("/proc")) {
    const stat = /^\d/.test(name) ? unlessGone(() => Deno.readTextFileSync(`/proc/${name}/stat`)) : undefined;
    if (!stat) continue;
    const [state, , , itsSession] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (Number(itsSession) === session) processes.push({ pid: Number(name), state, session });
  }
  return processes;
}

/** Whether the process is blocked until input arrives on the terminal. */
export function awaitsTerminal(pid: number, terminal: string): boolean {
  const isTerminal = (descriptor: number) =>
    [terminal, "/dev/tty"].includes(Deno.readLinkSync(`/proc/${pid}/fd/${descriptor}`));
  const currentCall = () => Deno.readTextFileSync(`/proc/${pid}/syscall`);
  return unlessGone(() => {
    const call = currentCall();
    return awaitedDescriptors(pid, call).some(isTerminal) && currentCall() === call;
  }) ?? false;
}

function awaitedDescriptors(pid: number, call: string): number[] {
  const [number, ...words] = call.split(" ");
  const name = SYSTEM_CALLS[number];
  if (name === undefined) return [];
  const [first, second, third, , fifth] = words.map(BigInt);
  const isPatient = (timeout: bigint) =>
    timeout === 0n || readMemory(pid, timeout, 8).getBigInt64(0, true) >= PATIENT_SECONDS;
  if (name === "read") return [Number(BigInt.asIntN(32, first))];
  if (name === "select") return isPatient(fifth) ? selectedDescriptors(pid, second, Number(first)) : [];
  const patient = name === "ppoll" ? isPatient(third) : BigInt.asUintN(32, third) >= PATIENT_SECONDS * 1000;
  return patient ? polledDescriptors(pid, first, Number(second)) : [];
}

function polledDescriptors(pid: number, address: bigint, count: number): number[] {
  const entries = readMemory(pid, address, 8 * count);
  return Array.from({ length: count }, (_, index) => 8 * index)
    .filter((offset) => entries.getInt16(offset + 4, true) & POLLIN)
    .map((offset) => entries.getInt32(offset, true))
    .filter((descriptor) => descriptor >= 0);
}

function selectedDescriptors(pid: number, address: bigint, count: number): number[] {
  if (address === 0n) return [];
  const bits = readMemory(pid, address, Math.ceil(count / 8));
  return Array.from({ length: count }, (_, descriptor) => descriptor)
    .filter((descriptor) => bits.getUint8(descriptor >> 3) & (1 << (descriptor & 7)));
}

function readMemory(pid: number, address: bigint, length: number): DataView {
  const bytes = new Uint8Array(length);
  using memory = Deno.openSync(`/proc/${pid}/mem`);
  memory.seekSync(address, Deno.SeekMode.Start);
  memory.readSync(bytes);
  return new DataView(bytes.buffer);
}

/** A process may end, or move on, between any two looks at it. */
function unlessGone<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
