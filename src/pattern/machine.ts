/**
 * Follows a pattern's steps through a text, backtracking on a stack of its own. Once a search has cost
 * more than a few passes over the text, it notes each state that it visits and enters none twice. That
 * bounds its time by the size of the text times that of the pattern, exclusions aside.
 */
import { isDigit } from "../text/identifier.ts";
import { previousOffset, sizeAt } from "./character-set.ts";
import {
  Action,
  ERRORS_REGISTER,
  FIRST_CAPTURE_REGISTER,
  type Program,
  SEARCH_REGISTER,
  type Step,
  UNLIMITED,
} from "./program.ts";
import { occursAt } from "./wildcards.ts";

/** Which matches count. */
export const enum Goal {
  /** One that ends at the limit. */
  Whole,
  /** The first one found. */
  First,
  /** The one that ends earliest. */
  Shortest,
}

/**
 * The stack holds frames of three numbers. The last is the index of a step to resume, or the complement of
 * a register to restore. Before it come the position or value, and the start of a run that can give up more.
 */
const NO_RUN = -1;
const INITIAL_STACK = 3 * 4;
const FAILED = -1;
/** A search may take so many steps, and so many passes over the text, before it notes its visits. */
const FREE_WORK = 512;
const FREE_PASSES = 4;

export class Machine {
  private text = "";
  private limit = 0;
  private goal = Goal.Whole;
  private readonly registers: number[];
  private stack = new Int32Array(INITIAL_STACK);
  private top = 0;
  /** The work that is left before visits are noted. */
  private credit = 0;
  /** By step, count of errors and position: the serial number for which that state was visited. */
  private visits: Int32Array | undefined = undefined;
  private origin = 0;
  private width = 0;
  private serial = 0;
  private submachines: Map<Program, Machine> | undefined = undefined;
  /** The position of a dot that no wildcard may match, or -1. */
  hiddenDot = -1;
  earlierErrors = 0;
  /** Lowers the number of errors that the pattern allows. */
  errorLimit = UNLIMITED;

  constructor(private readonly program: Program) {
    this.registers = new Array(program.registerCount).fill(-1);
  }

  /** Starts a search within these offsets. Its attempts share what they learn of dead ends. */
  prepare(text: string, origin: number, limit: number, goal: Goal): this {
    this.text = text;
    this.origin = origin;
    this.limit = limit;
    this.goal = goal;
    this.width = limit - origin + 1;
    this.credit = FREE_WORK + FREE_PASSES * this.width;
    this.visits = undefined;
    const { registers } = this;
    for (let index = FIRST_CAPTURE_REGISTER; index < registers.length; index++) registers[index] = -1;
    registers[ERRORS_REGISTER] = this.earlierErrors;
    registers[SEARCH_REGISTER] = this.serial = 1;
    return this;
  }

  captured(group: number, side: number): number {
    return this.registers[FIRST_CAPTURE_REGISTER + 2 * group + side];
  }

  /** A quick test that is false only where no match can start. */
  mayStartAt(position: number): boolean {
    return this.isPromising(this.program.entry, position);
  }

  /** The end of a match that begins at `position`, or -1. A match ends the search. */
  attempt(position: number): number {
    const { text, registers } = this;
    const { steps } = this.program;
    let step = this.program.entry;
    let shortest = FAILED;
    this.top = 0;
    for (;;) {
      let after = FAILED;
      let next = step.next;
      const isDeadEnd = position > this.limit || (position === this.hiddenDot && step.isWildcard) ||
        (this.visits !== undefined && step.row >= 0 && this.wasEntered(step, position));
      if (!isDeadEnd) {
        switch (step.action) {
          case Action.Literal:
            if (occursAt(text, step.text, position)) after = position + step.text.length;
            break;
          case Action.Run:
            after = this.run(step, position);
            break;
          case Action.One:
            after = this.pass(step, position);
            break;
          case Action.Loop:
          case Action.Fork:
            next = this.choose(step, position);
            after = position;
            break;
          case Action.Save:
            this.store(step.register, after = position);
            break;
          case Action.Accept:
            if (this.goal === Goal.Shortest) this.limit = (shortest = position) - 1;
            else if (this.goal === Goal.First || position === this.limit) return position;
            break;
          default:
            after = this.takeRareStep(step, position);
        }
        if (after === FAILED && step.allowance > 0) this.forgive(step, position);
      }
      while (after === FAILED) {
        if (this.top === 0) return shortest;
        const { stack } = this;
        const top = this.top -= 3;
        const index = stack[top + 2];
        if (index < 0) {
          registers[~index] = stack[top + 1];
          continue;
        }
        if (--this.credit < 0 && this.visits === undefined) this.startNotingVisits();
        next = steps[index];
        after = stack[top + 1];
        if (stack[top] === NO_RUN) break;
        after = this.giveBack(next, stack[top], previousOffset(text, after, stack[top], next.wide));
        next = next.next;
      }
      step = next;
      position = after;
    }
  }

