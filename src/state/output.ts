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

/** Returns false on failure, and leaves the reason in `errno()`. */
export function writeTo(fd: number, text: string): boolean {
  if (fd !== 1 || standardOutput.capture === undefined) return writeGathered(fd, text, heedInterrupt);
  standardOutput.capture.text += text;
  return true;
}
