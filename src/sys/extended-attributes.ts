/** Extended attributes of files. */
import { fromBytes, toBytes, toCString } from "./bytes.ts";
import { gated, Use } from "./gate.ts";
import { bind, checked } from "./libc.ts";

const get = { parameters: ["buffer", "buffer", "buffer", "u32"], result: "i32" } as const;
const list = { parameters: ["buffer", "buffer", "u32"], result: "i32" } as const;
const set = { parameters: ["buffer", "buffer", "buffer", "u32", "i32"], result: "i32" } as const;
const remove = { parameters: ["buffer", "buffer"], result: "i32" } as const;

const libc = bind({
  getxattr: get,
  lgetxattr: get,
  listxattr: list,
  llistxattr: list,
  setxattr: set,
  lsetxattr: set,
  removexattr: remove,
  lremovexattr: remove,
});

/** Linux's limit for a value and for a list of names, so one call always suffices. */
const LARGEST = 65536;

export class ExtendedAttributes {
  private readonly prefix: "l" | "";
  private readonly use: Use;

  constructor(private readonly path: string, ofLinkItself: boolean) {
    this.prefix = ofLinkItself ? "l" : "";
    this.use = ofLinkItself ? Use.Name : Use.None;
  }

  get(name: string): string | undefined {
    return this.read((path, result) =>
      libc()[`${this.prefix}getxattr`](path, toCString(name), result, LARGEST)
    );
  }

  names(): string[] | undefined {
    const names = this.read((path, result) => libc()[`${this.prefix}listxattr`](path, result, LARGEST));
    return names?.split("\0").slice(0, -1);
  }

  set(name: string, value: string): boolean {
    return this.change((path) =>
      libc()[`${this.prefix}setxattr`](path, toCString(name), toBytes(value), value.length, 0)
    );
  }

  remove(name: string): boolean {
    return this.change((path) => libc()[`${this.prefix}removexattr`](path, toCString(name)));
  }

  private read(call: (path: BufferSource, result: BufferSource) => number): string | undefined {
    const result = new Uint8Array(LARGEST);
    const length = gated(this.use | Use.Read, this.path, (at) => checked(call(toCString(at), result)));
    return length < 0 ? undefined : fromBytes(result, 0, length);
  }

  private change(call: (path: BufferSource) => number): boolean {
    return gated(this.use | Use.Write, this.path, (at) => checked(call(toCString(at)))) === 0;
  }
}
