/** Turns a pattern's tree into a graph of steps, which `machine.ts` follows. */
import type { Integer } from "../text/number.ts";
import {
  anyCharacter,
  type CharacterSet,
  codeAt,
  hasStrayByte,
  literalCharacter,
  sizeAt,
} from "./character-set.ts";
import { BadPattern } from "./parser.ts";
import { type Flags, literalText, type Node, type Tree } from "./tree.ts";

export const enum Action {
  /** Matches `text`. */
  Literal,
  /** Matches from `minimum` to `maximum` members of `set`, the most first. */
  Run,
  /** Matches one member of `set`. */
  One,
  /** The same, for a literal character that may be wrong, missing or swapped with the next. */
  Approximate,
  /** Matches a number within `bounds`. */
  Number,
  /** Tries `next`, and then `other`. */
  Fork,
  /** A fork that goes round again through `next`, unless the last round matched nothing. */
  Loop,
  /** Notes the position in `register`. */
  Save,
  /** Notes where the `x` of `x~y` starts in `register`, and a fresh serial number in the one after. */
  OpenExcept,
  /** Fails if the text since then matches one of `exclusions`. */
  CloseExcept,
  AtStart,
  AtEnd,
  Accept,
}

/** The count of errors made. The captures follow it, two registers each. */
export const ERRORS_REGISTER = 0;
/** The serial number of the whole search, as `OpenExcept` makes them for parts of it. */
export const SEARCH_REGISTER = 1;
export const FIRST_CAPTURE_REGISTER = 2;

const MAXIMUM_STEPS = 1 << 20;

/** All steps have every field, so that the machine sees one shape of object. */
export class Step {
  next: Step = this;
  other: Step = this;
  /** The first step from here on that looks at the text, where only one can. It rules paths out early. */
  lookout: Step | undefined = undefined;
  text = "";
  set: CharacterSet | undefined = undefined;
  minimum = 0;
  maximum = 0;
  bounds: readonly [low: Integer, high: Integer] | undefined = undefined;
  register = 0;
  exclusions: readonly Program[] | undefined = undefined;
  /** Where the step fails, a character of the text may be passed over while fewer errors than this were made. */
  allowance = 0;
  wide = false;
  /** It may not match the leading dot of a file name. */
  isWildcard = false;
  /** For `Approximate`: `next` is the following character of the same literal. */
  canSwap = false;
  /** For a step that branches, its row in the table of visited states. */
  row = -1;
  /** The register with the serial number for which a visit to this step counts. */
  scope = SEARCH_REGISTER;

  constructor(readonly action: Action, readonly index: number) {}
}

/** Stands for no limit, and keeps `Step.maximum` a small integer. */
export const UNLIMITED = 0x3fffffff;

export class Program {
  readonly steps: Step[] = [];
  readonly entry: Step;
  readonly wide: boolean;
  registerCount: number;
  rowCount = 0;
  mostErrors = 0;
  private scope = SEARCH_REGISTER;

  constructor({ root, flags }: Tree, readonly captureCount: number) {
    this.wide = flags.wide;
    this.registerCount = FIRST_CAPTURE_REGISTER + 2 * captureCount;
    this.entry = this.compile(root, this.test(Action.Accept, flags));
  }

  /** Steps are made last first, so each knows what follows it. */
  private compile(node: Node, next: Step): Step {
    switch (node.kind) {
      case "literal":
        return this.literal(node.text, node.flags, next);
      case "character":
        return Object.assign(this.test(Action.One, node.flags, next), { set: node.set, isWildcard: true });
      case "star":
        return this.run(anyCharacter(node.flags.wide), true, 0, Infinity, next);
      case "number": {
        const step = this.branching(this.test(Action.Number, node.flags, next));
        return Object.assign(step, { bounds: [node.low, node.high], isWildcard: true });
      }
      case "start":
      case "end":
        return this.test(node.kind === "start" ? Action.AtStart : Action.AtEnd, node.flags, next);
      case "sequence":
        return node.items.reduceRight((following, item) => this.compile(item, following), next);
      case "choice":
        return node.branches.map((branch) => this.compile(branch, next)).reduceRight((rest, first) =>
          this.fork(first, rest)
        );
      case "repeat":
        return this.repeat(node.body, node.minimum, node.maximum, next);
      case "capture": {
        if (node.index >= this.captureCount) return this.compile(node.body, next);
        const register = FIRST_CAPTURE_REGISTER + 2 * node.index;
        return this.note(
          Action.Save,
          register,
          this.compile(node.body, this.note(Action.Save, register + 1, next)),
        );
      }
      case "except":
        return this.except(node.body, node.exclusions, next);
    }
  }

