/** zsh/stat: `zstat`, a front end to the `stat` system call. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { assignAssociation, assignReference } from "../expand/reference.ts";
import { errorText } from "../state/diagnostics.ts";
import { requireOwnProcess } from "../state/journal.ts";
import {
  type FileStatus,
  fstat,
  hasType,
  lstat,
  stat as follow,
  type Timestamp,
} from "../sys/file-status.ts";
import { readLink } from "../sys/files.ts";
import { Mode } from "../sys/platform.ts";
import { groupById, userById } from "../sys/users.ts";
import { leadingNumber, wholeNumber } from "../text/number.ts";
import { formatTime } from "../text/time-format.ts";
import { optionsIn } from "./arguments.ts";
import type { Module } from "./module.ts";

const DEFAULT_TIME_FORMAT = "%a %b %e %k:%M:%S %Z %Y";
/** By the top four bits of a mode. */
const TYPE_LETTERS = "?pc?d?b?-?l?s???";

/** As in the first column of `ls -l`. */
function describeMode(mode: number): string {
  const triple = (bits: number, special: number, letter: string): string => {
    const execute = mode & special ? letter.toUpperCase() + letter : "-x";
    return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + execute[bits & 1];
  };
  return TYPE_LETTERS[mode >> 12] + triple(mode >> 6, Mode.S_ISUID, "s") +
    triple(mode >> 3, Mode.S_ISGID, "s") +
    triple(mode, Mode.S_ISVTX, "t");
}

/** The raw value, the readable one, or both, as the options ask. */
function present(call: Call, raw: number | string, readable: () => string | undefined): string {
  if (!call.hasAny("rsgF")) return `${raw}`;
  const text = readable() ?? `${raw}`;
  return call.has("r") ? `${raw} (${text})` : text;
}

function presentTime(call: Call, { seconds, nanoseconds }: Timestamp): string {
  const format = call.value("F") ?? DEFAULT_TIME_FORMAT;
  return present(
    call,
    seconds,
    () => formatTime(format, seconds, nanoseconds, call.has("g") ? "GMT0" : undefined),
  );
}

type Element = (status: FileStatus, call: Call, path: string) => string | number;

const ELEMENTS: Readonly<Record<string, Element>> = {
  device: ({ device }) => device,
  inode: ({ inode }) => inode,
  mode: ({ mode }, call) =>
    present(call, call.has("o") ? `0${mode.toString(8)}` : mode, () => describeMode(mode)),
  nlink: ({ links }) => links,
  uid: ({ uid }, call) => present(call, uid, () => userById(uid)?.name),
  gid: ({ gid }, call) => present(call, gid, () => groupById(gid)?.name),
  rdev: ({ specialDevice }) => specialDevice,
  size: ({ size }) => size,
  atime: ({ accessed }, call) => presentTime(call, accessed),
  mtime: ({ modified }, call) => presentTime(call, modified),
  ctime: ({ changed }, call) => presentTime(call, changed),
  blksize: ({ blockSize }) => blockSize,
  blocks: ({ blocks }) => blocks,
  link: (status, _call, path) => hasType(status, Mode.S_IFLNK) ? readLink(path) ?? "" : "",
};
const ELEMENT_NAMES = Object.keys(ELEMENTS);

/** The options that take an argument, and what to call it when it is missing. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  A: "parameter name",
  H: "parameter name",
  f: "file descriptor",
  F: "time format",
};

/** Leaves the options and the files in `call`, and returns the element that `+name` picks. */
function parseArguments(call: Call): string | undefined {
  const words = [...call.operands];
  let picked: string | undefined;
  while (words[0]?.[0] === "-" || words[0]?.[0] === "+") {
    const endsOptions = words[0].length === 1 || "-+".includes(words[0][1]);
    if (!endsOptions && words[0][0] === "+" && picked !== undefined) break;
    const word = words.shift()!;
    if (endsOptions) break;
    if (word[0] === "+") picked = elementNamed(call, word.slice(1));
    else readOptions(call, word, words);
  }
  call.operands = words;
  return picked;
}

