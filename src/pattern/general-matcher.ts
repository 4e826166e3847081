/** Matches any pattern, by attempts of the machine. */
import { previousOffset, sizeAt } from "./character-set.ts";
import { Goal, Machine } from "./machine.ts";
import type { Matcher } from "./matcher.ts";
import { Action, type Program, UNLIMITED } from "./program.ts";

const FIRST_WINDOW = 64;

export class GeneralMatcher implements Matcher {
  end = 0;
  private readonly machine: Machine;

  constructor(private readonly program: Program) {
    this.machine = new Machine(program);
  }

  matches(text: string): boolean {
    return this.machine.prepare(text, 0, text.length, Goal.Whole).attempt(0) >= 0;
  }

  matchFrom(text: string, start: number, longest: boolean): number {
    if (!longest) return this.shortestFrom(text, start);
    return this.machine.prepare(text, start, text.length, Goal.First).attempt(start);
  }

  matchSuffix(text: string, longest: boolean): number {
    if (longest) return this.search(text, 0, Goal.Whole);
    const machine = this.machine.prepare(text, 0, text.length, Goal.Whole);
    for (let start = text.length;; start = previousOffset(text, start, 0, this.program.wide)) {
      if (machine.mayStartAt(start) && machine.attempt(start) >= 0) return start;
      if (start === 0) return -1;
    }
  }

  find(text: string, from: number, longest: boolean): number {
    const start = this.search(text, from, Goal.First);
    if (start >= 0 && !longest) this.end = this.shortestFrom(text, start);
    return start;
  }

  captured(group: number, side: 0 | 1): number {
    return this.machine.captured(group, side);
  }

  matchName(name: string, hidesDot: boolean, errors: number): number {
    const { machine } = this;
    machine.hiddenDot = hidesDot && name[0] === "." ? 0 : -1;
    machine.earlierErrors = errors;
    machine.errorLimit = UNLIMITED;
    if (!this.matches(name)) return -1;
    for (machine.errorLimit = errors; machine.errorLimit < this.program.mostErrors; machine.errorLimit++) {
      if (this.matches(name)) break;
    }
    return machine.errorLimit;
  }

  private search(text: string, from: number, goal: Goal): number {
    let start = this.candidate(text, from);
    if (start < 0) return -1;
    const machine = this.machine.prepare(text, start, text.length, goal);
    while (start >= 0 && (this.end = machine.attempt(start)) < 0) {
      start = start < text.length ? this.candidate(text, start + sizeAt(text, start, this.program.wide)) : -1;
    }
    return start;
  }

  /** The first offset from `from` on where the pattern's first test passes. */
  private candidate(text: string, from: number): number {
    const { lookout } = this.program.entry;
    if (lookout?.set !== undefined) return lookout.set.findMember(text, from);
    return lookout?.action === Action.Literal ? text.indexOf(lookout.text, from) : from;
  }

  /** Looks in ever larger windows, so that a short match in a long text costs little. */
  private shortestFrom(text: string, start: number): number {
    for (let window = FIRST_WINDOW;; window *= 8) {
      let limit = Math.min(text.length, start + window);
      while (limit < text.length && (text.charCodeAt(limit) & 0xc0) === 0x80) limit++;
      const end = this.machine.prepare(text, start, limit, Goal.Shortest).attempt(start);
      // Exhausting the alternatives has undone the captures.
      if (end >= 0 && this.program.captureCount > 0) {
        this.machine.prepare(text, start, end, Goal.Whole).attempt(start);
      }
      if (end >= 0 || limit === text.length) return end;
    }
  }
}
