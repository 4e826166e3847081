/** Removes variables from the process itself, where /proc would go on showing them. */
import { toCString } from "../bytes.ts";
import { bind, memoryAt, readCString } from "../libc.ts";
import { environmentPointers } from "../startup.ts";

const libc = bind({ unsetenv: { parameters: ["buffer"], result: "i32" } });

export const nameOfEntry = (entry: string): string => entry.split("=", 1)[0];

export function eraseEnvironment(keeps: (name: string) => boolean): void {
  for (const pointer of environmentPointers()) {
    const entry = readCString(pointer);
    if (entry === "" || keeps(nameOfEntry(entry))) continue;
    libc().unsetenv(toCString(nameOfEntry(entry)));
    new Uint8Array(memoryAt(pointer, entry.length)).fill(0);
  }
}
