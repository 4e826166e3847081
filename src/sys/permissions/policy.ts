/** What the permission flags allow, with every name resolved as it stood when the shell started. */
import { makePrivate } from "../descriptors.ts";
import { isProgram } from "../files.ts";
import type { Permission } from "../gate.ts";
import { At } from "../platform.ts";
import {
  canonicalHost,
  type EndpointRule,
  isThisMachine,
  matchesEndpoint,
  parseEndpoint,
} from "./endpoints.ts";
import { isWithin, locate, pin, type Subject } from "./location.ts";

export type PathPermission = "read" | "write" | "run";

/** A bare flag is "all". */
export type Listing<Entry> = "all" | readonly Entry[];

export interface Scope<Entry> {
  readonly allow: Listing<Entry>;
  readonly deny: Listing<Entry>;
}

export type Scopes = Readonly<Record<Permission, Scope<string>>>;
export type Verdict = "granted" | "denied" | "ungranted";

export const isUnlimited = ({ allow, deny }: Scope<unknown>): boolean => allow === "all" && deny.length === 0;
export const isClosed = ({ allow, deny }: Scope<unknown>): boolean => deny === "all" || allow.length === 0;
export const entriesOf = <Entry>(listing: Listing<Entry>): readonly Entry[] =>
  listing === "all" ? [] : listing;

function judge<Entry>(scope: Scope<Entry>, allows: (entry: Entry) => boolean, denies = allows): Verdict {
  if (scope.deny === "all" || scope.deny.some(denies)) return "denied";
  return scope.allow === "all" || scope.allow.some(allows) ? "granted" : "ungranted";
}

function resolveScope<Entry>(
  { allow, deny }: Scope<string>,
  allowed: (text: string) => Entry[],
  denied = allowed,
): Scope<Entry> {
  return {
    allow: allow === "all" ? allow : allow.flatMap(allowed),
    deny: deny === "all" ? deny : deny.flatMap(denied),
  };
}

/** A denial follows its file through a rename. The file is held open, so that no other takes its identity. */
function locateDenied(path: string): Subject {
  const subject = locate(path);
  makePrivate(pin(At.AT_FDCWD, subject.path));
  return subject;
}

/** Whether `subject` is the denied file, or lies beneath it. */
export function fallsUnder(subject: Subject, denied: Subject): boolean {
  return isWithin(subject.path, denied.path) ||
    (denied.status !== undefined && subject.identities.includes(denied.identities.at(-1)!));
}

/** Whether `subject` is the denied file, or a folder above it. */
export function leadsTo(subject: Subject, denied: Subject): boolean {
  return isWithin(denied.path, subject.path) ||
    (subject.status !== undefined && denied.identities.includes(subject.identities.at(-1)!));
}

export class Policy {
  readonly read: Scope<Subject>;
  readonly write: Scope<Subject>;
  readonly run: Scope<Subject>;
  readonly net: Scope<EndpointRule>;
  readonly env: Scope<string>;

  /** The entries must be well formed. A program's bare name is looked for in `searchFolders`. */
  constructor(scopes: Scopes, readonly searchFolders: readonly string[]) {
    const files = (scope: Scope<string>) =>
      resolveScope(scope, (path) => [locate(path)], (path) => [locateDenied(path)]);
    this.read = files(scopes.read);
    this.write = files(scopes.write);
    this.run = resolveScope(
      scopes.run,
      (name) => this.programsNamed(name).slice(0, 1).map(locate),
      (name) => this.programsNamed(name).map(locateDenied),
    );
    this.net = resolveScope(scopes.net, (text) => [parseEndpoint(text)!]);
    this.env = scopes.env;
  }

  get isUnlimited(): boolean {
    return [this.read, this.write, this.run, this.net, this.env].every(isUnlimited);
  }

  programsNamed(name: string): string[] {
    return name.includes("/")
      ? [name]
      : this.searchFolders.map((folder) => `${folder}/${name}`).filter(isProgram);
  }

  judgePath(permission: PathPermission, subject: Subject): Verdict {
    return judge(
      this[permission],
      ({ path }) => isWithin(subject.path, path),
      (denied) => fallsUnder(subject, denied),
    );
  }

  /** Whether a denial of this permission names something at or beneath `subject`. */
  holdsDenied(permission: PathPermission, subject: Subject): boolean {
    return entriesOf(this[permission].deny).some((denied) => leadsTo(subject, denied));
  }

  /** Whether `path` is a folder on the way to something granted, whose existence is thus no secret. */
  leadsToGrant(path: string): boolean {
    return [this.read, this.write, this.run].some(({ allow }) =>
      entriesOf(allow).some((granted) => isWithin(granted.path, path))
    );
  }

  /** `names` are those of one host. */
  judgeEndpoint(names: readonly string[], port: number): Verdict {
    const hosts = names.map(canonicalHost);
    const matches = (rule: EndpointRule): boolean => hosts.some((host) => matchesEndpoint(rule, host, port));
    const matchesAlias = (rule: EndpointRule): boolean =>
      isThisMachine(rule.host ?? "") && hosts.some(isThisMachine) && (rule.port ?? port) === port;
    return judge(this.net, matches, (rule) => matches(rule) || matchesAlias(rule));
  }

  judgeVariable(name: string): Verdict {
    return judge(
      this.env,
      (entry) => entry.endsWith("*") ? name.startsWith(entry.slice(0, -1)) : name === entry,
    );
  }
}
