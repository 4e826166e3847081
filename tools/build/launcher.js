// The only module of the executable. It maps the parts that tools/build/payload.ts put into the file, and
// runs each chunk of tools/build/bundle.ts from its byte code when the shell first loads one of its files.
import { Script } from "node:vm";

// The build declares PAYLOAD and CHUNKS ahead of this text.
const READ_ONLY = 0, PROT_READ = 1, MAP_PRIVATE = 2;

function mapPayload() {
  const { open, mmap, close } = Deno.dlopen("libc.so.6", {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
    close: { parameters: ["i32"], result: "i32" },
  }).symbols;
  const fd = open(new TextEncoder().encode("/proc/self/exe\0"), READ_ONLY);
  const memory = mmap(null, PAYLOAD.size, PROT_READ, MAP_PRIVATE, fd, PAYLOAD.offset);
  if (close(fd) < 0 || Deno.UnsafePointer.value(memory) === 2n ** 64n - 1n) {
    console.error("dzsh: cannot read its own file, /proc/self/exe");
    Deno.exit(1);
  }
  return memory;
}

const payload = mapPayload();
const chunks = new Map();
const files = new Map();

function read(name) {
  const [start, length] = PAYLOAD.parts[name];
  return length === 0
    ? undefined
    : new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(payload, length, start));
}

/** Gives a function for each file that the chunk offers, which returns that file's exports. */
function run(name) {
  const source = new TextDecoder().decode(read(`${name}.source`));
  const script = new Script(source, { filename: `${name}.source`, cachedData: read(`${name}.cache`) });
  const module = {};
  script.runInThisContext()(module, load, { load, read });
  return module.exports;
}

function load(path) {
  if (path.startsWith("node:")) return globalThis.process.getBuiltinModule(path);
  if (!files.has(path)) {
    const name = CHUNKS[path] ?? "core";
    if (!chunks.has(name)) chunks.set(name, run(name));
    files.set(path, chunks.get(name)[path]());
  }
  return files.get(path);
}

load("./src/cli/main.ts").main();
