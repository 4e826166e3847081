/** Makes the archives of a release in build/dist, with their checksums. The arguments limit the processors. */
import { createHash } from "node:crypto";
import { join } from "@std/path/join";
import { DZSH_VERSION } from "../src/state/version.ts";
import { runCommand } from "./build/command.ts";
import { buildExecutable } from "./build/executable.ts";
import { type Architecture, ARCHITECTURES, findRuntime } from "./build/runtime.ts";
import { exists, ROOT } from "./repository.ts";

const DIST = join(ROOT, "build/dist");
const COMPANIONS = ["LICENSE", "README.md", "docs"];
const TAR_OPTIONS = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner"];
const WARNING = `This dzsh was built on a copy of Deno's runtime that was not Deno's official download.
Do not publish it. For a release, run: make dist DZSH_OFFICIAL_RUNTIME=1
`;

/** Returns the archive's name. */
async function makeArchive(architecture: Architecture): Promise<string> {
  const runtime = findRuntime(architecture);
  const caveat = runtime.isOfficial ? "" : "-NOT-FOR-PUBLICATION";
  const name = `dzsh-${DZSH_VERSION}-linux-${architecture}${caveat}`;
  const folder = join(DIST, name);
  Deno.mkdirSync(folder);
  await buildExecutable(join(folder, "dzsh"), runtime);
  runCommand("cp", ["-R", ...COMPANIONS.map((path) => join(ROOT, path)).filter(exists), folder]);
  if (!runtime.isOfficial) Deno.writeTextFileSync(join(folder, "NOT-FOR-PUBLICATION"), WARNING);
  runCommand("tar", [...TAR_OPTIONS, "-czf", `${name}.tar.gz`, name], { cwd: DIST });
  Deno.removeSync(folder, { recursive: true });
  return `${name}.tar.gz`;
}

try {
  const unknown = Deno.args.find((name) => !ARCHITECTURES.includes(name as Architecture));
  if (unknown !== undefined) throw new Error(`${unknown} is not one of ${ARCHITECTURES.join(", ")}`);
  if (exists(DIST)) Deno.removeSync(DIST, { recursive: true });
  Deno.mkdirSync(DIST, { recursive: true });
  let sums = "";
  const wanted = ARCHITECTURES.filter((name) => Deno.args.length === 0 || Deno.args.includes(name));
  for (const architecture of wanted) {
    const name = await makeArchive(architecture);
    sums += `${createHash("sha256").update(Deno.readFileSync(join(DIST, name))).digest("hex")}  ${name}\n`;
    console.log(`build/dist/${name}`);
  }
  Deno.writeTextFileSync(join(DIST, "SHA256SUMS"), sums);
} catch (error) {
  console.error(`dist: ${(error as Error).message}`);
  Deno.exit(1);
}
