/** The tests of files that `[[ ... ]]` and `test` share. */
import { evaluateIndex } from "../arith/evaluate.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { standardOutput } from "../state/output.ts";
import { isTerminal } from "../sys/descriptors.ts";
import { compareTimes, type FileStatus, hasType, isSameFile, lstat, stat } from "../sys/file-status.ts";
import { canAccess } from "../sys/files.ts";
import { Access, Mode } from "../sys/platform.ts";
import { effectiveGroupId, effectiveUserId } from "../sys/users.ts";
import { clampToInt } from "../text/number.ts";

type FileTest = (operand: string) => boolean;

/** Captured output has no descriptor to examine until the subshell is a real one. */
function examined(path: string): string {
  if (standardOutput.capture !== undefined && (path === "/dev/stdout" || path.endsWith("/fd/1"))) {
    requireOwnProcess();
  }
  return path;
}

function byStatus(holds: (status: FileStatus) => boolean): FileTest {
  return (path) => {
    const status = stat(examined(path));
    return status !== undefined && holds(status);
  };
}

const byType = (type: Mode): FileTest => byStatus((status) => hasType(status, type));
const byModeBit = (bit: Mode): FileTest => byStatus(({ mode }) => (mode & bit) !== 0);
const byAccess = (access: Access): FileTest => (path) => canAccess(examined(path), access);
const isLink: FileTest = (path) => hasType(lstat(path), Mode.S_IFLNK);

function isOnTerminal(operand: string): boolean {
  const fd = clampToInt(evaluateIndex(operand));
  return (fd !== 1 || standardOutput.capture === undefined) && isTerminal(fd);
}

const FILE_TESTS: ReadonlyMap<string, FileTest> = new Map(Object.entries({
  a: byAccess(Access.F_OK),
  b: byType(Mode.S_IFBLK),
  c: byType(Mode.S_IFCHR),
  d: byType(Mode.S_IFDIR),
  e: byAccess(Access.F_OK),
  f: byType(Mode.S_IFREG),
  g: byModeBit(Mode.S_ISGID),
  h: isLink,
  k: byModeBit(Mode.S_ISVTX),
  p: byType(Mode.S_IFIFO),
  r: byAccess(Access.R_OK),
  s: byStatus(({ size }) => size > 0),
  t: isOnTerminal,
  u: byModeBit(Mode.S_ISUID),
  w: byAccess(Access.W_OK),
  x: byAccess(Access.X_OK),
  G: byStatus(({ gid }) => gid === effectiveGroupId()),
  L: isLink,
  N: byStatus(({ accessed, modified }) => compareTimes(accessed, modified) <= 0),
  O: byStatus(({ uid }) => uid === effectiveUserId()),
  S: byType(Mode.S_IFSOCK),
}));

/** The test that a letter names, without its dash. */
export function fileTest(letter: string): FileTest | undefined {
  return FILE_TESTS.get(letter);
}

/** False unless both files exist. */
export function compareFiles(operator: "-nt" | "-ot" | "-ef", a: string, b: string): boolean {
  const first = stat(examined(a)), second = stat(examined(b));
  if (first === undefined || second === undefined) return false;
  if (operator === "-ef") return isSameFile(first, second);
  const order = compareTimes(first.modified, second.modified);
  return operator === "-nt" ? order > 0 : order < 0;
}
