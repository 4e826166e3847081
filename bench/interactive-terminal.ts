/** A shell on a pseudo-terminal, whose answers to keys are timed. */
import { encodeUtf8, toBytes } from "../tests/runner/bytes.ts";
import { encodeKeys } from "../tests/runner/keys.ts";
import { isReadable, libc, readChunk } from "../tests/runner/libc.ts";
import { Terminal, type TerminalOptions } from "../tests/runner/terminal.ts";

export interface Timing {
  /** Seconds until the last output before the shell wanted keys again. */
  elapsed: number;
  /** Seconds of processor time, in the shell and the children that it waited for. */
  cpu: number;
}

/** In milliseconds. */
const QUIET = 2;
const LONGEST_ANSWER = 120_000;
const TICKS_PER_SECOND = 100;

export class TimedTerminal extends Terminal {
  readonly #started: number;

  constructor(options: TerminalOptions) {
    let started = 0;
    super({
      timeout: LONGEST_ANSWER,
      ...options,
      prepare(sandbox) {
        options.prepare?.(sandbox);
        started = performance.now();
      },
    });
    this.#started = started;
  }

  /** The time to the first prompt. Call it straight after the constructor. */
  timeStart(): Promise<Timing> {
    return this.#awaitAnswer(this.#started, 0);
  }

  /** Sends text with `<Key>` names in one write. */
  async time(keys: string): Promise<Timing> {
    await this.settle();
    const bytes = toBytes(encodeKeys(encodeUtf8(keys), this.emulator.modes.applicationCursorKeysMode));
    const [cpu, sent] = [this.#processorTime(), performance.now()];
    libc.write(this.master, bytes, BigInt(bytes.length));
    return this.#awaitAnswer(sent, cpu);
  }

  /** Blocks, and draws only afterwards, so that neither the event loop nor the emulator is in the time. */
  async #awaitAnswer(since: number, cpuBefore: number): Promise<Timing> {
    const output = [];
    let answered = since;
    do {
      while (isReadable(this.master, QUIET)) {
        answered = performance.now();
        output.push(readChunk(this.master));
      }
      if (performance.now() - since > LONGEST_ANSWER) throw new Error("the shell does not answer");
    } while (!this.isAt("reading") || isReadable(this.master));
    const timing = { elapsed: (answered - since) / 1000, cpu: this.#processorTime() - cpuBefore };
    for (const chunk of output) await new Promise<void>((drawn) => this.emulator.write(chunk, drawn));
    return timing;
  }

  #processorTime(): number {
    const read = (name: string) => Deno.readTextFileSync(`/proc/${this.session.pid}/${name}`);
    const childTicks = read("stat").split(") ")[1].split(" ").slice(13, 15).map(Number);
    return parseInt(read("schedstat")) / 1e9 + (childTicks[0] + childTicks[1]) / TICKS_PER_SECOND;
  }
}
