/**
 * V8 asks the kernel for each 256 kB of its heap at a random address. Each piece then needs page tables of its
 * own, and copying those is most of the cost of a fork. No flag turns that off, so this clears the mask that
 * V8 puts on the random bits. The kernel then packs the pieces together, from a base that it has randomised.
 */
import { Buffer } from "node:buffer";

/** On x86-64: `movabs rax, 0x3ffffffff000`, and the start of `and rax, ...`. */
const MASKING = Buffer.from("48b800f0ffffff3f00004823", "hex");
const MASK = { offset: 2, size: 8 };

/** Returns false, and changes nothing, unless the executable has those instructions just once. */
export function packHeap(executable: string): boolean {
  const content = Deno.readFileSync(executable);
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const place = bytes.indexOf(MASKING);
  if (place < 0 || bytes.includes(MASKING, place + 1)) return false;
  using file = Deno.openSync(executable, { write: true });
  file.seekSync(place + MASK.offset, Deno.SeekMode.Start);
  file.writeSync(new Uint8Array(MASK.size));
  return true;
}
