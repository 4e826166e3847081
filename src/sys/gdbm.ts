/** Database files, through libgdbm. */
import { fromBytes, Scratch } from "./bytes.ts";
import { close, makePrivate } from "./descriptors.ts";
import { open } from "./files.ts";
import { bind, memoryAt, readCString } from "./libc.ts";
import { Open } from "./platform.ts";

const datum = { struct: ["pointer", "i32"] } as const;

// As an argument, a datum travels just as its pointer and its size would on their own.
export const libgdbm = bind({
  gdbm_fd_open: { parameters: ["i32", "buffer", "i32", "i32", "pointer"], result: "pointer" },
  gdbm_close: { parameters: ["pointer"], result: "void" },
  gdbm_fetch: { parameters: ["pointer", "buffer", "i32"], result: datum },
  gdbm_store: { parameters: ["pointer", "buffer", "i32", "buffer", "i32", "i32"], result: "i32" },
  gdbm_delete: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  gdbm_firstkey: { parameters: ["pointer"], result: datum },
  gdbm_nextkey: { parameters: ["pointer", "buffer", "i32"], result: datum },
  gdbm_errno_location: { parameters: [], result: "pointer" },
  gdbm_strerror: { parameters: ["i32"], result: "pointer" },
}, "libgdbm.so.6");
const libc = bind({ free: { parameters: ["pointer"], result: "void" } });

const GDBM_READER = 0;
const GDBM_WRCREAT = 2;
const GDBM_SYNC = 0x20;
const GDBM_REPLACE = 1;
const GDBM_FILE_OPEN_ERROR = 3;
const first = new Scratch();
const second = new Scratch();

/** The library's description of its last failure. */
export function gdbmErrorText(
  code = new Deno.UnsafePointerView(libgdbm().gdbm_errno_location()!).getInt32(),
): string {
  return readCString(libgdbm().gdbm_strerror(code));
}

/** The bytes of a datum that the library allocated, which is freed. */
function consume(result: Uint8Array): string | undefined {
  const view = new DataView(result.buffer, result.byteOffset);
  const pointer = Deno.UnsafePointer.create(view.getBigUint64(0, true));
  if (pointer === null) return undefined;
  const size = view.getInt32(8, true);
  const text = size === 0 ? "" : fromBytes(new Uint8Array(memoryAt(pointer, size)));
  libc().free(pointer);
  return text;
}

export class GdbmFile {
  private constructor(private readonly handle: Deno.PointerValue) {}

  /** Returns the library's message on failure. Every change is written through at once. */
  static open(path: string, readOnly: boolean): GdbmFile | string {
    // Left to itself, the library would take one of the user's descriptors.
    const fd = makePrivate(open(path, readOnly ? Open.O_RDONLY : Open.O_RDWR | Open.O_CREAT));
    if (fd < 0) return gdbmErrorText(GDBM_FILE_OPEN_ERROR);
    const flags = GDBM_SYNC | (readOnly ? GDBM_READER : GDBM_WRCREAT);
    const handle = libgdbm().gdbm_fd_open(fd, first.cString(path), 0, flags, null);
    if (handle !== null) return new GdbmFile(handle);
    close(fd);
    return gdbmErrorText();
  }

  fetch(key: string): string | undefined {
    return consume(libgdbm().gdbm_fetch(this.handle, first.cString(key), key.length));
  }

  store(key: string, value: string): boolean {
    const [keyBytes, valueBytes] = [first.cString(key), second.cString(value)];
    return libgdbm().gdbm_store(this.handle, keyBytes, key.length, valueBytes, value.length, GDBM_REPLACE) ===
      0;
  }

  delete(key: string): void {
    libgdbm().gdbm_delete(this.handle, first.cString(key), key.length);
  }

  keys(): string[] {
    const keys: string[] = [];
    let key = consume(libgdbm().gdbm_firstkey(this.handle));
    while (key !== undefined) {
      keys.push(key);
      key = consume(libgdbm().gdbm_nextkey(this.handle, first.cString(key), key.length));
    }
    return keys;
  }

  close(): void {
    libgdbm().gdbm_close(this.handle);
  }
}
