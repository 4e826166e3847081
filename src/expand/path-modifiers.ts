/** The modifiers that take a word as a path. */
import { currentDirectory } from "../state/directories.ts";
import { requireOwnProcess } from "../state/journal.ts";
import { realPath, workingDirectory } from "../sys/files.ts";
import { probing } from "../sys/gate.ts";
import { claimPieces } from "../sys/memory-budget.ts";

/** Where the slashes that end at `end` start. */
function beforeSlashes(path: string, end: number): number {
  while (end > 0 && path[end - 1] === "/") end--;
  return end;
}

/** Where the component that ends at `end` starts. */
function beforeComponent(path: string, end: number): number {
  while (end > 0 && path[end - 1] !== "/") end--;
  return end;
}

/** `:h`. With a `count`, that many leading components, of which the root is one. */
export function head(path: string, count = 0): string {
  const end = beforeSlashes(path, path.length);
  if (end === 0 && path !== "") return "/";
  if (count > 0) return leadingComponents(path, end, count);
  const start = beforeComponent(path, end);
  if (start === 0) return ".";
  // Exactly two leading slashes may mean something of their own.
  return path.slice(0, beforeSlashes(path, start) || (start === 2 ? 2 : 1));
}

function leadingComponents(path: string, end: number, count: number): string {
  for (let index = 0; index < end; index++) {
    if (path[index] === "/" && path[index - 1] !== "/" && --count === 0) return path.slice(0, index || 1);
  }
  return path;
}

/** `:t`. With a `count`, that many trailing components. */
export function tail(path: string, count = 0): string {
  const end = beforeSlashes(path, path.length);
  let start = beforeComponent(path, end);
  for (; count > 1 && start > 0; count--) start = beforeComponent(path, beforeSlashes(path, start));
  return path.slice(start, end);
}

/** The offset of the dot that starts the extension, or -1. */
export function extensionStart(path: string): number {
  for (let index = path.length - 1; index >= 0 && path[index] !== "/"; index--) {
    if (path[index] === ".") return index;
  }
  return -1;
}

/** `:r`. */
export function root(path: string): string {
  const dot = extensionStart(path);
  return dot < 0 ? path : path.slice(0, dot);
}

/** `:e`. */
export function extension(path: string): string {
  const dot = extensionStart(path);
  return dot < 0 ? "" : path.slice(dot + 1);
}

function fromRoot(path: string): string {
  return path[0] === "/" ? path : `${workingDirectory() ?? currentDirectory()}/${path}`;
}

/** Applies the components of `relative` to an absolute path, with no look at the file system. */
function follow(base: string, relative: string): string {
  claimPieces(relative);
  const components = base.split("/").filter((component) => component !== "");
  for (const component of relative.split("/")) {
    if (component === "..") components.pop();
    else if (component !== "" && component !== ".") components.push(component);
  }
  return `/${components.join("/")}`;
}

/** `:a`. */
export function absolute(path: string): string {
  return path === "" ? path : follow("/", fromRoot(path));
}

/** `:P`. What follows the longest part that exists is kept as it is. */
export function physical(path: string): string {
  const whole = fromRoot(path);
  // A way for a subshell to learn its process id.
  if (whole.startsWith("/proc/self")) requireOwnProcess();
  for (let end = whole.length; end > 0; end = whole.lastIndexOf("/", end - 1)) {
    const real = probing(() => realPath(whole.slice(0, end)));
    if (real !== undefined) {
      return real === "/" && end < whole.length ? whole.slice(end) : real + whole.slice(end);
    }
  }
  return whole;
}

/** `:A`. */
export function resolved(path: string): string {
  return path === "" ? path : physical(absolute(path));
}
