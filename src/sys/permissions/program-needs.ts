/** What a program needs in order to load, beyond the system's libraries. */
import { toBytes } from "../bytes.ts";
import { close, read, seek } from "../descriptors.ts";
import { hasType } from "../file-status.ts";
import { open, readDirectory } from "../files.ts";
import { Mode, Open, Seek } from "../platform.ts";
import { locate, type Subject } from "./location.ts";

const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const PT_INTERP = 3;
const DT_NEEDED = 1;
const DT_STRTAB = 5;
const DT_RPATH = 15;
const DT_RUNPATH = 29;
const SEGMENT_SIZE = 56;
const ELF64 = "\x7fELF\x02";

interface Needs {
  /** Programs that the kernel, or `env`, runs in order to run this one. */
  readonly interpreters: string[];
  /** Where the libraries may be that it keeps in folders of its own. */
  readonly libraries: string[];
}

type Reader = (offset: number, size: number) => string;

/** The rows of a table of 64-bit words. */
function rowsOf(text: string, size: number): number[][] {
  const words = new BigUint64Array(toBytes(text).buffer, 0, Math.floor(text.length / size) * size / 8);
  const width = size / 8;
  return Array.from(
    { length: words.length / width },
    (_, row) => [...words.subarray(row * width, (row + 1) * width)].map(Number),
  );
}

function elfNeeds(path: string, readAt: Reader): Needs {
  const header = new DataView(toBytes(readAt(0, 64).padEnd(64, "\0")).buffer);
  const table = readAt(header.getUint32(32, true), header.getUint16(56, true) * SEGMENT_SIZE);
  const segments = rowsOf(table, SEGMENT_SIZE)
    .map(([kind, offset, address, , size]) => ({ type: kind % 2 ** 32, offset, address, size }));
  const ofType = (wanted: number) => segments.filter(({ type }) => type === wanted);
  const textAt = (offset: number): string => readAt(offset, 4096).split("\0", 1)[0];

  const dynamic = ofType(PT_DYNAMIC).flatMap(({ offset, size }) => rowsOf(readAt(offset, size), 16));
  const values = (...tags: number[]): number[] =>
    dynamic.filter(([tag]) => tags.includes(tag)).map(([, value]) => value);
  const [strings] = values(DT_STRTAB);
  const holder = ofType(PT_LOAD).find(({ address, size }) => strings >= address && strings < address + size);
  const texts = (...tags: number[]): string[] =>
    holder ? values(...tags).map((index) => textAt(holder.offset + strings - holder.address + index)) : [];
  const origin = path.slice(0, path.lastIndexOf("/"));
  const folders = texts(DT_RPATH, DT_RUNPATH).flatMap((list) =>
    list.replace(/\$\{?ORIGIN\}?/g, () => origin).split(":")
  );
  return {
    interpreters: ofType(PT_INTERP).map(({ offset }) => textAt(offset)),
    libraries: texts(DT_NEEDED).flatMap((name) => folders.map((folder) => `${folder}/${name}`)),
  };
}

function scriptNeeds(head: string, findProgram: (name: string) => string[]): Needs {
  const [interpreter, ...words] = head.slice(2).split("\n", 1)[0].trim().split(/[ \t]+/);
  const named = interpreter.endsWith("/env") ? words.find((word) => !/^-|=/.test(word)) : undefined;
  return { interpreters: [interpreter, ...named ? findProgram(named).slice(0, 1) : []], libraries: [] };
}

function directNeeds(path: string, findProgram: (name: string) => string[]): Needs | undefined {
  const fd = open(path, Open.O_RDONLY | Open.O_CLOEXEC);
  if (fd < 0) return undefined;
  const readAt: Reader = (offset, size) =>
    Number.isSafeInteger(offset) && seek(fd, offset, Seek.SEEK_SET) >= 0 && read(fd, size) || "";
  const head = readAt(0, 256);
  let needs: Needs | undefined;
  if (head.startsWith("#!")) needs = scriptNeeds(head, findProgram);
  else if (head.startsWith(ELF64)) needs = elfNeeds(path, readAt);
  close(fd);
  return needs;
}

/** A granted folder stands for the programs that lie directly in it. */
function filesOf(granted: Subject): Subject[] {
  if (!hasType(granted.status, Mode.S_IFDIR)) return [granted];
  const files = readDirectory(granted.path)?.filter(({ type }) => type !== Mode.S_IFLNK) ?? [];
  return files.map(({ name }) => locate(`${granted.path}/${name}`));
}

/** Call it before the script runs: one that could rewrite a program would otherwise choose what it "needs". */
export function needsOf(
  programs: readonly Subject[],
  findProgram: (name: string) => string[],
): Record<keyof Needs, Subject[]> {
  const found = { interpreters: [] as Subject[], libraries: [] as Subject[] };
  const queue = programs.flatMap(filesOf).filter(({ status }) => hasType(status, Mode.S_IFREG));
  for (const { path } of queue) {
    const needs = directNeeds(path, findProgram);
    for (const kind of ["interpreters", "libraries"] as const) {
      for (const subject of needs?.[kind].map(locate) ?? []) {
        if (!hasType(subject.status, Mode.S_IFREG) || queue.some((known) => known.path === subject.path)) {
          continue;
        }
        // Whoever wrote the program chose these names, so they must be what they are said to be.
        const isGenuine = kind === "interpreters"
          ? subject.status!.mode & 0o111
          : /\.so(\.\d+)*$/.test(subject.path);
        if (!isGenuine) continue;
        found[kind].push(subject);
        queue.push(subject);
      }
    }
  }
  return found;
}
