/**
 * Puts the shell's parts into the executable, between the runtime and what `deno compile` appends. The
 * runtime reads and copies every file that it embeds at each start; these are mapped, and read only if used.
 */
import { Buffer } from "node:buffer";
import { basename } from "@std/path/basename";
import { withEntryPoint } from "./entry-point.ts";
import type { Runtime } from "./runtime.ts";

/** The largest page of any processor that dzsh runs on. */
const PAGE = 65536;
/** V8 copies byte code that is not aligned. */
const WORD = 8;

export interface Payload {
  /** Where it lies in the executable. */
  readonly offset: number;
  readonly size: number;
  readonly parts: Record<string, [start: number, length: number]>;
}

const padded = (bytes: Uint8Array, unit: number): Uint8Array =>
  Buffer.concat([bytes], Math.ceil(bytes.length / unit) * unit);

/** Writes `output`: the runtime, its new entry point, and then the files at `paths`. */
export function appendPayload(runtime: Runtime, paths: string[], output: string): Payload {
  const original = padded(Deno.readFileSync(runtime.path), PAGE);
  const head = padded(withEntryPoint(original, runtime.architecture, PAGE), PAGE);
  const parts: Payload["parts"] = {};
  let size = 0;
  const contents = paths.map((path) => {
    const content = Deno.readFileSync(path), aligned = padded(content, WORD);
    parts[basename(path)] = [size, content.length];
    size += aligned.length;
    return aligned;
  });
  Deno.writeFileSync(output, Buffer.concat([head, ...contents]));
  return { offset: head.length, size, parts };
}