  private push(index: number, value: number, runStart: number): void {
    if (this.top === this.stack.length) this.growStack();
    const { stack, top } = this;
    stack[top] = runStart;
    stack[top + 1] = value;
    stack[top + 2] = index;
    this.top = top + 3;
  }

  private growStack(): void {
    const larger = new Int32Array(this.stack.length * 4);
    larger.set(this.stack);
    this.stack = larger;
  }

  private store(register: number, value: number): void {
    this.push(~register, this.registers[register], NO_RUN);
    this.registers[register] = value;
  }

  /** The position after a member of the step's set. */
  private pass(step: Step, position: number): number {
    const size = position < this.limit ? step.set!.measure(this.text, position) : 0;
    return size === 0 ? FAILED : position + size;
  }

  private isPromising({ lookout }: Step, position: number): boolean {
    if (lookout === undefined) return true;
    if (lookout.action === Action.Accept) return this.goal !== Goal.Whole || position === this.limit;
    if (lookout.set !== undefined) {
      return position < this.limit && lookout.set.measure(this.text, position) > 0;
    }
    return lookout.action !== Action.Literal ||
      (position < this.limit && this.text.charCodeAt(position) === lookout.text.charCodeAt(0));
  }

  /** The way to take at a fork, leaving the other for later. */
  private choose(step: Step, position: number): Step {
    const loops = step.action === Action.Loop;
    if (!this.isPromising(step.next, position)) return step.other;
    if (loops && this.registers[step.register] === position) return step.other;
    this.push(step.other.index, position, NO_RUN);
    if (loops) this.store(step.register, position);
    return step.next;
  }

  private run(step: Step, position: number): number {
    if (step.minimum > step.maximum) return FAILED;
    for (let count = 0; count < step.minimum && position !== FAILED; count++) {
      position = this.pass(step, position);
    }
    if (position === FAILED) return FAILED;
    let end = position;
    if (this.visits !== undefined && step.maximum === UNLIMITED) end = this.runToVisited(step, position);
    else if (step.maximum === UNLIMITED) {
      this.credit -= (end = step.set!.runEnd(this.text, end, this.limit)) - position;
    } else {
      for (
        let room = step.maximum - step.minimum, after;
        room > 0 && (after = this.pass(step, end)) !== FAILED;
        room--
      ) {
        end = after;
      }
    }
    return this.giveBack(step, position, end);
  }

  /** Extends a run, but not over positions at which it has ended before. */
  private runToVisited(step: Step, position: number): number {
    if (this.wasVisited(step, position)) return FAILED;
    for (let after; (after = this.pass(step, position)) !== FAILED && !this.wasVisited(step, after);) {
      position = after;
    }
    return position;
  }

  /** Shortens a run from `end` until what follows may match, and leaves the shorter ones for later. */
  private giveBack(step: Step, start: number, end: number): number {
    if (this.credit < 0 && this.visits === undefined) this.startNotingVisits();
    if (end < start) return FAILED;
    if (step.next.lookout?.action === Action.Accept && this.goal === Goal.Whole) {
      return end === this.limit ? end : FAILED;
    }
    while (!this.isPromising(step.next, end)) {
      if (end <= start) return FAILED;
      end = previousOffset(this.text, end, start, step.wide);
      this.credit--;
    }
    if (end > start) this.push(step.index, end, start);
    return end;
  }

