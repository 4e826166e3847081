/**
 * A policy in terms of Landlock's rules on files. They are made anew for each program, since a rule
 * belongs to a file that exists, and the script may have made one that the policy names.
 */
import { close, control } from "../descriptors.ts";
import { fstat, hasType } from "../file-status.ts";
import { readDirectory } from "../files.ts";
import { Control, Mode } from "../platform.ts";
import { descriptorAccess, LIBRARY_PATHS, LOADERS, NETWORK_PATHS, SETTINGS_PATHS } from "./always-usable.ts";
import { FileRight, type Ruleset } from "./landlock.ts";
import { identityOf, isWithin, locate, pin, type Subject, withLocation } from "./location.ts";
import { entriesOf, fallsUnder, isClosed, isUnlimited, leadsTo, type Policy, type Scope } from "./policy.ts";
import { needsOf } from "./program-needs.ts";

/** Rights on a file, or on all beneath a folder but for the exceptions. */
interface Grant {
  readonly path: string;
  readonly rights: FileRight;
  readonly except?: readonly Subject[];
  /** It holds only while the path leads to this very file. */
  readonly identity?: string;
}

/** Where there is no /proc to list them, the descriptors that a script names by number. */
const LOW_DESCRIPTORS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/** The rights that the policy limits. Programs are never to make devices. */
export function handledRights({ read, write, run }: Policy): FileRight {
  return FileRight.MakeDevice | FileRight.Refer | (isUnlimited(read) ? 0 : FileRight.Read) |
    (isUnlimited(write) ? 0 : FileRight.Write) | (isUnlimited(run) ? 0 : FileRight.Execute);
}

function grantsOf(scope: Scope<Subject>, rights: FileRight, except = entriesOf(scope.deny)): Grant[] {
  if (isClosed(scope)) return [];
  const paths = scope.allow === "all" ? ["/"] : scope.allow.map(({ path }) => path);
  return paths.map((path) => ({ path, rights, except }));
}

export class FileRules {
  private readonly grants: readonly Grant[];

  constructor(private readonly policy: Policy, devices: readonly string[], script: Subject | undefined) {
    const { read, write, run } = policy;
    const everyDenied = [read, write, run].flatMap(({ deny }) => entriesOf(deny));
    this.grants = [
      ...grantsOf(read, FileRight.Read),
      ...grantsOf(write, FileRight.Write),
      // A denied file must stay among the folders that lead to it, or the next program's rules would miss it.
      ...grantsOf(write, FileRight.Refer, everyDenied),
      ...grantsOf(run, FileRight.Execute),
      ...devices.map((path) => ({ path, rights: FileRight.ReadFile | FileRight.Write })),
      ...script
        ? [{ path: script.path, rights: FileRight.ReadFile, identity: script.identities.at(-1) }]
        : [],
      ...this.loadingGrants(),
    ];
  }

  addTo(ruleset: Ruleset, program: string): void {
    const itself = {
      path: locate(program).path,
      rights: FileRight.ReadFile,
      except: entriesOf(this.policy.read.deny),
    };
    for (const grant of [...this.grants, itself]) addGrant(ruleset, grant);
    allowInheritedDescriptors(ruleset);
  }

