/**
 * Gives the executable an entry point of its own, ahead of the runtime's. The runtime gives up on an argument
 * that is not UTF-8, a relative TMPDIR or a deleted working directory. It also obeys variables of its own,
 * ignores SIGPIPE, and opens any standard descriptor that is closed. So this code saves all of those on the
 * stack, and starts the runtime with none of the first three. src/sys/entry-state.ts reads what it saved.
 */
import { Buffer } from "node:buffer";
import type { Architecture } from "./runtime.ts";

/**
 * Each does the same, in this order:
 *
 * 1. saves the first pointer of the environment, and ends the environment there;
 * 2. asks `fcntl` about descriptors 2 to 0, and `rt_sigaction` about SIGPIPE;
 * 3. if `getcwd` gives no absolute path, opens `.` with O_PATH and O_CLOEXEC, and changes to the root;
 * 4. pushes an `argc` of 1 with its `argv`, and jumps to the runtime's entry point.
 *
 * The strings `dot` and `root` end the code. `entry` follows it: the distance from there to that entry point.
 */
const CODE: Readonly<Record<Architecture, readonly string[]>> = {
  // mov r8, rdx
  // mov rax, [rsp]; push qword [rsp + 8*rax + 16]; and qword [rsp + 8*rax + 24], 0
  // mov edi, 2
  // 1: mov esi, 1; mov eax, 72; syscall; push rax; dec edi; jns 1b
  // sub rsp, 48; mov edi, 13; xor esi, esi; mov rdx, rsp; mov r10d, 8; mov eax, 13; syscall
  // or qword [rsp + 40], -1; lea rdi, [rsp - 4096]; mov byte [rdi], 0; mov esi, 4096; mov eax, 79; syscall
  // cmp byte [rdi], 0x2f; je 2f
  // lea rdi, [rip + dot]; mov esi, 0x280000; mov eax, 2; syscall; mov [rsp + 40], rax
  // test eax, eax; js 2f; lea rdi, [rip + root]; mov eax, 80; syscall
  // 2: push 0; push 0; lea rax, [rip + dot]; push rax; push 1
  // mov rdx, r8; lea rax, [rip + entry]; add rax, [rax]; jmp rax
  x86_64: [
    "4989d0488b0424ff74c410488364c41800bf02000000be01000000b8480000000f0550ffcf79ef4883ec30bf0d000000",
    "31f64889e241ba08000000b80d0000000f0548834c2428ff488dbc2400f0ffffc60700be00100000b84f0000000f0580",
    "3f2f742a488d3d40000000be00002800b8020000000f05488944242885c0780e488d3d26000000b8500000000f056a00",
    "6a00488d0512000000506a014c89c2488d0509000000480300ffe02e002f00",
  ],
  // mov x9, x0
  // ldr x0, [sp]; add x0, sp, x0, lsl 3; ldr x1, [x0, 16]; str xzr, [x0, 16]; sub sp, sp, 80; str x1, [sp, 72]
  // mov x10, 2; add x11, sp, 48
  // 1: mov x0, x10; mov x1, 1; mov x8, 25; svc 0; str x0, [x11, x10, lsl 3]; subs x10, x10, 1; b.pl 1b
  // mov x0, 13; mov x1, 0; mov x2, sp; mov x3, 8; mov x8, 134; svc 0
  // str x10, [sp, 40]; sub x11, sp, 4096; strb wzr, [x11]; mov x0, x11; mov x1, 4096; mov x8, 17; svc 0
  // ldrb w0, [x11]; cmp w0, 0x2f; b.eq 2f
  // mov x0, -100; adr x1, dot; mov x2, 0x280000; mov x8, 56; svc 0; str x0, [sp, 40]
  // tbnz x0, 63, 2f; adr x0, root; mov x8, 49; svc 0
  // 2: stp xzr, xzr, [sp, -16]!; mov x0, 1; adr x1, dot; stp x0, x1, [sp, -16]!
  // mov x0, x9; adr x16, entry; ldr x1, [x16]; add x16, x16, x1; br x16
  aarch64: [
    "e90300aae00340f9e06f208b010840f91f0800f9ff4301d1e12700f94a0080d2ebc30091e0030aaa210080d2280380d2",
    "010000d460792af84a0500f145ffff54a00180d2010080d2e2030091030180d2c81080d2010000d4ea1700f9eb0740d1",
    "7f010039e0030baa010082d2280280d2010000d4600140391fbc007160010054600c8092410200100205a0d2080780d2",
    "010000d4e01700f98000f8b780010050280680d2010000d4ff7fbfa9200080d2e1000010e007bfa9e00309aab0000010",
    "010240f91002018b00021fd62e002f00",
  ],
};

/** Offsets within the headers of a 64-bit ELF file. */
const FILE_HEADER = { entry: 24, segments: 32, segmentCount: 56 };
const SEGMENT = { type: 0, flags: 4, offset: 8, address: 16, fileSize: 32, size: 40, alignment: 48, end: 56 };
const PT_LOAD = 1, PT_NOTE = 4, READ_AND_EXECUTE = 5;

/**
 * Takes a runtime that is padded to a multiple of `page`, and returns it with the code appended. Its last
 * segment is a note that nothing reads, and becomes the one that maps the code.
 */
export function withEntryPoint(runtime: Uint8Array, architecture: Architecture, page: number): Uint8Array {
  const code = Buffer.from(CODE[architecture].join(""), "hex"), size = code.length + 8;
  const file = Buffer.concat([runtime, code], runtime.length + size);
  const read = (offset: number): number => Number(file.readBigUInt64LE(offset));
  const write = (offset: number, value: number): void => void file.writeBigInt64LE(BigInt(value), offset);

  const segments = Array.from(
    { length: file.readUInt16LE(FILE_HEADER.segmentCount) },
    (_, index) => read(FILE_HEADER.segments) + index * SEGMENT.end,
  );
  const last = segments.at(-1)!;
  if (file.readUInt32LE(last + SEGMENT.type) !== PT_NOTE) {
    throw new Error("the runtime's last segment is no note, so there is no room for an entry point");
  }
  const ends = segments.map((segment) => read(segment + SEGMENT.address) + read(segment + SEGMENT.size));
  const address = Math.ceil(Math.max(...ends) / page) * page;

  file.writeUInt32LE(PT_LOAD, last + SEGMENT.type);
  file.writeUInt32LE(READ_AND_EXECUTE, last + SEGMENT.flags);
  write(last + SEGMENT.offset, runtime.length);
  write(last + SEGMENT.address, address);
  write(last + SEGMENT.fileSize, size);
  write(last + SEGMENT.size, size);
  write(last + SEGMENT.alignment, page);
  write(runtime.length + code.length, read(FILE_HEADER.entry) - (address + code.length));
  write(FILE_HEADER.entry, address);
  return file;
}
