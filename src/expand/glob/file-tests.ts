/** The qualifiers that select files. */
import { setScalar, unsetParameter } from "../../state/assignment.ts";
import { attempt, fail } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { findParameter } from "../../state/scope.ts";
import { elementsOf } from "../../state/values.ts";
import type { FileStatus } from "../../sys/file-status.ts";
import { readDirectory } from "../../sys/files.ts";
import { Mode } from "../../sys/platform.ts";
import { effectiveGroupId, effectiveUserId, groupByName, userByName } from "../../sys/users.ts";
import { executor } from "../executor.ts";
import type { FoundFile } from "./found-file.ts";
import type { QualifierReader } from "./qualifier-text.ts";

/** With `follows`, it looks at the target of a symbolic link. */
export type FileTest = (file: FoundFile, follows: boolean) => boolean;

const TYPES: Readonly<Record<string, Mode>> = {
  "/": Mode.S_IFDIR,
  ".": Mode.S_IFREG,
  "@": Mode.S_IFLNK,
  "=": Mode.S_IFSOCK,
  "p": Mode.S_IFIFO,
};

const PERMISSIONS: Readonly<Record<string, number>> = {
  r: 0o400,
  w: 0o200,
  x: 0o100,
  A: 0o40,
  I: 0o20,
  E: 0o10,
  R: 0o4,
  W: 0o2,
  X: 0o1,
  s: Mode.S_ISUID,
  S: Mode.S_ISGID,
  t: Mode.S_ISVTX,
};

const DAY = 86400;
const TIME_UNITS: Readonly<Record<string, number>> = {
  s: 1,
  m: 60,
  h: 3600,
  d: DAY,
  w: 7 * DAY,
  M: 30 * DAY,
};
const SIZE_UNITS: Readonly<Record<string, number>> = {
  p: 512,
  k: 2 ** 10,
  m: 2 ** 20,
  g: 2 ** 30,
  t: 2 ** 40,
};
export const TIMES = { a: "accessed", m: "modified", c: "changed" } as const;

/** Reads the operands of the qualifier `letter`. Gives `undefined` if it is no test. */
export function readFileTest(letter: string, reader: QualifierReader): FileTest | undefined {
  if (Object.hasOwn(TYPES, letter)) return hasType(TYPES[letter]);
  if (Object.hasOwn(PERMISSIONS, letter)) return onStatus(({ mode }) => (mode & PERMISSIONS[letter]) !== 0);
  switch (letter) {
    case "*":
      return (file, follows) => file.typeMark(follows) === "*";
    case "%":
      return readDeviceTest(reader);
    case "F":
      return (file, follows) =>
        file.type(follows) === Mode.S_IFDIR && (readDirectory(file.path)?.length ?? 0) > 0;
    case "f":
      return readModeTest(reader);
    case "d":
      return hasValue("device", reader.takeNumber());
    case "U":
      return hasValue("uid", effectiveUserId());
    case "G":
      return hasValue("gid", effectiveGroupId());
    case "u":
      return hasValue(
        "uid",
        readOwner(letter, reader, (name) => userByName(name)?.uid ?? fail(`unknown username '${name}'`)),
      );
    case "g":
      return hasValue(
        "gid",
        readOwner(letter, reader, (name) => groupByName(name)?.gid ?? fail("unknown group")),
      );
    case "l":
      return readComparison(reader, ({ links }) => links);
    case "L": {
      const unit = SIZE_UNITS[reader.takeOneOf("pkmgtPKMGT").toLowerCase()] ?? 1;
      return readComparison(reader, ({ size }) => Math.ceil(size / unit));
    }
    case "a":
    case "m":
    case "c": {
      const unit = TIME_UNITS[reader.takeOneOf("smhdwM")] ?? DAY;
      const now = Math.floor(Date.now() / 1000);
      return readComparison(reader, (status) => Math.trunc((now - status[TIMES[letter]].seconds) / unit));
    }
    case "e":
    case "+":
      return satisfiesCode(reader.takeString(letter));
  }
  return undefined;
}

