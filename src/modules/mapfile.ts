/** zsh/mapfile: files as the elements of an associative array. As the manual says, failures go unreported. */
import { close, write } from "../sys/descriptors.ts";
import { hasType, stat } from "../sys/file-status.ts";
import { open, readDirectory, readFile, unlink } from "../sys/files.ts";
import { Mode, Open } from "../sys/platform.ts";
import type { Module } from "./module.ts";
import { tableView } from "./parameter/view.ts";

/** zsh maps the file into memory, so one that is empty, or a pipe or a device, counts as unset. */
function contentOf(path: string): string | undefined {
  const status = stat(path);
  return hasType(status, Mode.S_IFREG) && status!.size > 0 ? readFile(path) : undefined;
}

function replaceContent(path: string, content: string): void {
  const fd = open(path, Open.O_WRONLY | Open.O_CREAT | Open.O_TRUNC | Open.O_CLOEXEC);
  if (fd < 0) return;
  write(fd, content);
  close(fd);
}

const view = tableView({
  get: contentOf,
  set: replaceContent,
  delete: unlink,
  keys: () => readDirectory(".")?.map(({ name }) => name) ?? [],
  listed: () => "",
});

export const mapfile: Module = { parameters: { mapfile: view } };
