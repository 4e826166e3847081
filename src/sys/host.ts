/** The machine that the shell runs on. */
import { fromCString } from "./bytes.ts";
import { bind } from "./libc.ts";

const libc = bind({ gethostname: { parameters: ["buffer", "u32"], result: "i32" } });

export function hostName(): string {
  const name = new Uint8Array(256);
  libc().gethostname(name, name.length - 1);
  return fromCString(name);
}
