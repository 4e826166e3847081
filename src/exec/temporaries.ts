/** The pipes and files that process substitutions leave until their command ends. */
import { close } from "../sys/descriptors.ts";
import { unlink } from "../sys/files.ts";

/** A descriptor to close, or the path of a file to remove. */
export const temporaries: (number | string)[] = [];

export function releaseTemporaries(mark: number): void {
  for (const temporary of temporaries.splice(mark)) {
    if (typeof temporary === "number") close(temporary);
    else unlink(temporary);
  }
}

/** In a new child, which may use its parent's files but must not remove them. */
export function disownTemporaries(): void {
  temporaries.fill(-1);
}

/** Whether replacing the shell now would leave a file behind. */
export function hasTemporaryFiles(): boolean {
  return temporaries.some((temporary) => typeof temporary === "string");
}
