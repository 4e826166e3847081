/** What the compiled executable holds besides the running code. tools/build/launcher.js provides it. */
export interface Executable {
  /** The exports of a source file, named by its path in the repository. */
  load(path: string): unknown;
  /** A part that tools/build embedded. */
  read(name: string): Uint8Array;
}

declare const DZSH_EXECUTABLE: Executable | undefined;

/** Undefined when the shell runs from source. */
export const executable: Executable | undefined = typeof DZSH_EXECUTABLE === "undefined"
  ? undefined
  : DZSH_EXECUTABLE;
