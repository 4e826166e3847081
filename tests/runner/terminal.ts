/** An interactive shell on a real pseudo-terminal, drawn by a headless xterm. */
import xterm from "@xterm/headless";
import { encodeUtf8, toBytes } from "./bytes.ts";
import { encodeKeys, splitKeys } from "./keys.ts";
import { cString, isReadable, libc, O_CLOEXEC, O_NOCTTY, O_NONBLOCK, O_RDWR, readChunk } from "./libc.ts";
import { awaitsTerminal, processesOfSession } from "./processes.ts";
import { DZSH, Sandbox, type Shell } from "./sandbox.ts";
import { DEFAULT_TIMEOUT } from "./script.ts";
import { Session } from "./session.ts";
import { styledRow } from "./styles.ts";
import { dropTrailingBlankLines } from "./test-file.ts";

export interface TerminalOptions {
  shell?: Shell;
  /** Runs after `PS1='$ '`. */
  zshrc?: string;
  /** Makes files in the home folder before the shell starts. */
  prepare?: (sandbox: Sandbox) => void;
  /** The whole argument list, by default `zsh -d`: no global start-up files. */
  arguments?: string[];
  columns?: number;
  rows?: number;
  timeout?: number;
}

/** The moment to wait for: a process reads the terminal, no process runs, or none at all. */
export type Moment = "reading" | "asleep" | "at once";

const TIOCSWINSZ = 0x5414n;
const LONGEST_PAUSE = 40;

export class Terminal {
  readonly sandbox: Sandbox;
  readonly session: Session;
  readonly emulator: xterm.Terminal;
  readonly #timeout: number;
  protected readonly master = libc.posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  readonly #device: string;
  /** Held open to see whether input is still queued. */
  readonly #slave: number;

  constructor(options: TerminalOptions = {}) {
    const { columns = 80, rows = 24 } = options;
    if (this.master < 0 || libc.grantpt(this.master) < 0 || libc.unlockpt(this.master) < 0) {
      throw new Error("cannot open a pseudo-terminal");
    }
    this.#device = Deno.UnsafePointerView.getCString(libc.ptsname(this.master)!);
    this.#slave = libc.open(cString(this.#device), O_RDWR | O_NOCTTY | O_CLOEXEC);
    this.#timeout = options.timeout ?? DEFAULT_TIMEOUT;
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true, logLevel: "off" });
    this.emulator.onData((answer) => libc.write(this.master, toBytes(answer), BigInt(answer.length)));
    this.resize(columns, rows);
    this.sandbox = new Sandbox(options.shell ?? DZSH);
    this.sandbox.write(".zshrc", toBytes(encodeUtf8(`PS1='$ '; ${options.zshrc ?? ""}\n`)));
    options.prepare?.(this.sandbox);
    this.session = new Session({
      program: this.sandbox.program,
      arguments: (options.arguments ?? ["zsh", "-d"]).map(encodeUtf8),
      environment: this.sandbox.environment,
      folder: this.sandbox.home,
      streams: [this.#device, 0, 0],
    });
  }

  /** Types text with `<Key>` names, waiting for `moment` before each piece. */
  async type(keys: string, moment: Moment = "reading"): Promise<void> {
    for (const piece of splitKeys(keys)) {
      await this.settle(moment);
      if (this.session.status !== undefined) throw this.#failure(`the shell ended before ${piece}`);
      await this.send(encodeKeys(encodeUtf8(piece), this.emulator.modes.applicationCursorKeysMode));
    }
  }

  /** Writes a byte string to the terminal at once. */
  async send(bytes: string): Promise<void> {
    let rest = toBytes(bytes);
    await this.waitFor("room for input", () => {
      rest = rest.subarray(Math.max(0, libc.write(this.master, rest, BigInt(rest.length))));
      return rest.length === 0;
    });
  }

  resize(columns: number, rows: number): void {
    this.emulator.resize(columns, rows);
    libc.ioctl(this.master, TIOCSWINSZ, new Uint16Array([rows, columns, 0, 0]));
  }

  /** Waits for `moment`, or for the shell's end, and draws all output up to then. */
  async settle(moment: Moment = "reading"): Promise<void> {
    // Output that is still to be drawn may hold a query, whose answer wakes the shell again.
    await this.waitFor(`the shell to be ${moment}`, () => this.isAt(moment) && !isReadable(this.master));
  }

  /** Draws output until `condition` holds, and throws with the screen when time runs out. */
  async waitFor(what: string, condition: () => boolean): Promise<void> {
    if (!await this.reaches(condition, this.#timeout)) throw this.#failure(`timed out waiting for ${what}`);
  }

  async waitForText(text: string): Promise<void> {
    await this.waitFor(text, () => this.lines().some((line) => line.includes(text)));
  }

  /** Draws output until `condition` holds, and tells whether it did in time. */
  async reaches(condition: () => boolean, timeout: number): Promise<boolean> {
    const deadline = Date.now() + timeout;
    for (let pause = 1;; pause = Math.min(pause * 1.5, LONGEST_PAUSE)) {
      const output = readChunk(this.master);
      if (output.length > 0) await new Promise<void>((drawn) => this.emulator.write(output, drawn));
      if (condition()) return true;
      if (Date.now() > deadline) return false;
      if (output.length > 0) pause = 1;
      else await new Promise((resume) => setTimeout(resume, pause));
    }
  }

  /** The visible rows, without trailing blanks or trailing empty rows. */
  lines({ styles = false } = {}): string[] {
    const { cols, rows, buffer: { active } } = this.emulator;
    const lines = Array.from({ length: rows }, (_, index) => active.getLine(active.baseY + index)!)
      .map((row) =>
        (styles ? styledRow(row, cols) : row.translateToString(true, 0, cols)).replace(/ +$/, "")
      );
    dropTrailingBlankLines(lines);
    return lines;
  }

  /** Counted from 1. */
  get cursor(): { row: number; column: number } {
    const { cursorX, cursorY } = this.emulator.buffer.active;
    return { row: cursorY + 1, column: cursorX + 1 };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.session.close();
    libc.close(this.#slave);
    libc.close(this.master);
    this.emulator.dispose();
    this.sandbox[Symbol.dispose]();
  }

  protected isAt(moment: Moment): boolean {
    if (moment === "at once" || this.session.status !== undefined) return true;
    // Polling makes the kernel deliver what was typed, so a reader that is blocked afterwards has read it all.
    const inputIsQueued = isReadable(this.#slave);
    const { pid } = this.session;
    if (moment === "asleep") {
      // The second look catches a process that woke another and fell asleep during the first.
      const look = () => processesOfSession(pid).map((process) => process.pid + process.state).join();
      const first = look();
      return !/[RD]/.test(first) && look() === first;
    }
    if (inputIsQueued) return false;
    if (awaitsTerminal(pid, this.#device)) return true;
    if (Deno.readTextFileSync(`/proc/${pid}/stat`).includes(") R ")) return false;
    // A suspended process still shows the call that it was in.
    return processesOfSession(pid).some((process) =>
      process.state === "S" && awaitsTerminal(process.pid, this.#device)
    );
  }

  #failure(message: string): Error {
    return new Error([`${message}; the screen:`, ...this.lines().map((line) => `| ${line}`)].join("\n"));
  }
}
