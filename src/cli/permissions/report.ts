/** `--permission-report`: the narrowest flags that cover what the shell saw a script use. */
import type { Accessor } from "../../state/parameter.ts";
import { declaredParameter } from "../../state/scope.ts";
import {
  control,
  createMemoryFile,
  duplicatePrivate,
  makePrivate,
  readAll,
  seek,
  write,
} from "../../sys/descriptors.ts";
import type { Permission } from "../../sys/gate.ts";
import type { Access } from "../../sys/permissions/guard.ts";
import { isWithin, locate } from "../../sys/permissions/location.ts";
import { Control, Open, Seek } from "../../sys/platform.ts";
import { PERMISSIONS } from "./flags.ts";
import type { Wording } from "./wording.ts";

/** The shell sets these for itself, whatever it inherits. */
const OWN_VARIABLES: readonly string[] = ["OLDPWD", "PWD", "SHLVL", "_"];

export class Report {
  /** Subshells add to it too. */
  private readonly log = makePrivate(createMemoryFile(""));
  /** The script may redirect its own standard error. */
  private readonly output = duplicatePrivate(2);
  private readonly logged = new Set<string>();
  private isRecording = false;

  constructor(private readonly wording: Wording) {
    control(this.log, Control.F_SETFL, Open.O_APPEND);
  }

  /** What the start-up files used is not the script's. */
  start(): void {
    this.isRecording = true;
  }

  note({ permission, target }: Access): void {
    const record = `${permission} ${target}\0`;
    if (!this.isRecording || this.logged.has(record)) return;
    this.logged.add(record);
    write(this.log, record);
  }

  print(): void {
    if (!this.isRecording) return;
    this.isRecording = false;
    seek(this.log, 0, Seek.SEEK_SET);
    const records = [...new Set(readAll(this.log)?.split("\0"))].sort();
    const targets = narrowest((kind) =>
      records.filter((record) => record.startsWith(`${kind} `)).map((record) => record.slice(kind.length + 1))
    );
    const flags = PERMISSIONS.filter((permission) => targets[permission].length > 0).map((permission) => {
      const listed = targets[permission].includes("") ? [] : targets[permission];
      const entries = listed.map((target) => this.wording.entry(permission, target));
      return this.wording.flag(permission, [...new Set(entries)].sort());
    });
    const lines = [
      "These flags cover what the shell saw the script use:",
      `  ${flags.join(" ") || "--sandbox"}`,
      "The shell cannot see inside child processes: the programs that it ran may need more.",
    ];
    write(this.output, `${lines.join("\n")}\n`);
  }
}

function narrowest(seen: (kind: Access["permission"]) => string[]): Record<Permission, string[]> {
  const outermost = (paths: string[]): string[] => {
    const all = new Set(paths);
    const isCovered = (path: string): boolean =>
      [...path.matchAll(/\/(?=.)/gs)].some(({ index }) => all.has(path.slice(0, index || 1)));
    return [...all].filter((path) => !isCovered(path));
  };
  const run = seen("run");
  const [reading, write] = [outermost(seen("read")), outermost(seen("write"))];
  const granted = [...reading, ...write, ...run.map((path) => locate(path).path)];
  // Any grant gives the status of what lies beneath it, and of the folders above it.
  const examined = seen("status").filter((path, _, all) =>
    !granted.some((grant) => isWithin(path, grant) || isWithin(grant, path)) &&
    !all.some((other) => other !== path && isWithin(other, path))
  );
  return { read: outermost([...reading, ...examined]), write, run, net: seen("net"), env: seen("env") };
}

/** Calls `onRead` when an inherited variable is read before the script has changed it. */
export function watchVariable(name: string, onRead: () => void): void {
  const parameter = declaredParameter(name);
  if (parameter === undefined || OWN_VARIABLES.includes(name)) return;
  const { accessor, value: inherited } = parameter;
  const watcher: Accessor = Object.create(accessor ?? null);
  watcher.get = (current) => {
    if (current.value === inherited) onRead();
    return accessor?.get ? accessor.get(current) : current.value;
  };
  parameter.setAccessor(watcher);
}
