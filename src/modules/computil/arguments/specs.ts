/** What the specs given to `_arguments` describe, and how they are read. */
import type { Call } from "../../../builtins/builtin.ts";
import { BoundedCache } from "../../../text/bounded-cache.ts";
import { type Action, SpecReader, unescapeColons } from "../spec-reader.ts";

/** Where an option's first argument stands, by what follows the name in the spec. */
const PLACEMENTS = {
  "": "next-word",
  "-": "attached",
  "+": "attached-or-next",
  "=-": "equals",
  "=": "equals-or-next",
} as const;

export type Placement = (typeof PLACEMENTS)[keyof typeof PLACEMENTS];

/**
 * The last three take any number of words. They differ in what their action sees in `$words`: the
 * whole line (`*:`), the words since the last option (`*::`), or only their own (`*:::`).
 */
export type ArgumentKind = "required" | "optional" | "rest" | "rest-since-option" | "rest-alone";

export interface ArgumentSpec extends Action {
  readonly kind: ArgumentKind;
  /** Counted from 1 among the normal arguments, or among those of its option; 0 for `*:`. */
  readonly number: number;
  /** The name of the option that takes it. */
  readonly option?: string;
  /** The pattern of the word that ends the rest arguments of an option. */
  readonly terminator?: string;
  /** The name of its set or group with a hyphen after it, or nothing. */
  readonly group: string;
  readonly exclusions: readonly string[];
  /** The number that it comes to have when the optional arguments before it are left out. */
  earliest: number;
  /** The argument that follows it. */
  next?: ArgumentSpec;
}

export interface OptionSpec {
  readonly name: string;
  readonly explanation: string | undefined;
  readonly placement: Placement;
  readonly firstArgument: ArgumentSpec | undefined;
  readonly group: string;
  /** Includes the option itself, unless it may be repeated. */
  readonly exclusions: readonly string[];
  /** `!`: it is understood on the line, but never offered. */
  readonly hidden: boolean;
}

export interface Settings {
  /** `-s`: single-letter options may share a word. */
  clusters: boolean;
  /** `-S`: `--` ends the options. */
  endsAtDoubleDash: boolean;
  /** `-A`: the first normal argument ends the options, and words that match this do not count as one. */
  notArgument?: string;
  /** `-M`. */
  matcher: string;
}

/** One way to call the command. There are several where the specs have mutually exclusive sets. */
export interface SpecSet {
  readonly settings: Settings;
  readonly options: OptionSpec[];
  /** In the order of their numbers. */
  readonly normal: ArgumentSpec[];
  rest?: ArgumentSpec;
}

/** The specs before the first `- set` or `+ group`, or after one. */
interface Section {
  readonly isSet: boolean;
  readonly group: string;
  /** The name of a set or group in parentheses, whose members exclude each other. */
  readonly exclusions: readonly string[];
  readonly specs: string[];
}

export const takesRest = (argument: ArgumentSpec): boolean => argument.kind.startsWith("rest");
export const narrowsWords = (argument: ArgumentSpec): boolean => argument.kind.startsWith("rest-");

const CACHE_SIZE = 16;
const cache = new BoundedCache<readonly SpecSet[]>(CACHE_SIZE);

/** `automatic` is the `auto-description` style. Gives no sets if there are no specs. */
export function parseSpecs(call: Call, automatic: string, words: readonly string[]): readonly SpecSet[] {
  const key = JSON.stringify([automatic, words]);
  let sets = cache.get(key);
  if (sets === undefined) cache.set(key, sets = readSets(call, automatic, words));
  return sets;
}

function readSets(call: Call, automatic: string, words: readonly string[]): SpecSet[] {
  const remaining = [...words];
  const settings = takeSettings(remaining);
  if (remaining.length === 0) return [];
  const sections = splitSections(call, remaining);
  const sets = sections.filter((section) => section.isSet);
  return (sets.length > 0 ? sets : [undefined]).map((chosen) => {
    const builder = new SetBuilder(settings, automatic);
    for (const section of sections) {
      if (section.isSet && section !== chosen) continue;
      for (const spec of section.specs) builder.add(new SpecReader(call, spec), section);
    }
    return builder.finish();
  });
}

function takeSettings(words: string[]): Settings {
  const settings: Settings = { clusters: false, endsAtDoubleDash: false, matcher: "r:|[_-]=* r:|=*" };
  for (let found; (found = /^-(?=.)([sS]*)(?:([AM])(.*))?$/s.exec(words[0] ?? ""));) {
    const [, flags, letter, attached] = found;
    if (letter && !attached && words.length === 1) break;
    words.shift();
    settings.clusters ||= flags.includes("s");
    settings.endsAtDoubleDash ||= flags.includes("S");
    if (letter) settings[letter === "A" ? "notArgument" : "matcher"] = attached || words.shift()!;
  }
  if (words[0] === ":") words.shift();
  return settings;
}

