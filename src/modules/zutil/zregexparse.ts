/** `zregexparse [-c] cut-position end-position subject grammar...`, the engine of `_regex_arguments`. */
import { type Builtin, type Call, Refusal } from "../../builtins/builtin.ts";
import { evaluateCode } from "../../exec/evaluate.ts";
import { patternFromText } from "../../pattern/pattern.ts";
import { setNumber } from "../../state/assignment.ts";
import { isSet, Option, setOption } from "../../state/options.ts";
import { getArray } from "../../state/values.ts";
import { countCharacters } from "../../text/characters.ts";
import { saveBackreferences } from "./backreferences.ts";
import { type Automaton, GrammarParser, type State, type Transition } from "./regex-automaton.ts";

enum Outcome {
  Matched,
  /** Something could have come next, but did not. */
  Mismatch,
  /** Nothing can come next. */
  DeadEnd,
  BadPattern,
}

export const zregexparse: Builtin = {
  options: "c",
  minimumOperands: 3,
  run(call) {
    const automaton = new GrammarParser(call, call.operands.slice(3)).parse();
    const extendedGlob = isSet(Option.ExtendedGlob);
    setOption(Option.ExtendedGlob, true);
    try {
      return new Walk(call, automaton).run();
    } finally {
      setOption(Option.ExtendedGlob, extendedGlob);
    }
  },
};

function perform(actions: readonly string[]): void {
  for (const action of actions) evaluateCode(action, "zregexparse-action");
}

/** One pass over the subject. It takes the first transition that fits, and never goes back. */
class Walk {
  private readonly cutName: string;
  private readonly endName: string;
  private rest: string;
  /** In characters. */
  private position = 0;
  private state: State | undefined;
  /** Every transition that was open since the last cut: their states offer the completions. */
  private candidates: Transition[];

  constructor(private readonly call: Call, private readonly automaton: Automaton) {
    [this.cutName, this.endName, this.rest] = call.operands;
    this.candidates = [...automaton.entries];
  }

  run(): Outcome {
    setNumber(this.cutName, 0);
    setNumber(this.endName, 0);
    if (this.finish()) return Outcome.Matched;
    while (this.step());
    if (this.finish()) return Outcome.Matched;
    perform(this.candidates.flatMap(({ state }) => state.completion ?? []));
    return this.choices().length > 0 ? Outcome.Mismatch : Outcome.DeadEnd;
  }

  private choices(): readonly Transition[] {
    return this.state?.transitions ?? this.automaton.entries;
  }

  /** With `-c` the subject is a line being completed, which is never finished. */
  private finish(): boolean {
    if (this.call.has("c") || this.rest !== "") return false;
    const { bypass, exits } = this.automaton;
    const actions = this.state === undefined
      ? bypass
      : exits.find(({ state }) => state === this.state)?.actions;
    if (actions !== undefined) perform(actions);
    return actions !== undefined;
  }

  private step(): boolean {
    const restorePreviousMatch = saveBackreferences();
    for (const { state, actions } of this.choices()) {
      const consumed = this.prefixFor(state);
      if (consumed === undefined) continue;
      // An action belongs to the pattern before it, and so sees that one's `$match`.
      const restoreThisMatch = saveBackreferences();
      restorePreviousMatch();
      perform(actions);
      restoreThisMatch();
      this.enter(state, consumed);
      return true;
    }
    return false;
  }

  private prefixFor(state: State): string | undefined {
    if (state.pattern === undefined) return undefined;
    const pattern = patternFromText(state.pattern);
    if (pattern === undefined) throw new Refusal(Outcome.BadPattern);
    if (!pattern.matches(this.rest)) return undefined;
    const prefix = getArray("match")?.[0] ?? "";
    return state.guard === undefined || evaluateCode(state.guard, "zregexparse-guard") === 0
      ? prefix
      : undefined;
  }

  private enter(state: State, consumed: string): void {
    this.state = state;
    this.rest = this.rest.slice(consumed.length);
    this.position += countCharacters(consumed);
    setNumber(this.endName, this.position);
    if (state.cuts === "always" || (state.cuts === "unless empty" && consumed !== "")) {
      this.candidates = [];
      setNumber(this.cutName, this.position);
    }
    this.candidates.push(...state.transitions);
  }
}
