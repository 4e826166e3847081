/** What is to be completed at the cursor. */
import type { PlacedToken } from "../../syntax/tokenize.ts";
import { isPlainWord } from "../../text/quote.ts";
import { type Command, findCommand } from "./command.ts";
import { closingOffset, readPieces } from "./pieces.ts";
import { readWord, type Word } from "./word.ts";

export interface Context {
  /** As in `compstate[context]`, where a parameter expansion in the word overrides it. */
  readonly kind:
    | "array_value"
    | "assign_parameter"
    | "command"
    | "condition"
    | "math"
    | "redirect"
    | "subscript"
    | "value";
  readonly word: Word;
  readonly words: readonly string[];
  /** As `$CURRENT`. */
  readonly current: number;
  readonly redirections: readonly string[];
  readonly redirection?: string;
  /** The one that is being assigned to or subscripted. */
  readonly parameter?: string;
  readonly inBackquotes: boolean;
}

/** Stands at the cursor while the line is split, so that there is a word there even between blanks. */
const PLACEHOLDER = "x";

/** Brackets that the cursor is within: the offsets of their content. */
interface Enclosure {
  readonly kind: "commands" | "backquotes" | "math" | "subscript";
  readonly start: number;
  readonly end: number;
}

function enclosureAt(text: string, offset: number): Enclosure | undefined {
  const [previous, character, next] = [text.charAt(offset - 1), text[offset], text[offset + 1]];
  const content = (kind: Enclosure["kind"], opener = offset): Enclosure => ({
    kind,
    start: opener + 1,
    end: closingOffset(text, opener),
  });
  if (character === "`") return content("backquotes");
  if (character === "[") return content(previous === "$" ? "math" : "subscript");
  if (character !== "(") return undefined;
  if (next === "(" && (previous === "$" || offset === 0)) return content("math", offset + 1);
  return /[$<>]/.test(previous) || (previous === "=" && offset === 1) ? content("commands") : undefined;
}

/** The outermost substitution of commands around the cursor, or else the innermost subscript or expression. */
function findEnclosure(text: string, cursor: number): Enclosure | undefined {
  if (isPlainWord(text)) return undefined;
  let found: Enclosure | undefined;
  let passed = 0;
  for (const { offset, quoted } of readPieces(text).pieces) {
    const isSubscript = text[offset] === "[" && /\$\w+$/.test(text.slice(0, offset));
    if (offset < passed || offset >= cursor || (quoted && !isSubscript)) continue;
    const enclosure = enclosureAt(text, offset);
    if (enclosure === undefined || enclosure.start > cursor) continue;
    if (enclosure.end < cursor) passed = enclosure.end + 1;
    else if (enclosure.kind === "commands" || enclosure.kind === "backquotes") return enclosure;
    else found = enclosure;
  }
  return found;
}

/** The expressions of `for ((` are tokens of their own, and so is an unfinished `((`. */
function loopExpression(text: string, { start, end }: PlacedToken): Enclosure | undefined {
  const opener = /\bfor\s*\(\((?:[^()]|\([^()]*\))*$/.exec(text.slice(0, start));
  return opener === null
    ? undefined
    : { kind: "math", start: 0, end: end - start - Number(text[end - 1] === ";") };
}

class ContextReader {
  /** The token without the placeholder, where it starts in the line, and the cursor's offset in it. */
  private readonly source: string;
  private readonly start: number;
  private readonly cursor: number;

  constructor(
    private readonly text: string,
    cursor: number,
    origin: number,
    private readonly command: Command,
  ) {
    const { start, end } = command.token;
    this.source = text.slice(start, cursor) + text.slice(cursor + PLACEHOLDER.length, end);
    this.start = origin + start;
    this.cursor = cursor - start;
  }

  read(inBackquotes: boolean): Context | undefined {
    const { source, cursor, command } = this;
    const isTest = command.current === 0 && source[0] === "[";
    const enclosure = isTest
      ? undefined
      : findEnclosure(source, cursor) ?? loopExpression(this.text, command.token);
    if (enclosure?.kind === "commands" || enclosure?.kind === "backquotes") {
      const { start, end, kind } = enclosure;
      return findContext(
        source.slice(start, end),
        cursor - start,
        this.start + start,
        inBackquotes || kind === "backquotes",
      );
    }
    const words = command.words.with(command.current, source);
    const common = { words, current: command.current + 1, redirections: command.redirections, inBackquotes };
    if (enclosure !== undefined) return { ...common, ...this.expression(enclosure), words: [], current: 0 };
    return { ...common, ...this.assignment() ?? this.argument() };
  }

  private part(start: number, end = this.source.length, arithmetic = false): Word {
    return readWord(this.source.slice(start, end), this.start + start, this.cursor - start, arithmetic);
  }

  private expression({ kind, start, end }: Enclosure): Pick<Context, "kind" | "word" | "parameter"> {
    const word = this.part(start, end, true);
    if (kind === "math") return { kind, word };
    return {
      kind: "subscript",
      word,
      parameter: /[\w\x80-\xff]+(?:\[[^\]]*\])*$/.exec(this.source.slice(0, start - 1))?.[0],
    };
  }

  /** The lexer cannot tell an assignment with an open quote from a word. */
  private assignment(): (Pick<Context, "kind" | "word"> & Partial<Context>) | undefined {
    const { token: { kind, unfinished, position }, array } = this.command;
    const mayAssign = kind === "assignment" ||
      (unfinished && (position === "command" || position === "declaration"));
    const [head, parameter] = /^([\w\x80-\xff]+)(?:\[.*?\])?\+?=/s.exec(this.source) ?? [];
    if (!mayAssign || array !== undefined || head === undefined) return undefined;
    if (this.cursor < head.length) {
      return { kind: "assign_parameter", word: this.part(0, Math.max(parameter.length, this.cursor)) };
    }
    const word = this.part(head.length);
    return { kind: "value", word, parameter, words: [word.source], current: 1 };
  }

  private argument(): Pick<Context, "kind" | "word" | "parameter" | "redirection"> {
    const { redirection, array, inCondition } = this.command;
    const found = { word: this.part(0), redirection, parameter: array };
    if (redirection) return { kind: "redirect", ...found };
    if (array) return { kind: "array_value", ...found };
    return { kind: inCondition ? "condition" : "command", ...found };
  }
}

/** `origin` is the offset of `text` in the line; it is negative if the earlier lines of a command come first. */
export function findContext(
  text: string,
  cursor: number,
  origin: number,
  inBackquotes = false,
): Context | undefined {
  const marked = text.slice(0, cursor) + PLACEHOLDER + text.slice(cursor);
  const command = findCommand(marked, cursor);
  return command && new ContextReader(marked, cursor, origin, command).read(inBackquotes);
}
