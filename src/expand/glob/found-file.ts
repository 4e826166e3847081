/** A file that a pattern matched. It is examined only as far as the qualifiers need. */
import { type FileStatus, lstat, stat } from "../../sys/file-status.ts";
import { Mode } from "../../sys/platform.ts";

export class FoundFile {
  /** The word that it gives, which marks, shell code and modifiers may change. */
  word: string;
  /** The words that an `e` qualifier put in its place. */
  replacements: readonly string[] | undefined = undefined;
  private own: FileStatus | undefined = undefined;
  private target: FileStatus | undefined = undefined;

  /** `knownType` is what the directory told of it, or 0. */
  constructor(readonly path: string, private readonly knownType: number) {
    this.word = path;
  }

  /** With `follows`, that of a symbolic link's target, unless the link is broken. */
  status(follows: boolean): FileStatus | undefined {
    if (follows && this.type(false) === Mode.S_IFLNK && (this.target ??= stat(this.path))) return this.target;
    return this.own ??= lstat(this.path);
  }

  /** The `Mode.S_IFMT` bits, or 0 if there is no such file. */
  type(follows: boolean): number {
    if (this.knownType !== 0 && !(follows && this.knownType === Mode.S_IFLNK)) return this.knownType;
    return (this.status(follows)?.mode ?? 0) & Mode.S_IFMT;
  }

  /** The character that LIST_TYPES shows after its name. */
  typeMark(follows: boolean): string {
    const type = this.type(follows);
    if (type !== Mode.S_IFREG) return TYPE_MARKS[type] ?? "?";
    return (this.status(follows)?.mode ?? 0) & 0o111 ? "*" : " ";
  }
}

const TYPE_MARKS: Readonly<Record<number, string>> = {
  [Mode.S_IFBLK]: "#",
  [Mode.S_IFCHR]: "%",
  [Mode.S_IFDIR]: "/",
  [Mode.S_IFIFO]: "|",
  [Mode.S_IFLNK]: "@",
  [Mode.S_IFSOCK]: "=",
};
