/** Choosing which definitions apply to the word being completed, and in what order. */
import { collection } from "../../completion/collection.ts";
import { splitCurrentWord } from "../../completion/context/nested-words.ts";
import { addDefaultMatches, ignoreAssignedName } from "../../completion/default-matches.ts";
import { type Matcher, parseMatchers } from "../../completion/matching/specification.ts";
import { compstate, ignorePrefix, keepingSpecials, specials } from "../../completion/specials.ts";
import { builtins } from "../../exec/builtin-table.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { findCommand } from "../../state/commands.ts";
import { functions } from "../../state/functions.ts";
import { unquote } from "../../text/quote.ts";
import { type Finding, testCondition } from "./condition-tests.ts";
import { type Definition, definitions, type Options } from "./definitions.ts";
import { addDisplays, addMatchesOf, type Display } from "./matches.ts";

/** The `-t` of each set of flags that was used, where `undefined` goes on to the next definition. */
type Continuations = (string | undefined)[];

/** Whether `compctl -T` and `compctl -D` take part. */
export interface Scope {
  readonly first: boolean;
  readonly byDefault: boolean;
}

/** The contexts in which no definition has a say. */
const FIXED_CONTEXTS = ["parameter", "brace_parameter", "math", "subscript", "condition"];

function commandName(): string {
  const [word = ""] = specials.words;
  return (word.startsWith("=") ? findCommand(word.slice(1)) : unquote(word)) ?? word;
}

/** Newest first. A pattern may also match the path of an external command. */
function patternDefinitions(name: string): Definition[] {
  const isExternal = definitions.patterns.size > 0 && !functions.get(name) && !builtins.get(name);
  const spellings = [name, isExternal && findCommand(name) || name];
  return [...definitions.patterns].reverse()
    .filter(([pattern]) => spellings.some((spelling) => patternFromText(pattern)?.matches(spelling)))
    .map(([, definition]) => definition);
}

class Attempt {
  readonly displays: Display[] = [];
  /** The flags that have handed on to another command, and the number of words that each then saw. */
  private readonly delegating: { options: Options; wordCount: number }[] = [];

  constructor(private readonly matchers: readonly Matcher[]) {}

  /** Returns whether there was a definition to use. */
  inContext({ first, byDefault }: Scope): boolean {
    const context = compstate.get("context") ?? "";
    if (context !== "command" && !byDefault) return false;
    if (first && !context.endsWith("parameter") && !this.goesOnAfter(definitions.specials.T)) return false;
    if (context === "command") return this.inCommand(byDefault);
    if (FIXED_CONTEXTS.includes(context)) addDefaultMatches({ matchers: this.matchers });
    else this.use(definitions.specials.D);
    return true;
  }

  private inCommand(byDefault: boolean): boolean {
    const name = commandName();
    const patterns = patternDefinitions(name);
    if (!patterns.every((definition) => this.goesOnAfter(definition))) return true;
    const isArgument = specials.CURRENT !== 1;
    const own = definitions.commands.get(name) ?? definitions.commands.get(name.replace(/.*\//s, ""));
    if (!isArgument) this.use(definitions.specials.C);
    else if (own !== undefined || byDefault) this.use(own ?? definitions.specials.D);
    return patterns.length > 0 || (isArgument && own !== undefined);
  }

  private goesOnAfter(definition: Definition): boolean {
    return this.use(definition).includes(undefined);
  }

  /** Tries alternatives until there are matches. `-t+` joins one to the next. */
  private use({ alternatives, endsWithDefault }: Definition, finding: Finding = {}): Continuations {
    const { count } = collection();
    let continuations: Continuations = [];
    let isJoined = false;
    for (const options of alternatives) {
      continuations = [...isJoined ? continuations : [], ...this.useExtended(options, finding)];
      isJoined = options.values.t === "+";
      if (!isJoined && collection().count > count) return continuations;
    }
    return endsWithDefault ? this.use(definitions.specials.D, finding) : continuations;
  }

  private useExtended(options: Options, outer: Finding): Continuations {
    const all: Continuations = [];
    for (const { condition, definition } of options.extended) {
      const finding = testCondition(condition);
      if (finding === undefined) continue;
      const continuations = this.use(definition, finding);
      all.push(...continuations);
      if (!continuations.includes("-")) break;
    }
    if (all.length > 0 && !all.includes("x")) return all;
    this.useFlags(options, outer);
    return [...all, options.values.t];
  }

  private useFlags(options: Options, { ignored = 0, range }: Finding): void {
    const { l: rangeCommand, h: wordCommand } = options.values;
    keepingSpecials(() => {
      ignorePrefix(ignored);
      const display = keepingSpecials(() => addMatchesOf(options, this.matchers));
      if (display !== undefined) this.displays.push(display);
      if (rangeCommand !== undefined) this.delegate(options, rangeCommand, () => narrowTo(range));
      if (wordCommand !== undefined) this.delegate(options, wordCommand, splitCurrentWord);
    });
  }

  /** Completes some words as a command line of their own. It stops where that makes no progress. */
  private delegate(options: Options, command: string, chooseWords: () => boolean): void {
    const wordCount = specials.words.length;
    if (this.delegating.some((other) => other.options === options && other.wordCount <= wordCount)) return;
    this.delegating.push({ options, wordCount });
    keepingSpecials(() => {
      if (!chooseWords()) return;
      if (command !== "") {
        Object.assign(specials, { words: [command, ...specials.words], CURRENT: specials.CURRENT + 1 });
      }
      this.inCommand(true);
    });
    this.delegating.pop();
  }
}

/** The command word is never part of the range. */
function narrowTo([from, to]: NonNullable<Finding["range"]> = [1, Infinity]): boolean {
  const first = Math.max(from, 1);
  Object.assign(specials, { words: specials.words.slice(first, to + 1), CURRENT: specials.CURRENT - first });
  return specials.CURRENT > 0;
}

/** Returns whether there was a definition to use. */
export function completeByDefinitions(scope: Scope, matchSpecification = ""): boolean {
  const attempt = new Attempt(parseMatchers(matchSpecification));
  const found = attempt.inContext(scope);
  addDisplays(attempt.displays);
  return found;
}

/** For the builtin widgets: each global match specification gets its turn, until there are matches. */
export function completeForWidget(): void {
  const { matchSpecifications } = definitions;
  if (!FIXED_CONTEXTS.includes(compstate.get("context")!)) ignoreAssignedName();
  for (const specification of matchSpecifications.length > 0 ? matchSpecifications : [""]) {
    keepingSpecials(() => completeByDefinitions({ first: true, byDefault: true }, specification));
    if (collection().count > 0) return;
  }
}
