/** Advisory locks on whole files. They belong to the process, and end when it closes the file. */
import { bind, checked } from "./libc.ts";
import { Control, LAYOUTS, type Lock } from "./platform.ts";

const libc = bind({ fcntl: { parameters: ["i32", "i32", "buffer"], result: "i32" } });

export function lockFile(fd: number, type: Lock, wait: boolean): boolean {
  const { size, l_type } = LAYOUTS["struct flock"];
  const request = new Int16Array(size / 2);
  request[l_type / 2] = type;
  return checked(libc().fcntl(fd, wait ? Control.F_SETLKW : Control.F_SETLK, request)) === 0;
}