  /** The kernel reads a program in order to run it. */
  private loadingGrants(): Grant[] {
    const { read, run, net, searchFolders } = this.policy;
    const unreadable = entriesOf(read.deny);
    const readable = (rights: FileRight) => ({ path }: Subject): Grant => ({
      path,
      rights,
      except: unreadable.filter((denied) => denied.path !== path && isWithin(denied.path, path)),
    });
    const undenied = (rights: FileRight, except: readonly Subject[]) => ({ path }: Subject): Grant => ({
      path,
      rights,
      except,
    });
    const needs = needsOf(entriesOf(run.allow), (name) => this.policy.programsNamed(name));
    const interpreters = [...LOADERS.map(locate), ...needs.interpreters];
    const programs = run.allow === "all" ? [...searchFolders, "/usr/libexec"].map(locate) : run.allow;
    const settings = Object.entries(SETTINGS_PATHS).flatMap(([name, paths]) =>
      this.mayRun(name) ? paths : []
    );
    return [
      ...[...LIBRARY_PATHS.map(locate), ...needs.libraries, ...interpreters].map(readable(FileRight.Read)),
      ...programs.map(undenied(FileRight.ReadFile, unreadable)),
      ...interpreters.map(undenied(FileRight.Execute, entriesOf(run.deny))),
      ...[...settings, ...isClosed(net) ? [] : NETWORK_PATHS].map(locate).map(
        undenied(FileRight.Read, unreadable),
      ),
    ];
  }

  private mayRun(name: string): boolean {
    return this.policy.programsNamed(name).some((path) =>
      this.policy.judgePath("run", locate(path)) === "granted"
    );
  }
}

function addGrant(ruleset: Ruleset, { path, rights, except = [], identity }: Grant): void {
  if ((rights & ruleset.handled.files) === 0) return;
  withLocation(path, {}, (location) => {
    // A link that has appeared on the way would lead the grant elsewhere.
    if (location.status === undefined || location.error !== 0 || location.path !== path) return;
    if (identity !== undefined && identity !== location.identities.at(-1)) return;
    allowAround(ruleset, location.file, location, rights, except);
  });
}

/**
 * Landlock can only allow, and a rule on a folder covers all beneath it. So a folder that leads to an
 * exception gets no rule, and each of its entries gets one.
 */
function allowAround(
  ruleset: Ruleset,
  fd: number,
  subject: Subject,
  rights: FileRight,
  except: readonly Subject[],
): void {
  if (hasType(subject.status, Mode.S_IFLNK) || except.some((denied) => fallsUnder(subject, denied))) return;
  const isFolder = hasType(subject.status, Mode.S_IFDIR);
  const beneath = isFolder ? except.filter((denied) => leadsTo(subject, denied)) : [];
  if (beneath.length === 0) return ruleset.allowFile(fd, rights, isFolder);
  // To list this folder reveals nothing that is denied, unless that is a folder.
  if (beneath.every(({ status }) => status !== undefined && !hasType(status, Mode.S_IFDIR))) {
    ruleset.allowFile(fd, rights & FileRight.ReadFolder, true);
  }
  for (const name of namesIn(subject.path, beneath)) {
    const entry = pin(fd, name);
    if (entry < 0) continue;
    const status = fstat(entry);
    if (status !== undefined) {
      const path = `${subject.path === "/" ? "" : subject.path}/${name}`;
      allowAround(ruleset, entry, { path, identities: [identityOf(status)], status }, rights, except);
    }
    close(entry);
  }
}

/** Of a folder that cannot be listed, only the names on the way to `known` files. */
function namesIn(folder: string, known: readonly Subject[]): Iterable<string> {
  const depth = folder === "/" ? 1 : folder.split("/").length;
  return readDirectory(folder)?.filter(({ type }) => type !== Mode.S_IFLNK).map(({ name }) => name) ??
    new Set(known.flatMap(({ path }) => isWithin(path, folder) ? path.split("/")[depth] ?? [] : []));
}

/** To open `/dev/stdout` or `/dev/fd/3` is to open the file itself again, which takes a rule. */
function allowInheritedDescriptors(ruleset: Ruleset): void {
  for (const fd of readDirectory("/proc/self/fd")?.map(({ name }) => Number(name)) ?? LOW_DESCRIPTORS) {
    const access = control(fd, Control.F_GETFD) === 0 ? descriptorAccess(fd) : undefined;
    if (access === undefined) continue;
    const writing = FileRight.WriteFile | FileRight.Truncate;
    ruleset.allowFile(fd, (access.reads ? FileRight.ReadFile : 0) | (access.writes ? writing : 0), false);
  }
}
