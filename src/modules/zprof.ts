/** zsh/zprof: the time that shell functions take, while the module is loaded. */
import type { Builtin } from "../builtins/builtin.ts";
import { ANONYMOUS } from "../exec/function-calls.ts";
import { currentPlace } from "../exec/functions.ts";
import { addFunctionWrapper, type FunctionWrapper, removeFunctionWrapper } from "../state/functions.ts";
import { journal } from "../state/journal.ts";
import type { Module } from "./module.ts";

/** In milliseconds. `total` includes what was called, and `self` does not. */
class Tally {
  calls = 0;
  total = 0;
  self = 0;
}

class Profile extends Tally {
  /** The share of each caller. */
  readonly callers = new Map<Profile, Tally>();
  /** How many of its calls are under way. */
  depth = 0;

  constructor(readonly name: string) {
    super();
  }
}

const profiles = new Map<string, Profile>();
let running: { readonly profile: Profile; inCallees: number } | undefined;

function profileOf(functionName: string): Profile {
  const place = functionName === ANONYMOUS ? currentPlace() : undefined;
  const name = place ? `${ANONYMOUS} [${place.file ?? ""}:${place.line}]` : functionName;
  return profiles.get(name) ?? profiles.set(name, new Profile(name)).get(name)!;
}

function chargeCaller(caller: Profile, callee: Profile, total: number, self: number): void {
  const share = callee.callers.get(caller) ?? new Tally();
  share.calls++;
  share.total += total;
  share.self += self;
  callee.callers.set(caller, share);
}

const measure: FunctionWrapper = (name, run) => {
  // What a subshell calls stays out of its parent's profile, even where they share a process.
  if (journal.epoch !== 0) return run();
  const caller = running;
  const profile = profileOf(name);
  const own = running = { profile, inCallees: 0 };
  profile.calls++;
  profile.depth++;
  const start = performance.now();
  try {
    return run();
  } finally {
    const elapsed = performance.now() - start;
    running = caller;
    profile.self += elapsed - own.inCallees;
    // The outermost call's time holds that of the recursive ones.
    if (--profile.depth === 0) profile.total += elapsed;
    if (caller !== undefined) {
      caller.inCallees += elapsed;
      chargeCaller(caller.profile, profile, elapsed, elapsed - own.inCallees);
    }
  }
};

const HEADING = "num  calls                time                       self            name";
const RULE = "-".repeat(83);

const byTotal = (a: Tally, b: Tally): number => b.total - a.total;
const fixed = (value: number, width: number): string => value.toFixed(2).padStart(width);
const times = (time: number, calls: number): string => `${fixed(time, 8)} ${fixed(time / calls, 8)}`;

class Report {
  private readonly ranking = [...profiles.values()].sort((a, b) => b.self - a.self);
  private readonly overall = this.ranking.reduce((sum, { self }) => sum + self, 0);

  lines(): string[] {
    const summary = this.ranking.map((profile) => this.ownLine(profile));
    const details = this.ranking.toSorted(byTotal).flatMap((profile) => this.entry(profile));
    return [HEADING, RULE, ...summary, ...details];
  }

  private entry(profile: Profile): string[] {
    const callers = [...profile.callers].filter(([caller]) => this.ranking.includes(caller))
      .sort(([, a], [, b]) => byTotal(a, b));
    const callees = this.ranking.filter(({ callers }) => callers.has(profile))
      .sort((a, b) => byTotal(b.callers.get(profile)!, a.callers.get(profile)!));
    return [
      `\n${RULE}\n`,
      ...callers.map(([caller, share]) => this.shareLine(share, profile, caller)),
      this.ownLine(profile),
      ...callees.map((callee) => this.shareLine(callee.callers.get(profile)!, callee, callee)),
    ];
  }

  private rank(profile: Profile): string {
    return String(this.ranking.indexOf(profile) + 1);
  }

  private percentage(time: number): string {
    return `${fixed(100 * time / this.overall || 0, 6)}%`;
  }

  private ownLine(profile: Profile): string {
    const { calls, total, self, name } = profile;
    const figures = [total, self].map((time) => `${times(time, calls)}  ${this.percentage(time)}`);
    const counts = `${this.rank(profile).padStart(2)}) ${String(calls).padStart(4)}`;
    return `${counts}       ${figures.join("  ")}  ${name}`;
  }

  private shareLine({ calls, total, self }: Tally, callee: Profile, named: Profile): string {
    return `${String(calls).padStart(8)}/${String(callee.calls).padEnd(4)}  ${times(total, calls)}  ` +
      `${this.percentage(total)}  ${times(self, calls)}             ${named.name} [${this.rank(named)}]`;
  }
}

const builtin: Builtin = {
  options: "c",
  maximumOperands: 0,
  run(call) {
    if (call.has("c")) profiles.clear();
    else call.writeLine(new Report().lines().join("\n"));
    return 0;
  },
};

export const zprof: Module = {
  builtins: { zprof: builtin },
  setUp: () => void addFunctionWrapper(measure),
  tearDown() {
    removeFunctionWrapper(measure);
    profiles.clear();
  },
};
