/** The ways in which builtins and styles are given a list of words. */
import { findParameter } from "../state/scope.ts";
import { elementsOf } from "../state/values.ts";

/** One at the very end stays. */
export const withoutBackslashes = (text: string): string =>
  text.includes("\\") ? text.replace(/\\(.)/gs, "$1") : text;

/** A blank after a backslash divides nothing. The words keep their backslashes. */
export const splitAtUnescapedBlanks = (text: string): string[] => text.match(/(?:\\.|[^ \t\n])+/gs) ?? [];

/** Words in parentheses, or the elements of the parameter of that name. There are none if it is neither. */
export function listedWords(argument: string): readonly string[] | undefined {
  if (argument.startsWith("(")) {
    const content = /^\(((?:\\.|[^\\)])*)\)/s.exec(argument)?.[1];
    return content === undefined
      ? undefined
      : content.match(/(?:\\.|[^\\, \t\n])+/gs)?.map(withoutBackslashes) ?? [];
  }
  const parameter = findParameter(argument);
  return parameter && elementsOf(parameter).slice();
}
