/** The current directory as the user reached it, the directory stack, and named directories. */
import { allUsers, userByName } from "../sys/users.ts";
import { setField } from "./journal.ts";
import { isSet, observeOption, Option } from "./options.ts";
import { Attribute, type Parameter, Type } from "./parameter.ts";
import { declaredParameters, findParameter } from "./scope.ts";
import { Table } from "./table.ts";

const places = { current: ".", previous: undefined as string | undefined, stack: [] as readonly string[] };

/** The logical path. `PWD` normally holds it too, but assigning to `PWD` does not change it. */
export const currentDirectory = (): string => places.current;
export const setCurrentDirectory = (path: string): void => setField(places, "current", path);

/** Where `cd -` and `~-` lead. */
export const previousDirectory = (): string => places.previous ?? places.current;
export const setPreviousDirectory = (path: string): void => setField(places, "previous", path);

/** `$dirstack`: the top first, without the current directory. */
export const directoryStack = (): readonly string[] => places.stack;
export const setDirectoryStack = (paths: readonly string[]): void => setField(places, "stack", paths);

export interface NamedDirectory {
  readonly path: string;
  /** Absent for an entry made by `hash -d`. One that came from a parameter follows that parameter's value. */
  readonly origin?: "user" | "parameter";
}

function pathIn(parameter: Parameter | undefined): string | undefined {
  if (parameter?.type !== Type.Scalar || parameter.has(Attribute.Unset | Attribute.Autoload)) {
    return undefined;
  }
  const value = parameter.read();
  return typeof value === "string" && value.startsWith("/") ? value : undefined;
}

function withoutFinalSlashes(path: string): string {
  return path.replace(/(?<=[^/])\/+$/, "");
}

/** The paths that ordinary parameters hold. */
function parameterPaths(): Map<string, string> {
  const paths = new Map<string, string>();
  for (const parameter of declaredParameters()) {
    const path = parameter.has(Attribute.Special) ? undefined : pathIn(parameter);
    if (path !== undefined) paths.set(parameter.name, path);
  }
  return paths;
}

/** It catches up with parameters when it is read, so that assignments cost nothing extra. */
class NamedDirectories extends Table<NamedDirectory> {
  private pathsLastSeen = new Map<string, string>();

  override get(name: string): NamedDirectory | undefined {
    this.followParameter(name);
    return super.get(name);
  }

  override names(which?: "enabled" | "disabled"): string[] {
    if (isSet(Option.AutoNameDirs)) this.noticeAssignments(true);
    for (const name of super.names()) this.followParameter(name);
    return super.names(which);
  }

  /** Like zsh, only an interactive shell keeps the names that it comes across. */
  remember(name: string, path: string, origin: NamedDirectory["origin"]): void {
    if (isSet(Option.Interactive)) this.set(name, { path: withoutFinalSlashes(path), origin });
  }

  /** With `naming`, the parameters that were given a path since the last call become names. */
  noticeAssignments(naming: boolean): void {
    const paths = parameterPaths();
    for (const [name, path] of paths) {
      if (naming && this.pathsLastSeen.get(name) !== path) this.remember(name, path, "parameter");
    }
    this.pathsLastSeen = paths;
  }

  private followParameter(name: string): void {
    const entry = super.get(name);
    if (entry?.origin !== "parameter") return;
    const path = pathIn(findParameter(name));
    if (path === undefined) this.delete(name);
    else if (withoutFinalSlashes(path) !== entry.path) this.remember(name, path, "parameter");
  }
}

export const namedDirectories = new NamedDirectories();

observeOption(Option.AutoNameDirs, (enabled) => namedDirectories.noticeAssignments(!enabled));

/** What `~name` stands for: an entry of the table, a parameter that holds a path, or a user's home. */
export function findNamedDirectory(name: string): string | undefined {
  const known = namedDirectories.get(name);
  if (known !== undefined) return known.path;
  const value = pathIn(findParameter(name));
  const path = value ?? userByName(name)?.home;
  if (path !== undefined) namedDirectories.remember(name, path, value === undefined ? "user" : "parameter");
  return path;
}

/** As `hash -df` does. */
export function nameAllHomeDirectories(): void {
  for (const { name, home } of allUsers()) {
    if (home.startsWith("/") && namedDirectories.get(name) === undefined) {
      namedDirectories.remember(name, home, "user");
    }
  }
}