  private takeRareStep(step: Step, position: number): number {
    switch (step.action) {
      case Action.Number:
        this.offerNumbers(step, position);
        return FAILED;
      case Action.OpenExcept:
        this.store(step.register, position);
        this.store(step.register + 1, ++this.serial);
        return position;
      case Action.CloseExcept:
        return this.isExcluded(step, this.registers[step.register], position) ? FAILED : position;
      case Action.AtStart:
        return position === 0 ? position : FAILED;
      case Action.AtEnd:
        return position === this.text.length ? position : FAILED;
      default:
        return this.pass(step, position);
    }
  }

  /** Leaves each run of digits that is in range on the stack, the longest on top. */
  private offerNumbers(step: Step, start: number): void {
    const { text } = this;
    const [low, high] = step.bounds!;
    if (step.allowance > 0) this.offerSkip(step, start);
    for (let end = start, value = 0; end < this.limit && isDigit(text.charCodeAt(end));) {
      value = value * 10 + text.charCodeAt(end++) - 0x30;
      const exact = value < 2 ** 53 || value > 2 ** 64 ? value : BigInt(text.slice(start, end));
      if (exact > high) break;
      if (exact >= low && this.isPromising(step.next, end)) this.push(step.next.index, end, NO_RUN);
    }
  }

  /** Leaves, for later, a retry of the step one character on at the cost of an error. */
  private offerSkip(step: Step, position: number): void {
    const errors = this.registers[ERRORS_REGISTER];
    if (!this.mayErr(step, position) || position === this.limit) return;
    this.store(ERRORS_REGISTER, errors + 1);
    this.push(step.index, position + sizeAt(this.text, position, step.wide), NO_RUN);
    this.store(ERRORS_REGISTER, errors);
  }

  private isExcluded(step: Step, start: number, end: number): boolean {
    const submachines = this.submachines ??= new Map();
    for (const program of step.exclusions!) {
      if (!submachines.has(program)) submachines.set(program, new Machine(program));
      if (submachines.get(program)!.prepare(this.text, start, end, Goal.Whole).attempt(start) !== FAILED) {
        return true;
      }
    }
    return false;
  }

  private mayErr(step: Step, position: number): boolean {
    return this.registers[ERRORS_REGISTER] < Math.min(step.allowance, this.errorLimit) &&
      position !== this.hiddenDot;
  }

  /** Leaves on the stack each way in which one more error gets past a step that failed. */
  private forgive(step: Step, position: number): void {
    if (step.action === Action.Number || !this.mayErr(step, position)) return;
    this.store(ERRORS_REGISTER, this.registers[ERRORS_REGISTER] + 1);
    const isLiteral = step.action === Action.Approximate;
    if (isLiteral) this.push(step.next.index, position, NO_RUN);
    if (position >= this.limit) return;
    const after = position + sizeAt(this.text, position, step.wide);
    if (isLiteral) {
      this.push(step.next.index, after, NO_RUN);
      const afterSwap = step.canSwap && this.pass(step.next, position) !== FAILED
        ? this.pass(step, after)
        : FAILED;
      if (afterSwap !== FAILED) this.push(step.next.next.index, afterSwap, NO_RUN);
    }
    this.push(step.index, after, NO_RUN);
  }

  private startNotingVisits(): void {
    const { rowCount, mostErrors } = this.program;
    this.visits = new Int32Array(rowCount * (Math.max(mostErrors, this.earlierErrors) + 1) * this.width);
  }

  /** An unlimited run notes the positions where it ends instead, and a loop that stands still just ends. */
  private wasEntered(step: Step, position: number): boolean {
    if (step.action === Action.Run && step.maximum === UNLIMITED) return false;
    if (step.action === Action.Loop && this.registers[step.register] === position) return false;
    return this.wasVisited(step, position);
  }

  private wasVisited(step: Step, position: number): boolean {
    const row = this.registers[ERRORS_REGISTER] * this.program.rowCount + step.row;
    const cell = row * this.width + position - this.origin;
    const serial = this.registers[step.scope];
    if (this.visits![cell] === serial) return true;
    this.visits![cell] = serial;
    return false;
  }
}
