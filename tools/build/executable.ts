/** Bundles the source, compiles it to byte code, and embeds both with the functions. */
import { appendPayload } from "./payload.ts";
import type { Runtime } from "./runtime.ts";
import { Buffer } from "node:buffer";
import { join } from "@std/path/join";
import {
  bundledFolder,
  completionIndex,
  type FolderIndex,
  type FolderName,
} from "../../src/sys/bundled-files.ts";
import { ROOT } from "../repository.ts";
import { bundleScripts } from "./bundle.ts";
import { runCommand } from "./command.ts";
import { compile, V8_FLAGS } from "./compile.ts";

const PARTS = join(ROOT, "build/parts");

function writePart(name: string, content: string | Uint8Array): string {
  const path = join(PARTS, name);
  Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  return path;
}

function writeFolder(folder: FolderName): string[] {
  const index: FolderIndex = [];
  const contents = [...bundledFolder(folder)].map(([name, read]) => {
    const content = read();
    const start = index.at(-1)?.[2] ?? 0;
    index.push([name, start, start + content.length]);
    return content;
  });
  return [
    writePart(`${folder}.index`, JSON.stringify(index)),
    writePart(`${folder}.data`, Buffer.concat(contents)),
  ];
}

function writeScripts(scripts: Record<string, string>, runtime: Runtime): string[] {
  const sources = Object.entries(scripts).map(([name, code]) => writePart(`${name}.source`, code));
  if (runtime.architecture !== Deno.build.arch) {
    // V8 takes no byte code that was made on another processor, so this one compiles the source as it starts.
    return [...sources, ...Object.keys(scripts).map((name) => writePart(`${name}.cache`, ""))];
  }
  const prefixes = Object.keys(scripts).map((name) => join(PARTS, name));
  const tool = ["--allow-all", "--no-config", "--no-code-cache", join(ROOT, "tools/build/code-cache.js")];
  runCommand(Deno.execPath(), ["run", `${V8_FLAGS},--no-lazy`, ...tool, "compile", ...prefixes]);
  runCommand(Deno.execPath(), ["run", V8_FLAGS, ...tool, "adopt", ...prefixes]);
  return [...sources, ...prefixes.map((prefix) => `${prefix}.cache`)];
}

export async function buildExecutable(output: string, runtime: Runtime): Promise<void> {
  Deno.mkdirSync(PARTS, { recursive: true });
  const { scripts, homes } = await bundleScripts();
  const parts = [
    ...writeFolder("functions"),
    ...writeFolder("completions"),
    writePart("completions.lines", JSON.stringify(completionIndex())),
    ...writeScripts(scripts, runtime),
  ];
  const base = join(PARTS, "runtime");
  const payload = appendPayload(runtime, parts, base);
  const launcher = `const PAYLOAD = ${JSON.stringify(payload)}, CHUNKS = ${JSON.stringify(homes)};\n` +
    Deno.readTextFileSync(join(ROOT, "tools/build/launcher.js"));
  compile(writePart("launcher.js", launcher), output, { ...runtime, path: base });
  Deno.removeSync(base);
}
