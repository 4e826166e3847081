/** The grammar of `$name` and `${...}`. */
import { currentEmulation } from "../../state/options.ts";
import { Dialect } from "../../syntax/tree.ts";
import { digitsEnd, isDigit, nameEnd } from "../../text/identifier.ts";
import { type Modifier, parseModifiers } from "../modifiers.ts";
import { findOutermost } from "./extents.ts";
import { Flags, NO_FLAGS, parseFlags } from "./flags.ts";
import {
  BadSubstitution,
  type Operation,
  type ParameterExpansion,
  type Parts,
  type WordPart,
} from "./parts.ts";
import { findPatternEnd, openQuoteIn, parsePattern } from "./pattern-operand.ts";
import { parseQuoted, parseWord, WordParser } from "./word-parser.ts";

const SPECIAL_NAMES = "*@#?-$!";
const OVERRIDES = { "^": "rcExpand", "=": "split", "~": "globSubst" } as const;
const SET_OPERATIONS = { "|": "difference", "*": "intersection", "^": "zip", "^^": "zip-longest" } as const;

interface Prefixes {
  rcExpand?: boolean;
  split?: boolean;
  globSubst?: boolean;
  length: boolean;
  testsSet: boolean;
}

/** After the `$` at `start - 1`. Gives `undefined` where it is an ordinary character. */
export function parseUnbracedParameter(
  text: string,
  start: number,
  dialect: Dialect,
  quoted: boolean,
): { expansion: ParameterExpansion; end: number } | undefined {
  const parser = new ParameterParser(text, start, dialect, false);
  const prefixes = parser.readPrefixes(NO_FLAGS);
  const subject = parser.readName();
  if (parser.position === start) return undefined;
  const extended = !(dialect & Dialect.KshArrays) && subject !== "";
  const subscripts = extended && text[parser.position] === "[" && !/^0*[1-9]/.test(subject)
    ? [parser.readSubscript()]
    : [];
  const { modifiers, end } = extended && text[parser.position] === ":"
    ? parseUnbracedModifiers(text, parser.position, quoted)
    : { modifiers: [], end: parser.position };
  const operation = modifiers.length > 0 ? { kind: "modifiers", modifiers } as const : undefined;
  return {
    expansion: { flags: NO_FLAGS, ...prefixes, subject, subscripts, operation },
    end: operation ? end : parser.position,
  };
}