function readOptions(call: Call, word: string, following: string[]): void {
  for (const { letter, takeArgument } of optionsIn(word, following)) {
    if ("glLnNorstT".includes(letter)) call.setOption(letter, "-");
    else if (ARGUMENTS[letter] === undefined) call.refuse(`bad option: -${letter}`);
    else call.setOption(letter, "-", takeArgument() ?? call.refuse(`missing ${ARGUMENTS[letter]}`));
  }
}

function elementNamed(call: Call, prefix: string): string {
  const names = ELEMENT_NAMES.filter((name) => name.startsWith(prefix));
  if (names.length === 1) return names[0];
  return call.refuse(`${prefix}: ${names.length === 0 ? "no such" : "ambiguous"} stat element`);
}

class Report {
  private readonly names: readonly string[];
  private readonly showsFile: boolean;
  private readonly showsLabels: boolean;

  constructor(private readonly call: Call, private readonly picked: string | undefined) {
    const prints = !call.hasAny("AH");
    this.names = picked === undefined ? ELEMENT_NAMES : [picked];
    this.showsFile = !call.hasAny("Nf") && (call.has("n") || (prints && call.operands.length > 1));
    this.showsLabels = !call.has("T") && (call.has("t") || (prints && picked === undefined));
  }

  /** Warns of a failure. With `-f`, `file` is the descriptor. */
  statusOf(file: string): FileStatus | undefined {
    const { call } = this;
    const examine = call.has("L") || this.picked === "link" ? lstat : follow;
    const status = call.has("f") ? fstat(leadingNumber(file)) : examine(file);
    if (status === undefined) call.error(`${file}: ${errorText()}`);
    return status;
  }

  print(files: readonly string[]): number {
    let result = 0;
    files.forEach((file, index) => {
      const status = this.statusOf(file);
      if (status === undefined) return result = 1;
      if (this.showsFile) this.call.write(this.picked ? `${file} ` : `${file}:\n`);
      this.call.writeLine(this.fields(status, file).join("\n"));
      if (!this.picked && index + 1 < files.length) this.call.write("\n");
    });
    return result;
  }

  toArray(files: readonly string[], target: string): number {
    const elements: string[] = [];
    for (const file of files) {
      const status = this.statusOf(file);
      if (status === undefined) return 1;
      if (this.showsFile) elements.push(file);
      elements.push(...this.fields(status, file));
    }
    assignReference(target, elements);
    return 0;
  }

  toAssociation(files: readonly string[], target: string): number {
    if (files.length > 1) return this.call.error("only one file allowed with -H");
    const status = this.statusOf(files[0]);
    if (status === undefined) return 1;
    const fields = this.fields(status, files[0]);
    const pairs = this.names.flatMap((name, index) => [name, fields[index]]);
    assignAssociation(target, this.showsFile ? ["name", files[0], ...pairs] : pairs);
    return 0;
  }

  private fields(status: FileStatus, file: string): string[] {
    const labelWidth = this.picked || this.call.has("A") ? 0 : 8;
    return this.names.map((name) =>
      (this.showsLabels ? `${name} `.padEnd(labelWidth) : "") + ELEMENTS[name](status, this.call, file)
    );
  }
}

function filesOf(call: Call): readonly string[] {
  const descriptor = call.value("f");
  if (descriptor === undefined) {
    return call.operands.length > 0 ? call.operands : call.refuse("no files given");
  }
  if (wholeNumber(descriptor) === undefined) call.refuse("bad file descriptor");
  if (call.operands.length > 0) call.refuse("no files allowed with -f");
  // An in-process subshell has no real standard output.
  requireOwnProcess();
  return [descriptor];
}

const zstat: Builtin = {
  undoable: true,
  run(call) {
    const report = new Report(call, parseArguments(call));
    const [array, association] = [call.value("A"), call.value("H")];
    if (array !== undefined && association !== undefined) return call.error("both array and hash requested");
    if (call.has("l")) {
      if (array === undefined) call.writeLine(ELEMENT_NAMES.join(" "));
      else assignReference(array, [...ELEMENT_NAMES]);
      return 0;
    }
    if (association !== undefined) return report.toAssociation(filesOf(call), association);
    return array === undefined ? report.print(filesOf(call)) : report.toArray(filesOf(call), array);
  },
};

export const stat: Module = { builtins: { stat: zstat, zstat } };