function hasType(type: Mode): FileTest {
  return (file, follows) => file.type(follows) === type;
}

function onStatus(test: (status: FileStatus) => boolean): FileTest {
  return (file, follows) => {
    const status = file.status(follows);
    return status !== undefined && test(status);
  };
}

function hasValue(field: "device" | "uid" | "gid", value: number): FileTest {
  return onStatus((status) => status[field] === value);
}

function readDeviceTest(reader: QualifierReader): FileTest {
  const kind = reader.takeOneOf("bc");
  if (kind !== "") return hasType(kind === "b" ? Mode.S_IFBLK : Mode.S_IFCHR);
  return (file, follows) => file.type(follows) === Mode.S_IFBLK || file.type(follows) === Mode.S_IFCHR;
}

function readOwner(letter: string, reader: QualifierReader, lookUp: (name: string) => number): number {
  if (/\d/.test(reader.peek())) return reader.takeNumber();
  return lookUp(reader.takeDelimited() ?? fail(`missing delimiter for '${letter}' glob qualifier`));
}

/** `n`, `-n` for less, or `+n` for more. */
function readComparison(reader: QualifierReader, measure: (status: FileStatus) => number): FileTest {
  const sign = reader.takeOneOf("+-");
  const order = sign === "+" ? 1 : sign === "-" ? -1 : 0;
  const reference = reader.takeNumber();
  return onStatus((status) => Math.sign(measure(status) - reference) === order);
}

const MODE_CLASSES: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const MODE_RIGHTS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

function readModeTest(reader: QualifierReader): FileTest {
  const specification = reader.takeMatch(/^(?=[-+=?0-7])[-+=]?[0-7?]*/) || reader.takeDelimited();
  let required = 0;
  let forbidden = 0;
  for (const part of (specification ?? "").split(",")) {
    const { operator, bits, scope } = parseModePart(part) ?? fail("invalid mode specification");
    if (operator !== "-") required |= bits;
    if (operator !== "+") forbidden |= operator === "-" ? bits : scope & ~bits;
  }
  return onStatus(({ mode }) => (mode & required) === required && (mode & forbidden) === 0);
}

/** `scope` has the bits that the part says anything about. */
function parseModePart(part: string): { operator: string; bits: number; scope: number } | undefined {
  const [, classes, operator, rights] = /^([ugoa]*)([-+=]?)(.*)$/s.exec(part)!;
  if (part === "" || !(classes === "" ? /^[0-7?]*$/ : /^[rwxst0-7]*$/).test(rights)) return undefined;
  if (classes === "") {
    const octal = (digits: string): number => parseInt(`0${digits}`, 8) & 0o7777;
    return {
      operator,
      bits: octal(rights.replaceAll("?", "0")),
      scope: octal(rights.replace(/\d/g, "7").replaceAll("?", "0")),
    };
  }
  const scope = [...classes].reduce((bits, letter) => bits | MODE_CLASSES[letter], 0);
  const bits = [...rights].reduce(
    (bits, letter) => bits | (MODE_RIGHTS[letter] ?? Number(letter) * 0o111),
    0,
  );
  return { operator, bits: bits & scope, scope };
}

/** Runs a qualifier's code with `REPLY` set, and gives its status. Neither that nor an error in it outlasts it. */
export function runOnWord(code: string, word: string, context: "globqual" | "globsort"): number {
  const { status } = execution;
  setScalar("REPLY", word);
  const result = attempt(() => executor.evaluate(code, context)) ?? 1;
  execution.status = status;
  return result;
}

function satisfiesCode(code: string): FileTest {
  return (file) => {
    unsetParameter("reply");
    const status = runOnWord(code, file.word, "globqual");
    const answer = findParameter("reply") ?? findParameter("REPLY");
    file.replacements = answer && [...elementsOf(answer)];
    return status === 0;
  };
}
