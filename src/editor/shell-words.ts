/** The buffer as the shell would divide it. */
import { tokensOf } from "../history/event.ts";
import type { PlacedToken } from "../syntax/tokenize.ts";
import { line } from "./line.ts";

export interface ShellWord extends Pick<PlacedToken, "kind" | "text" | "position"> {
  readonly start: number;
  readonly end: number;
}

/** The buffer's tokens, with their bounds in characters. */
export function shellWords(): ShellWord[] {
  return tokensOf(line.text).map((token) => ({
    ...token,
    start: line.positionOfOffset(token.start),
    end: line.positionOfOffset(token.end),
  }));
}
