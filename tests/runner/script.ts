/** Runs one script as `zsh -f -c SCRIPT` and captures what it does. */
import { fromBytes } from "./bytes.ts";
import { becomesReadable, libc, O_CLOEXEC, readChunk } from "./libc.ts";
import { DZSH, Sandbox, type Shell } from "./sandbox.ts";
import { Session } from "./session.ts";

/** The streams are byte strings. */
export interface Outcome {
  stdout: string;
  stderr: string;
  status: number;
}

export const DEFAULT_TIMEOUT = 30_000;
/** How long the shell's children may keep its output open after it has ended. */
const LINGER = 3_000;
const MOST_OUTPUT = 16 << 20;

/** `script` is a byte string. Throws when the shell runs out of time or floods its output. */
export async function runScript(
  script: string,
  shell: Shell = DZSH,
  timeout = DEFAULT_TIMEOUT,
): Promise<Outcome> {
  using sandbox = new Sandbox(shell);
  const [output, errors] = [openPipe(), openPipe()];
  const session = new Session({
    program: sandbox.program,
    arguments: ["zsh", "-f", "-c", script],
    environment: sandbox.environment,
    folder: sandbox.home,
    streams: ["/dev/null", output[1], errors[1]],
  });
  libc.close(output[1]);
  libc.close(errors[1]);
  let deadline = Date.now() + timeout;
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    session.kill();
  }, timeout);
  const exited = session.exited.finally(() => {
    clearTimeout(timer);
    deadline = Date.now() + LINGER;
  });
  const collect = (pipe: Int32Array) => readToEnd(pipe[0], () => Date.now() > deadline);
  const [stdout, stderr, status] = await Promise.all([collect(output), collect(errors), exited]);
  await session.close();
  if (timedOut) {
    throw new Error(
      `no end after ${timeout / 1000} s; last output:\n${stdout.slice(-500)}${stderr.slice(-500)}`,
    );
  }
  if (Math.max(stdout.length, stderr.length) > MOST_OUTPUT) throw new Error("too much output");
  return { stdout, stderr, status };
}

function openPipe(): Int32Array {
  const ends = new Int32Array(2);
  if (libc.pipe2(ends, O_CLOEXEC) < 0) throw new Error("cannot make a pipe");
  return ends;
}

async function readToEnd(descriptor: number, isLate: () => boolean): Promise<string> {
  let text = "";
  while (text.length <= MOST_OUTPUT && !isLate()) {
    if (!await becomesReadable(descriptor, 250)) continue;
    const bytes = readChunk(descriptor);
    if (bytes.length === 0) break;
    text += fromBytes(bytes);
  }
  libc.close(descriptor);
  return text;
}
