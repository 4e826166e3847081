/** POSIX.1e capability sets, as text, through libcap. */
import { toCString } from "./bytes.ts";
import { gated, Use } from "./gate.ts";
import { bind, checked, checkedPointer, readCString } from "./libc.ts";

export const libcap = bind({
  cap_from_text: { parameters: ["buffer"], result: "pointer" },
  cap_to_text: { parameters: ["pointer", "pointer"], result: "pointer" },
  cap_get_proc: { parameters: [], result: "pointer" },
  cap_set_proc: { parameters: ["pointer"], result: "i32" },
  cap_get_file: { parameters: ["buffer"], result: "pointer" },
  cap_set_file: { parameters: ["buffer", "pointer"], result: "i32" },
  cap_free: { parameters: ["pointer"], result: "i32" },
}, "libcap.so.2");

/** Runs `use` on what the library has just allocated, if it could, and frees that. */
function consume<T>(allocated: Deno.PointerValue, use: (pointer: Deno.PointerValue) => T): T | undefined {
  if (checkedPointer(allocated) === null) return undefined;
  const result = use(allocated);
  libcap().cap_free(allocated);
  return result;
}

const describe = (set: Deno.PointerValue): string | undefined =>
  consume(libcap().cap_to_text(set, null), readCString);

const withParsed = (text: string, use: (set: Deno.PointerValue) => number): boolean =>
  consume(libcap().cap_from_text(toCString(text)), (set) => checked(use(set))) === 0;

export const isCapabilityText = (text: string): boolean => withParsed(text, () => 0);

export const processCapabilities = (): string | undefined => consume(libcap().cap_get_proc(), describe);

export const setProcessCapabilities = (text: string): boolean => withParsed(text, libcap().cap_set_proc);

export function fileCapabilities(path: string): string | undefined {
  let text: string | undefined;
  gated(Use.Read, path, (at) => {
    text = consume(libcap().cap_get_file(toCString(at)), describe);
    return text ? 0 : -1;
  });
  return text;
}

export function setFileCapabilities(path: string, text: string): boolean {
  // The library follows no link.
  const store = (at: string): number =>
    withParsed(text, (set) => libcap().cap_set_file(toCString(at), set)) ? 0 : -1;
  return gated(Use.Write | Use.Name, path, store) === 0;
}