  private add(action: Action, next?: Step): Step {
    if (this.steps.length === MAXIMUM_STEPS) throw new BadPattern();
    const step = new Step(action, this.steps.length);
    step.next = next ?? step;
    step.scope = this.scope;
    this.steps.push(step);
    return step;
  }

  /** A step that looks at the text. */
  private test(action: Action, flags: Flags, next?: Step): Step {
    const step = this.add(action, next);
    step.allowance = flags.errors;
    step.wide = flags.wide;
    if (flags.errors === 0) step.lookout = step;
    this.mostErrors = Math.max(this.mostErrors, flags.errors);
    return step;
  }

  /** A step that leaves the position as it is. */
  private note(action: Action, register: number, next: Step): Step {
    return Object.assign(this.add(action, next), { register, lookout: next.lookout });
  }

  private branching(step: Step): Step {
    step.row = this.rowCount++;
    return step;
  }

  private fork(first: Step, other: Step): Step {
    return Object.assign(this.branching(this.add(Action.Fork, first)), { other });
  }

  private literal(text: string, flags: Flags, next: Step): Step {
    const sets = literalSets(text, flags);
    if (sets === undefined) return Object.assign(this.test(Action.Literal, flags, next), { text });
    return sets.reduceRight((following, set) => {
      const step = this.test(flags.errors > 0 ? Action.Approximate : Action.One, flags, following);
      if (flags.errors > 0) this.branching(step);
      return Object.assign(step, { set, canSwap: following !== next });
    }, next);
  }

  private run(set: CharacterSet, isWildcard: boolean, minimum: number, maximum: number, next: Step): Step {
    const step = this.branching(this.add(Action.Run, next));
    if (minimum > 0) step.lookout = step;
    return Object.assign(step, {
      set,
      isWildcard,
      wide: set.wide,
      minimum: Math.min(minimum, UNLIMITED),
      maximum: Math.min(maximum, UNLIMITED),
    });
  }

  private repeat(body: Node, minimum: number, maximum: number, next: Step): Step {
    const set = singleCharacter(body);
    if (set !== undefined || minimum > maximum) {
      return this.run(set ?? anyCharacter(false), body.kind === "character", minimum, maximum, next);
    }
    if (minimum > MAXIMUM_STEPS) throw new BadPattern();
    let entry = next;
    if (maximum === Infinity) {
      entry = Object.assign(this.branching(this.add(Action.Loop)), {
        other: next,
        register: this.registerCount++,
      });
      entry.next = this.compile(body, entry);
      // The first of `x##` shares the steps of the others, so that nested repetitions stay small.
      if (minimum > 0) [entry, minimum] = [entry.next, minimum - 1];
    } else {
      for (let count = minimum; count < maximum; count++) entry = this.fork(this.compile(body, entry), next);
    }
    for (let count = 0; count < minimum; count++) entry = this.compile(body, entry);
    return entry;
  }

  private except(body: Node, exclusions: readonly Tree[], next: Step): Step {
    const register = this.registerCount;
    this.registerCount += 2;
    const close = this.note(Action.CloseExcept, register, next);
    close.exclusions = exclusions.map((tree) => new Program(tree, 0));
    const outerScope = this.scope;
    this.scope = register + 1;
    const entry = this.compile(body, close);
    this.scope = outerScope;
    return this.branching(this.note(Action.OpenExcept, register, entry));
  }
}

/** The test for each character of a literal, unless comparing its bytes will do. */
function literalSets(text: string, flags: Flags): CharacterSet[] | undefined {
  const { caseRule, wide } = flags;
  const isExact = literalText({ kind: "literal", text, flags }) !== undefined;
  if (isExact && !(wide && hasStrayByte(text))) return undefined;
  const sets: CharacterSet[] = [];
  for (let offset = 0; offset < text.length; offset += sizeAt(text, offset, wide)) {
    sets.push(literalCharacter(codeAt(text, offset, wide), caseRule, wide));
  }
  return sets;
}

/** The set that a node stands for, if it matches exactly one character. */
function singleCharacter(node: Node): CharacterSet | undefined {
  if (node.kind !== "character" && node.kind !== "literal") return undefined;
  const { caseRule, errors, wide } = node.flags;
  if (errors > 0) return undefined;
  return node.kind === "character" ? node.set : literalCharacter(codeAt(node.text, 0, wide), caseRule, wide);
}
