/** Reading the server's replies (RFC 959, section 4.2), and showing those that `ZFTP_VERBOSE` asks for. */
import { writeTo } from "../../state/output.ts";
import { getScalar } from "../../state/values.ts";
import type { Channel } from "./channel.ts";

/** The bytes of the Telnet protocol, which the control connection speaks. */
export const TELNET = {
  dataMark: "\xf2",
  interrupt: "\xf4",
  will: "\xfb",
  wont: "\xfc",
  do: "\xfd",
  dont: "\xfe",
  command: "\xff",
} as const;

const REFUSALS: Readonly<Record<string, string>> = { [TELNET.will]: TELNET.dont, [TELNET.do]: TELNET.wont };

/** More of a line than this is dropped. */
const LONGEST_LINE = 8192;

export class Reply {
  readonly code: number;
  readonly text: string;

  /** `line` is the last of the reply. Without one, this stands for a reply that never came. */
  constructor(readonly line = "") {
    this.code = Number(line.slice(0, 3)) || 0;
    this.text = line.slice(4);
  }

  /** Done, or begun. */
  get isPositive(): boolean {
    return this.code >= 100 && this.code < 300;
  }

  get wantsMore(): boolean {
    return this.code >= 300 && this.code < 400;
  }

  /** The server does not know the command. */
  get isUnsupported(): boolean {
    return this.code >= 500 && this.code <= 504;
  }
}

/** Refuses every Telnet option. Returns the text that the command stands for, if any. */
function answerTelnet(channel: Channel): string {
  const verb = channel.read(1) ?? "";
  if (verb === TELNET.command) return verb;
  const option = verb >= TELNET.will ? channel.read(1) : undefined;
  if (option && verb in REFUSALS) channel.write(TELNET.command + REFUSALS[verb] + option);
  return "";
}

/** It never reads ahead, since subshells share the connection. */
function readLine(channel: Channel): string | undefined {
  let line = "";
  for (let byte = channel.readExactly(1); byte !== "\n"; byte = channel.readExactly(1)) {
    if (byte === undefined) return undefined;
    if (line.length < LONGEST_LINE) line += byte === TELNET.command ? answerTelnet(channel) : byte;
  }
  return line.replace(/\r$/, "").replaceAll("\r\0", "\r");
}

function show(line: string, code: string, isLast: boolean): void {
  const verbosity = getScalar("ZFTP_VERBOSE") ?? "";
  if (verbosity.includes(code[0])) writeTo(2, `${line}\n`);
  else if (verbosity.includes("0") && !isLast) {
    writeTo(2, `${line.replace(new RegExp(`^(${code}-| {4})`), "")}\n`);
  }
}

/** `undefined` if the connection ends or fails first, and a reply without a code if the server speaks no FTP. */
export function readReply(channel: Channel): Reply | undefined {
  let code: string | undefined;
  for (let line = readLine(channel); line !== undefined; line = readLine(channel)) {
    if (code === undefined && !/^\d{3}/.test(line)) return new Reply();
    const isLast = code === undefined ? line[3] !== "-" : `${line} `.startsWith(`${code} `);
    show(line, code ??= line.slice(0, 3), isLast);
    if (isLast) return new Reply(line);
  }
  return undefined;
}
