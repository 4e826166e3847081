/** Showing a typed character before its widget has run, where it is sure to be appended and no more. */
import { write } from "../../sys/descriptors.ts";
import { tty } from "../tty.ts";

export interface Expectation {
  inserts(key: string): boolean;
  noteShown(key: string): void;
}

export const earlyEcho = {
  /** It holds for the next byte alone, and only if nothing else happens first. */
  expectation: undefined as Expectation | undefined,
  /** The key has been shown, so it needs no redisplay. */
  isDone: false,
};

export function echoIfExpected(byte: string): void {
  const { expectation } = earlyEcho;
  if (expectation === undefined || byte < " " || byte > "~" || !expectation.inserts(byte)) return;
  write(tty.fd, byte);
  expectation.noteShown(byte);
  earlyEcho.isDone = true;
}
