/** The parameters that describe the terminal. */
import { close, isTerminal } from "../../sys/descriptors.ts";
import { stat } from "../../sys/file-status.ts";
import { open } from "../../sys/files.ts";
import { Open } from "../../sys/platform.ts";
import { terminalName, type WindowSize, windowSize } from "../../sys/terminal.ts";
import { Attribute, Type } from "../parameter.ts";
import { findParameter } from "../scope.ts";
import { type ParameterTable, preset, specialInteger, storedSpecial } from "../special.ts";

export interface Terminal {
  readonly path: string;
  readonly size: WindowSize | undefined;
}

/** The terminal of standard input or output, or else the controlling one. */
export function findTerminal(): Terminal | undefined {
  const standard = [0, 1].find(isTerminal);
  const fd = standard ?? open("/dev/tty", Open.O_RDWR | Open.O_NOCTTY);
  if (fd < 0) return undefined;
  const terminal = { path: terminalName(fd) ?? "/dev/tty", size: windowSize(fd) };
  if (standard === undefined) close(fd);
  return terminal;
}

/** Sets `LINES` and `COLUMNS`. Where the terminal does not know its size, they keep theirs or get the usual. */
export function noteWindowSize(size: WindowSize | undefined): void {
  noteDimension("LINES", size?.lines, 24);
  noteDimension("COLUMNS", size?.columns, 80);
}

function noteDimension(name: string, measured: number | undefined, usual: number): void {
  const parameter = findParameter(name);
  if (parameter?.type !== Type.Integer) return;
  if (measured || Number(parameter.read()) <= 0) parameter.write(measured || usual);
}

function idleSeconds(terminal: Terminal | undefined): number {
  const status = terminal && stat(terminal.path);
  return status === undefined ? -1 : Math.floor(Date.now() / 1000) - status.accessed.seconds;
}

export function terminalParameters(terminal: Terminal | undefined): ParameterTable {
  return {
    COLUMNS: storedSpecial(0),
    KEYTIMEOUT: preset(40),
    LINES: storedSpecial(0),
    LISTMAX: preset(100),
    TERM: storedSpecial("", Attribute.Unset),
    TERMINFO: storedSpecial("", Attribute.Unset),
    TERMINFO_DIRS: storedSpecial("", Attribute.Unset),
    TTYIDLE: specialInteger({ get: () => idleSeconds(terminal) }),
    WORDCHARS: storedSpecial("*?_-.[]~=/&;!#$%^(){}<>"),
    ZLE_RPROMPT_INDENT: storedSpecial(1, Attribute.Unset),
  };
}
