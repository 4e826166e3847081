/** `ZLS_COLORS`: reading it, and looking up what it says about a match. */
import { type Pattern, tryCompilePattern } from "../../pattern/pattern.ts";
import { capability } from "../../state/terminfo.ts";
import { getScalar } from "../../state/values.ts";
import { markPattern } from "../../text/marks.ts";

/** These are what zsh uses. Its manual gives other values for some of the file types. */
const DEFAULTS = {
  no: "0",
  fi: "0",
  di: "1;31",
  ln: "1;36",
  pi: "33",
  so: "1;35",
  bd: "1;33",
  cd: "1;33",
  or: undefined,
  su: "37;41",
  sg: "30;43",
  tw: "30;42",
  ow: "34;42",
  st: "37;44",
  ex: "1;32",
  sa: "0",
  lc: "\x1b[",
  rc: "m",
  ec: undefined,
  tc: "0",
  sp: "0",
  ma: "7",
  hi: undefined,
  du: undefined,
};

export type Capability = keyof typeof DEFAULTS;

/** A stretch of a match's text, in bytes, that a back-reference gives a code of its own. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly code: string;
}

export interface Colouring {
  readonly code: string;
  /** Where they overlap, the later one counts. */
  readonly spans?: readonly Span[];
}

interface Rule {
  /** The groups of matches that it applies to, if not all. */
  readonly groups: Pattern | undefined;
  readonly code: string;
}

type ExtensionRule = Rule & { readonly ending: string };
type PatternRule = Rule & { readonly pattern: Pattern; readonly groupCodes: readonly string[] };

/** Keeps a rule from applying outside its groups. Without a group name, every rule applies. */
const appliesTo = ({ groups }: Rule, group?: string): boolean =>
  !groups || group === undefined || groups.matcher.matches(group);

export class ColourScheme {
  /** `ln=target`. */
  followsLinks = false;
  readonly capabilities = new Map<string, Rule[]>();
  readonly extensions: ExtensionRule[] = [];
  readonly patterns: PatternRule[] = [];

  constructor(
    private readonly defaults: Partial<Record<Capability, string>>,
    private readonly fallback: string,
  ) {}

  /** Without colours there is no need to ask the system about each file. */
  get coloursFiles(): boolean {
    return this.defines("fi");
  }

  defines(name: Capability): boolean {
    return this.capabilities.has(name) || this.defaults[name] !== undefined;
  }

  code(name: Capability, group?: string): string {
    const rules = this.capabilities.get(name);
    if (rules) return rules.find((rule) => appliesTo(rule, group))?.code ?? this.fallback;
    return name === "or" ? this.code("ln", group) : this.defaults[name] ?? this.fallback;
  }

  byExtension(name: string, group: string): string | undefined {
    return this.extensions.find((rule) => name.endsWith(rule.ending) && appliesTo(rule, group))?.code;
  }

  byPattern(text: string, group: string): Colouring | undefined {
    const rule = this.patterns.find((rule) => appliesTo(rule, group) && rule.pattern.matcher.matches(text));
    if (!rule) return undefined;
    const { matcher, groupCount } = rule.pattern;
    const spans = rule.groupCodes.slice(0, groupCount).map((code, index) => (
      { start: matcher.captured(index, 0), end: matcher.captured(index, 1), code }
    ));
    return { code: rule.code, spans: spans.filter(({ start, end }) => start >= 0 && start < end) };
  }
}

export const colourSetting = (): string | undefined => getScalar("ZLS_COLORS") ?? getScalar("ZLS_COLOURS");

/** With neither parameter set, only the selected match stands out. */
export function currentScheme(): ColourScheme {
  const setting = colourSetting();
  if (setting === undefined) {
    return new ColourScheme({ ma: capability("smso"), ec: capability("rmso") ?? "" }, "");
  }
  const scheme = new ColourScheme(DEFAULTS, "0");
  for (let offset = 0; offset < setting.length;) offset = readDefinition(setting, offset, scheme) + 1;
  return scheme;
}

/** The end of a pattern: the first `stop` outside parentheses, or -1. */
function patternEnd(text: string, start: number, stop: string): number {
  for (let offset = start, depth = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === stop && depth === 0) return offset;
    if (character === "\\") offset++;
    else if (character === "(") depth++;
    else if (character === ")") depth--;
  }
  return -1;
}

const compile = (text: string) => tryCompilePattern(markPattern(text), { extended: true });

const VALUE = /(?:[\\^].|[^:])*/sy;

/** Adds the definition at `start` to `scheme`, and returns where it ends. */
function readDefinition(text: string, start: number, scheme: ColourScheme): number {
  if (text[start] === ":") return start;
  const nameStart = (text[start] === "(" && patternEnd(text, start + 1, ")") + 1) || start;
  const nameEnd = text[nameStart] === "="
    ? patternEnd(text, nameStart + 1, "=")
    : text.indexOf("=", nameStart);
  if (nameEnd < 0) return text.length;
  VALUE.lastIndex = nameEnd + 1;
  const [value] = VALUE.exec(text)!;
  const groups = nameStart > start ? compile(text.slice(start, nameStart)) : undefined;
  addDefinition(scheme, text.slice(nameStart, nameEnd), value, groups);
  return nameEnd + 1 + value.length;
}

function addDefinition(scheme: ColourScheme, name: string, value: string, groups: Pattern | undefined): void {
  if (name[0] === "=") {
    const pattern = compile(name.slice(1));
    const [code, ...groupCodes] = [...`=${value}`.matchAll(/=((?:[\\^].|[^=])*)/gs)].map(([, part]) =>
      decode(part)
    );
    if (pattern) scheme.patterns.push({ groups, pattern, code, groupCodes });
  } else if (name[0] === "*") scheme.extensions.push({ groups, ending: name.slice(1), code: decode(value) });
  else if (name === "ln" && value === "target") scheme.followsLinks = true;
  else {
    const earlier = scheme.capabilities.get(name) ?? [];
    scheme.capabilities.set(name, [...earlier, { groups, code: decode(value) }]);
  }
}

const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  _: " ",
  "?": "\x7f",
};

/** The escapes of GNU `ls`: `\e`, `\033` and `^[`. */
function decode(value: string): string {
  return value.replace(/\\([0-7]{1,3})|\\(.)|\^([?-_a-z])/gs, (_, octal, escaped, control) => {
    if (escaped) return ESCAPES[escaped] ?? escaped;
    if (control === "?") return ESCAPES[control];
    return String.fromCharCode(octal ? parseInt(octal, 8) & 0xff : control.charCodeAt(0) & 0x1f);
  });
}
