/**
 * A much-used pattern as one of the runtime's regular expressions, which run as machine code. They
 * backtrack without bound, so only patterns with little to try are translated.
 */
import { isAscii } from "../text/characters.ts";
import { type CharacterSet, hasStrayByte } from "./character-set.ts";
import { literalText, type Node, type Tree } from "./tree.ts";

/** With more, or on longer text, the worst case would be too slow. */
const MOST_REPETITIONS = 3;
const MOST_CHOICES = 4;
const LONGEST_TEXT = 200;

const escaped = (code: number): string => `\\x${code.toString(16).padStart(2, "0")}`;

class Translator {
  private repetitions = 0;
  private choices = 0;

  translate(node: Node): string | undefined {
    if ("flags" in node && node.flags.errors > 0) return undefined;
    switch (node.kind) {
      case "literal": {
        const text = literalText(node);
        return text === undefined || hasStrayByte(text)
          ? undefined
          : text.replace(/\W/g, (byte) => escaped(byte.charCodeAt(0)));
      }
      case "character":
        return asciiMembers(node.set);
      case "star":
        return this.repeated("[^]", 0, Infinity);
      case "repeat":
        return node.body.kind === "character"
          ? this.repeated(this.translate(node.body), node.minimum, node.maximum)
          : undefined;
      case "sequence":
        return this.joined(node.items, "");
      case "choice":
        return ++this.choices > MOST_CHOICES ? undefined : this.joined(node.branches, "|");
      default:
        return undefined;
    }
  }

  private repeated(unit: string | undefined, minimum: number, maximum: number): string | undefined {
    if (++this.repetitions > MOST_REPETITIONS || minimum > maximum) return undefined;
    return unit && `${unit}{${minimum},${maximum === Infinity ? "" : maximum}}`;
  }

  private joined(nodes: readonly Node[], separator: string): string | undefined {
    const sources = nodes.map((node) => this.translate(node));
    return sources.includes(undefined) ? undefined : `(?:${sources.join(separator)})`;
  }
}

function asciiMembers(set: CharacterSet): string | undefined {
  let members = "";
  for (let code = 0; code < 0x80; code++) {
    if (set.measure(String.fromCharCode(code), 0) > 0) members += escaped(code);
  }
  return set.changeable ? undefined : `[${members}]`;
}

/** Whether all of a text matches, or `undefined` where the expression cannot tell. */
export type NativeTest = (text: string) => boolean | undefined;

export function nativeTest({ root, flags }: Tree): NativeTest | undefined {
  const source = flags.errors > 0 ? undefined : new Translator().translate(root);
  if (source === undefined) return undefined;
  const expression = new RegExp(`^${source}$`);
  // Its sets hold only their ASCII members, so it may miss a match in other text.
  return (text) =>
    text.length > LONGEST_TEXT ? undefined : expression.test(text) || (isAscii(text) ? false : undefined);
}