/** Within double quotes, a `:s` that lacks its last delimiter ends with them. */
function parseUnbracedModifiers(
  text: string,
  start: number,
  quoted: boolean,
): ReturnType<typeof parseModifiers> {
  if (!quoted) return parseModifiers(text, start, false);
  const [inside] = /^(?:[^"\\]|\\[^])*/.exec(text.slice(start))!;
  return parseModifiers(text.slice(0, start + inside.length), start, false, "quoted");
}

/** `body` is the text between the braces. */
export function parseBracedParameter(body: string, dialect: Dialect, quoted: boolean): ParameterExpansion {
  const { flags, end } = body[0] === "(" ? parseFlags(body) : kshKeys(body) ?? { flags: NO_FLAGS, end: 0 };
  const parser = new ParameterParser(body, end, dialect, true);
  const prefixes = parser.readPrefixes(flags);
  const subject = parser.readNested(quoted) ?? parser.readName();
  const subscripts: string[] = [];
  while (body[parser.position] === "[") subscripts.push(parser.readSubscript());
  const rest = body.slice(parser.position).replace(/^"(?=$|[-+:%#/=?])/, "");
  const operation = rest === "" ? undefined : parseOperation(rest, dialect, quoted);
  // An operator such as `:-` or `#` overrides the `+` of `${+name}`.
  prefixes.testsSet &&= operation === undefined || operation.kind === "slice" ||
    operation.kind === "modifiers";
  return { flags, ...prefixes, subject, subscripts, operation };
}

/** ksh's `${!name[@]}`. */
function kshKeys(body: string): { flags: Flags; end: number } | undefined {
  if (body[0] !== "!" || body.length === 1 || currentEmulation() !== "ksh") return undefined;
  return { flags: Object.assign(new Flags(), { letters: "k" }), end: 1 };
}

class ParameterParser {
  constructor(
    private readonly text: string,
    public position: number,
    private readonly dialect: Dialect,
    private readonly braced: boolean,
  ) {}

  readPrefixes(flags: Flags): Prefixes {
    const prefixes: Prefixes = { length: false, testsSet: false };
    for (;; this.position++) {
      const character = this.text[this.position];
      if (character === "^" || character === "=" || character === "~") {
        const doubled = this.text[this.position + 1] === character;
        prefixes[OVERRIDES[character]] = !doubled;
        if (doubled) this.position++;
      } else if (character === "#" && this.isLengthOperator()) prefixes.length = true;
      else if (character !== "+") return prefixes;
      else if (this.nameFollows() || (flags.has("P") && this.follows(/^"?\$[{(]/))) prefixes.testsSet = true;
      else if (this.braced) throw new BadSubstitution();
      else return prefixes;
    }
  }

  /** A `#` that nothing measurable follows is the parameter `$#`. */
  private isLengthOperator(): boolean {
    if (!this.braced) {
      return !(this.dialect & Dialect.PosixIdentifiers) && (this.nameFollows() || this.follows(/^[*@?$-]/));
    }
    return this.nameFollows() || this.follows(/^([*@?$-]|#$|:-|"\$[{(])/);
  }

  private nameFollows(): boolean {
    return this.nameEnd(this.position + 1) > this.position + 1;
  }

  private follows(pattern: RegExp): boolean {
    return pattern.test(this.text.slice(this.position + 1));
  }

  private nameEnd(start: number): number {
    return nameEnd(this.text, start, (this.dialect & Dialect.PosixIdentifiers) !== 0);
  }

  readName(): string {
    const { text, position: start } = this;
    if (isDigit(text.charCodeAt(start))) {
      this.position = this.braced || !(this.dialect & Dialect.KshArrays) ? digitsEnd(text, start) : start + 1;
    } else if (start < text.length && SPECIAL_NAMES.includes(text[start])) this.position++;
    else this.position = this.nameEnd(start);
    return text.slice(start, this.position);
  }

  readNested(quoted: boolean): WordPart | undefined {
    const opening = /^(")?\$[{(]/.exec(this.text.slice(this.position));
    if (opening === null) return undefined;
    const ownQuotes = opening[1] !== undefined;
    const parser = new WordParser(this.text, this.dialect, this.position + (ownQuotes ? 2 : 1));
    const part = parser.readSubstitution(quoted || ownQuotes);
    this.position = parser.position + (ownQuotes && this.text[parser.position] === '"' ? 1 : 0);
    return part;
  }

  readSubscript(): string {
    const start = this.position + 1;
    const end = findOutermost(this.text, start, "]", this.dialect);
    if (end < 0) throw new BadSubstitution("invalid subscript");
    this.position = end + 1;
    return this.text.slice(start, end);
  }
}

function parseOperation(text: string, dialect: Dialect, quoted: boolean): Operation {
  const [prefix, colon, operator] = /^(:?)(:=|[-+=?]|##?|%%?|\/\/?|\^\^?|[|*])?/.exec(text)!;
  const rest = text.slice(prefix.length);
  const orEmpty = colon !== "";
  const word = (operand: string): Parts =>
    quoted
      ? parseQuoted(operand, dialect, { escapable: '"}', removesQuotes: true })
      : parseWord(operand, dialect, true);
  switch (operator) {
    case "-":
    case "+":
      return { kind: operator === "-" ? "default" : "alternative", orEmpty, word: word(rest) };
    case "=":
    case ":=":
      return { kind: "assign", orEmpty, always: operator === ":=", word: word(rest) };
    case "?":
      return { kind: "require", orEmpty, message: rest };
    case "#":
    case "##":
    case "%":
    case "%%": {
      const pattern = parsePattern(rest, dialect);
      return orEmpty ? { kind: "filter", pattern } : { kind: "remove", operator, pattern };
    }
    case "/":
    case "//": {
      const [anchors] = /^#?%?/.exec(rest)!;
      const slash = findPatternEnd(rest, anchors.length, dialect);
      const pattern = rest.slice(anchors.length, slash < 0 ? undefined : slash).replace(
        /\\(.)/gs,
        unescapeSlash,
      );
      // Quotes do not hide that slash, so it may part a pair of them.
      const replacement = slash < 0 ? [] : word(rest.slice(slash + 1).replace(openQuoteIn(pattern), ""));
      return {
        kind: "replace",
        all: operator === "//",
        atStart: orEmpty || anchors.includes("#"),
        atEnd: orEmpty || anchors.includes("%"),
        pattern: parsePattern(pattern, dialect),
        replacement,
      };
    }
    case "|":
    case "*":
    case "^":
    case "^^":
      if (orEmpty) return { kind: SET_OPERATIONS[operator], array: rest };
  }
  if (!orEmpty) throw new BadSubstitution();
  return startsModifier(rest) || rest === ":"
    ? { kind: "modifiers", modifiers: parseModifierList(text, quoted) }
    : parseSlice(rest, dialect, quoted);
}

const unescapeSlash = (escape: string, character: string): string => character === "/" ? "/" : escape;

/** Whether the text after a colon is a modifier, good or bad, rather than a number. No number has a lone `\"`. */
const startsModifier = (text: string): boolean => /^[a-zA-Z&]|^$/.test(text) || /^[^":]*\\"[^"]*$/.test(text);

function parseModifierList(text: string, quoted: boolean): Modifier[] {
  const { modifiers, end } = parseModifiers(text, 0, true, quoted ? "quoted" : "word");
  if (end === text.length) return modifiers;
  // zsh names the culprit unless the lexer has taken it for syntax.
  const named = /^:(\w|\$(?=.*\\"))/.exec(text.slice(end));
  throw new BadSubstitution(`unrecognized modifier${named ? ` \`${named[1]}'` : ""}`);
}

/** `text` is `offset`, then perhaps `:length`, then perhaps modifiers. */
function parseSlice(text: string, dialect: Dialect, quoted: boolean): Operation {
  const endFrom = (start: number): number => {
    const colon = findOutermost(text, start, ":", dialect);
    return colon < 0 ? text.length : colon;
  };
  const offsetEnd = endFrom(0);
  const hasLength = offsetEnd < text.length && !startsModifier(text.slice(offsetEnd + 1));
  const end = hasLength ? endFrom(offsetEnd + 1) : offsetEnd;
  return {
    kind: "slice",
    offset: text.slice(0, offsetEnd),
    length: hasLength ? text.slice(offsetEnd + 1, end) : undefined,
    modifiers: parseModifierList(text.slice(end), quoted),
  };
}
