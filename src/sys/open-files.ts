/** Changes to a file that is open, for writers that must not lose what it holds. */
import { bind, checked } from "./libc.ts";
import { LAYOUTS, Lock } from "./platform.ts";

const libc = bind({
  ftruncate: { parameters: ["i32", "i64"], result: "i32" },
  fsync: { parameters: ["i32"], result: "i32" },
  fchmod: { parameters: ["i32", "u32"], result: "i32" },
  fchown: { parameters: ["i32", "u32", "u32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "buffer"], result: "i32" },
});

const F_OFD_SETLK = 37;

export const truncate = (fd: number, size: number): boolean =>
  checked(libc().ftruncate(fd, BigInt(size))) === 0;
export const flushToDisk = (fd: number): boolean => checked(libc().fsync(fd)) === 0;
export const setMode = (fd: number, mode: number): boolean => checked(libc().fchmod(fd, mode)) === 0;
export const setOwner = (fd: number, user: number, group: number): boolean =>
  checked(libc().fchown(fd, user, group)) === 0;

/** Excludes the locks of `lockFile`, but lasts until this very descriptor is closed. It does not wait. */
export function lockDescriptor(fd: number): boolean {
  const { size, l_type } = LAYOUTS["struct flock"];
  const request = new Int16Array(size / 2);
  request[l_type / 2] = Lock.F_WRLCK;
  return checked(libc().fcntl(fd, F_OFD_SETLK, request)) === 0;
}