function splitSections(call: Call, words: readonly string[]): Section[] {
  const sections: Section[] = [{ isSet: false, group: "", exclusions: [], specs: [] }];
  for (let index = 0; index < words.length; index++) {
    const isSet = words[index] === "-";
    if ((!isSet && words[index] !== "+") || index + 1 === words.length) {
      sections.at(-1)!.specs.push(words[index]);
      continue;
    }
    const heading = words[++index];
    const name = heading.replace(/^\((.*)\)$/s, "$1");
    if (name === "") call.refuse(`empty ${isSet ? "set" : "group"} name`);
    sections.push({ isSet, group: `${name}-`, exclusions: name === heading ? [] : [name], specs: [] });
  }
  return sections;
}

const OPTION = /\*?[-+]/y;
const BOTH_SIGNS = /(?:-\+|\+-)(?=[^+=:[-])/y;
const SIGN = /--?|\+/y;
const OPTION_NAME = /(?:\\.|(?![:[]|[-+][:[]|=[-:[]).)*/sy;
const PLACEMENT = /=-|[-+=]/y;
const BAD_OPTION = "invalid option definition";

type Membership = Pick<ArgumentSpec, "group" | "exclusions">;

class SetBuilder {
  private readonly set: SpecSet;
  private lastNumber = 0;
  /** The arguments whose spec gives their number, which therefore never move forward. */
  private readonly numbered = new Set<ArgumentSpec>();

  constructor(settings: Settings, private readonly automatic: string) {
    this.set = { settings, options: [], normal: [] };
  }

  add(reader: SpecReader, section: Section): void {
    const hidden = reader.accept("!");
    const membership = { group: section.group, exclusions: [...reader.exclusions(), ...section.exclusions] };
    if (reader.sees(OPTION)) this.addOption(reader, membership, hidden);
    else if (hidden) return;
    else if (reader.accept("*")) this.addRest(reader, membership);
    else this.addNormal(reader, membership);
  }

  finish(): SpecSet {
    const normal = this.set.normal.sort((a, b) => a.number - b.number);
    let optional = 0;
    normal.forEach((argument, index) => {
      argument.next = normal[index + 1];
      if (!this.numbered.has(argument)) argument.earliest -= optional;
      if (argument.kind === "optional") optional++;
    });
    return this.set;
  }

  private addOption(reader: SpecReader, { group, exclusions }: Membership, hidden: boolean): void {
    const repeats = reader.accept("*");
    const signs = reader.take(BOTH_SIGNS) ? ["+", "-"] : [reader.take(SIGN)];
    if (reader.atEnd) reader.refuse("invalid argument");
    const stem = unescapeColons(reader.take(OPTION_NAME));
    const placement = PLACEMENTS[reader.take(PLACEMENT) as keyof typeof PLACEMENTS];
    const written = reader.explanation(BAD_OPTION);
    const forms = readOptionArguments(reader);
    const explanation = written ?? this.automaticExplanation(forms);
    for (const name of signs.map((sign) => sign + stem)) {
      const firstArgument = forms.reduceRight<ArgumentSpec | undefined>((next, form, index) => (
        { ...form, option: name, number: index + 1, earliest: index + 1, group, exclusions: [], next }
      ), undefined);
      const excluded = repeats ? exclusions : [...exclusions, name];
      this.set.options.push({
        name,
        explanation,
        placement,
        firstArgument,
        group,
        exclusions: excluded,
        hidden,
      });
    }
  }

  private automaticExplanation(forms: readonly Action[]): string | undefined {
    if (forms.length !== 1 || !this.automatic.includes("%d") || !/[^ \t]/.test(forms[0].message)) return;
    return this.automatic.replace("%d", () => forms[0].message);
  }

  private addRest(reader: SpecReader, membership: Membership): void {
    if (!reader.accept(":")) reader.refuse("invalid rest argument definition");
    if (this.set.rest) reader.refuse("doubled rest argument definition");
    this.set.rest = {
      kind: readRestKind(reader),
      ...reader.action("last"),
      number: 0,
      earliest: 0,
      ...membership,
    };
  }

  private addNormal(reader: SpecReader, membership: Membership): void {
    const digits = reader.take(/\d+/y);
    const number = this.lastNumber = digits ? Number(digits) : this.lastNumber + 1;
    if (!reader.accept(":")) reader.refuse("invalid argument");
    if (this.set.normal.some((other) => other.number === number)) {
      reader.refuse("doubled argument definition");
    }
    const kind = reader.accept(":") ? "optional" : "required";
    const argument: ArgumentSpec = {
      kind,
      ...reader.action("last"),
      number,
      earliest: number,
      ...membership,
    };
    this.set.normal.push(argument);
    if (digits) this.numbered.add(argument);
  }
}

function readRestKind(reader: SpecReader): ArgumentKind {
  if (reader.accept("::")) return "rest-alone";
  return reader.accept(":") ? "rest-since-option" : "rest";
}

type ArgumentForm = Action & Pick<ArgumentSpec, "kind" | "terminator">;

function readOptionArguments(reader: SpecReader): ArgumentForm[] {
  const forms: ArgumentForm[] = [];
  while (reader.accept(":")) {
    if (reader.accept("*")) {
      const terminator = reader.field() || undefined;
      if (!reader.accept(":")) reader.refuse(BAD_OPTION);
      forms.push({ terminator, kind: readRestKind(reader), ...reader.action("last") });
    } else forms.push({ kind: reader.accept(":") ? "optional" : "required", ...reader.action("inner") });
  }
  return forms;
}
