/** The commonest uses of patterns of text and stars, as generated code. */
import { type Code, joinCode, js, Variable } from "../codegen/code.ts";
import { lastOccurrence, occursAt } from "./wildcards.ts";

/** Patterns of which any may match, each as the pieces of text between its stars. */
export type Alternatives = readonly (readonly string[])[];

/** Up to this length, a piece is compared byte by byte in the code itself. */
const SHORT_PIECE = 4;

/** `offset` must be within the text, with room for the piece. */
function occursCode(text: Variable, piece: string, offset: Code): Code {
  if (piece.length > SHORT_PIECE) return js`${occursAt}(${text}, ${piece}, ${offset})`;
  const tests = [...piece].map((byte, index) =>
    js`${text}.charCodeAt(${offset} + ${index}) === ${byte.charCodeAt(0)}`
  );
  return joinCode([true, ...tests], "&&");
}

function hasEndsCode(text: Variable, head: string, tail: string): Code {
  return js`(${text}.length >= ${head.length + tail.length} && ${occursCode(text, head, js`0`)} &&
    ${occursCode(text, tail, js`${text}.length - ${tail.length}`)})`;
}

function wholeCode(pieces: readonly string[], text: Variable): Code | undefined {
  const [first, second, third] = pieces;
  if (pieces.length === 1) return js`(${text} === ${first})`;
  if (pieces.length === 2) return hasEndsCode(text, first, second);
  return pieces.length === 3 && first + third === "" ? js`${text}.includes(${second})` : undefined;
}

/** Whether all of `text` matches. */
export function matchCode(alternatives: Alternatives, text: Variable): Code | undefined {
  const tests = alternatives.map((pieces) => wholeCode(pieces, text));
  return tests.includes(undefined) ? undefined : js`(${joinCode([false, ...tests], "||")})`;
}

/** What `${text#pattern}` and its kin give. */
export function removalCode(alternatives: Alternatives, operator: string, text: Variable): Code | undefined {
  if (alternatives.length !== 1) return undefined;
  const [pieces] = alternatives;
  const atStart = operator[0] === "#", isLongest = operator.length === 2;
  const piece = atStart ? pieces[pieces.length - 1] : pieces[0];
  if (pieces.length === 1) {
    return atStart
      ? js`(${hasEndsCode(text, piece, "")} ? ${text}.slice(${piece.length}) : ${text})`
      : js`(${hasEndsCode(text, "", piece)} ? ${text}.slice(0, ${text}.length - ${piece.length}) : ${text})`;
  }
  // What is left is a star on the side that is removed, and then one piece.
  if (pieces.length > 2 || pieces.join("") !== piece) return undefined;
  const place = new Variable();
  const search = atStart === isLongest
    ? js`${lastOccurrence}(${text}, ${piece}, 0, ${text}.length - ${piece.length})`
    : js`${text}.indexOf(${piece})`;
  const rest = atStart ? js`${text}.slice(${place} + ${piece.length})` : js`${text}.slice(0, ${place})`;
  return js`((${place} = ${search}) < 0 ? ${text} : ${rest})`;
}
