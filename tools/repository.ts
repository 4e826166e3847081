/** Where things are in the repository. */
import { fromFileUrl } from "@std/path/from-file-url";
import { join } from "@std/path/join";

export const ROOT: string = fromFileUrl(new URL("..", import.meta.url));
export const EXECUTABLE: string = join(ROOT, "build/dzsh");

/** Every file at or below `path`, sorted; none where it does not exist. */
export function filesUnder(path: string): string[] {
  if (!exists(path)) return [];
  if (!Deno.statSync(path).isDirectory) return [path];
  const names = [...Deno.readDirSync(path)].map((entry) => entry.name).sort();
  return names.flatMap((name) => filesUnder(join(path, name)));
}

export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

/** The path of a program on `PATH`. */
export function findProgram(name: string): string | undefined {
  return (Deno.env.get("PATH") ?? "").split(":").map((folder) => join(folder, name)).find(exists);
}
