/** Users and groups: the ids of this process, and the password and group databases. */
import { Scratch } from "./bytes.ts";
import { bind, checked, readCString } from "./libc.ts";

export interface User {
  readonly name: string;
  readonly uid: number;
  readonly gid: number;
  readonly home: string;
  readonly shell: string;
}

export interface Group {
  readonly name: string;
  readonly gid: number;
}

const ids = bind({
  getuid: { parameters: [], result: "u32" },
  geteuid: { parameters: [], result: "u32" },
  getgid: { parameters: [], result: "u32" },
  getegid: { parameters: [], result: "u32" },
});
const changes = bind({
  setuid: { parameters: ["u32"], result: "i32" },
  seteuid: { parameters: ["u32"], result: "i32" },
  setgid: { parameters: ["u32"], result: "i32" },
  setegid: { parameters: ["u32"], result: "i32" },
  setresuid: { parameters: ["u32", "u32", "u32"], result: "i32" },
  setresgid: { parameters: ["u32", "u32", "u32"], result: "i32" },
  initgroups: { parameters: ["buffer", "u32"], result: "i32" },
});
const database = bind({
  getgroups: { parameters: ["i32", "buffer"], result: "i32" },
  getlogin: { parameters: [], result: "pointer" },
  getpwnam: { parameters: ["buffer"], result: "pointer" },
  getpwuid: { parameters: ["u32"], result: "pointer" },
  setpwent: { parameters: [], result: "void" },
  getpwent: { parameters: [], result: "pointer" },
  endpwent: { parameters: [], result: "void" },
  getgrnam: { parameters: ["buffer"], result: "pointer" },
  getgrgid: { parameters: ["u32"], result: "pointer" },
});
const scratch = new Scratch();

/** Byte offsets in `struct passwd` and `struct group`. */
const PASSWORD_ENTRY = { name: 0, uid: 16, gid: 20, home: 32, shell: 40 };
const GROUP_ENTRY = { name: 0, gid: 16, members: 24 };

export const realUserId = (): number => ids().getuid();
export const effectiveUserId = (): number => ids().geteuid();
export const realGroupId = (): number => ids().getgid();
export const effectiveGroupId = (): number => ids().getegid();

export const setUserId = (id: number): boolean => checked(changes().setuid(id)) === 0;
export const setEffectiveUserId = (id: number): boolean => checked(changes().seteuid(id)) === 0;
export const setGroupId = (id: number): boolean => checked(changes().setgid(id)) === 0;
export const setEffectiveGroupId = (id: number): boolean => checked(changes().setegid(id)) === 0;

/** These set the real, effective and saved ids alike, so that there is no way back. */
export const setAllUserIds = (id: number): boolean => checked(changes().setresuid(id, id, id)) === 0;
export const setAllGroupIds = (id: number): boolean => checked(changes().setresgid(id, id, id)) === 0;

/** Takes on the supplementary groups of a user. */
export function joinGroupsOf(user: User): boolean {
  return checked(changes().initgroups(scratch.cString(user.name), user.gid)) === 0;
}

export function supplementaryGroupIds(): number[] {
  const groups = new Uint32Array(Math.max(1, database().getgroups(0, new Uint32Array(1))));
  return [...groups.subarray(0, Math.max(0, database().getgroups(groups.length, groups)))];
}

/** The user who logged in on the controlling terminal. */
export function loginName(): string | undefined {
  return readCString(database().getlogin()) || undefined;
}

function readUser(pointer: Deno.PointerValue): User | undefined {
  if (pointer === null) return undefined;
  const entry = new Deno.UnsafePointerView(pointer);
  return {
    name: readCString(entry.getPointer(PASSWORD_ENTRY.name)),
    uid: entry.getUint32(PASSWORD_ENTRY.uid),
    gid: entry.getUint32(PASSWORD_ENTRY.gid),
    home: readCString(entry.getPointer(PASSWORD_ENTRY.home)),
    shell: readCString(entry.getPointer(PASSWORD_ENTRY.shell)),
  };
}

function readGroup(pointer: Deno.PointerValue): Group | undefined {
  if (pointer === null) return undefined;
  const entry = new Deno.UnsafePointerView(pointer);
  return { name: readCString(entry.getPointer(GROUP_ENTRY.name)), gid: entry.getUint32(GROUP_ENTRY.gid) };
}

export const userByName = (name: string): User | undefined =>
  readUser(database().getpwnam(scratch.cString(name)));
export const userById = (id: number): User | undefined => readUser(database().getpwuid(id));
export const groupByName = (name: string): Group | undefined =>
  readGroup(database().getgrnam(scratch.cString(name)));
export const groupById = (id: number): Group | undefined => readGroup(database().getgrgid(id));

/** The users that the group's own entry lists. */
export function groupMembers(id: number): string[] {
  const entry = database().getgrgid(id);
  const list = entry && new Deno.UnsafePointerView(entry).getPointer(GROUP_ENTRY.members);
  if (list === null) return [];
  const members: string[] = [];
  for (let name; (name = new Deno.UnsafePointerView(list).getPointer(members.length * 8)) !== null;) {
    members.push(readCString(name));
  }
  return members;
}

export function allUsers(): User[] {
  const users: User[] = [];
  database().setpwent();
  for (let user; (user = readUser(database().getpwent())) !== undefined;) users.push(user);
  database().endpwent();
  return users;
}
