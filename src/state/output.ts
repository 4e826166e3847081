/** All that the shell itself writes goes through here, so that it can be captured without a pipe. */
import { writeGathered } from "../sys/gathered-output.ts";
import { heedInterrupt } from "./interrupts.ts";

export interface Capture {
  text: string;
}

export const standardOutput = {
  /** The running command has closed it with `>&-`, which is a way to discard output without complaint. */
  discarded: false,
  /** While set, descriptor 1 is a fiction: what is written to it gathers here. */
  capture: undefined as Capture | undefined,
};

const BLOCK_SIZE = 2 ** 16;

/** A terminal may take minutes over a long text. */
function writeInBlocks(fd: number, text: string): boolean {
  for (let start = 0; start < text.length; start += BLOCK_SIZE) {
    heedInterrupt();
    if (!writeGathered(fd, text.slice(start, start + BLOCK_SIZE))) return false;
  }
  return true;
}

/** Returns false on failure, and leaves the reason in `errno()`. */
export function writeTo(fd: number, text: string): boolean {
  if (fd !== 1 || standardOutput.capture === undefined) {
    return text.length > BLOCK_SIZE ? writeInBlocks(fd, text) : writeGathered(fd, text);
  }
  standardOutput.capture.text += text;
  return true;
}
