/**
 * The grammar of `zregexparse`, compiled to a position automaton: each `/pattern/` is a state, and each
 * `{action}` lies on the transitions that pass it.
 */
import type { Call } from "../../builtins/builtin.ts";

export interface State {
  /** Matches the rest of the subject, and captures the part to consume. `/[]/`, which never matches, has none. */
  readonly pattern: string | undefined;
  /** Whether a match drops the completions offered before it: `/.../-` always, `/.../+` never. */
  readonly cuts: "always" | "never" | "unless empty";
  /** Code that must succeed for the match to count. */
  readonly guard: string | undefined;
  /** Code that offers the completions of this state. */
  readonly completion: string | undefined;
  readonly transitions: Transition[];
}

export interface Transition {
  readonly state: State;
  readonly actions: readonly string[];
}

export interface Automaton {
  readonly entries: readonly Transition[];
  /** The states at which it may end, each with the actions that remain. */
  readonly exits: readonly Transition[];
  /** The actions on the way that consumes nothing, if there is one. */
  readonly bypass: readonly string[] | undefined;
}

const justActions = (...actions: string[]): Automaton => ({ entries: [], exits: [], bypass: actions });

const after = (actions: readonly string[], transitions: readonly Transition[]): Transition[] =>
  transitions.map((transition) => ({ ...transition, actions: [...actions, ...transition.actions] }));

const before = (actions: readonly string[], transitions: readonly Transition[]): Transition[] =>
  transitions.map((transition) => ({ ...transition, actions: [...transition.actions, ...actions] }));

function link(from: Automaton, to: Automaton): void {
  for (const { state, actions } of from.exits) state.transitions.push(...after(actions, to.entries));
}

function concatenate(first: Automaton, second: Automaton): Automaton {
  link(first, second);
  return {
    entries: first.bypass ? [...first.entries, ...after(first.bypass, second.entries)] : first.entries,
    exits: second.bypass ? [...before(second.bypass, first.exits), ...second.exits] : second.exits,
    bypass: first.bypass && second.bypass && [...first.bypass, ...second.bypass],
  };
}

function unite(first: Automaton, second: Automaton): Automaton {
  return {
    entries: [...first.entries, ...second.entries],
    exits: [...first.exits, ...second.exits],
    bypass: first.bypass ?? second.bypass,
  };
}

function repeat(body: Automaton): Automaton {
  link(body, body);
  return { ...body, bypass: [] };
}

const TOKENS = {
  bar: /^\|$/,
  open: /^\($/,
  close: /^\)$/,
  hash: /^#$/,
  action: /^\{(.*)\}$/s,
  pattern: /^\/(.*)\/([+-]?)$/s,
  lookahead: /^%(.*)%$/s,
  guard: /^-(.*)$/s,
  completion: /^:(.*)$/s,
};
const SYNTAX_ERROR = 3;

export class GrammarParser {
  private next = 0;

  constructor(private readonly call: Call, private readonly words: readonly string[]) {}

  parse(): Automaton {
    const automaton = this.alternatives();
    return this.next < this.words.length ? this.reject() : automaton;
  }

  private accept(kind: keyof typeof TOKENS): RegExpExecArray | null {
    const token = this.next < this.words.length ? TOKENS[kind].exec(this.words[this.next]) : null;
    if (token) this.next++;
    return token;
  }

  private reject(): never {
    const word = this.words.at(this.next);
    this.call.refuse(
      word === undefined ? "not enough regex arguments" : `invalid regex : ${word}`,
      SYNTAX_ERROR,
    );
  }

  private alternatives(): Automaton {
    let automaton = this.sequence();
    while (this.accept("bar")) automaton = unite(automaton, this.sequence());
    return automaton;
  }

  private sequence(): Automaton {
    let automaton = justActions();
    for (let item = this.item(); item !== undefined; item = this.item()) {
      automaton = concatenate(automaton, item);
    }
    return automaton;
  }

  private item(): Automaton | undefined {
    const action = this.accept("action");
    if (action) return justActions(action[1]);
    const element = this.accept("open") ? this.group() : this.state();
    if (element === undefined) return undefined;
    const end = this.next;
    while (this.accept("hash"));
    return this.next > end ? repeat(element) : element;
  }

  private group(): Automaton {
    const automaton = this.alternatives();
    return this.accept("close") ? automaton : this.reject();
  }

  private state(): Automaton | undefined {
    const token = this.accept("pattern");
    if (token === null) return undefined;
    const [, pattern, suffix] = token;
    const lookahead = this.accept("lookahead")?.[1] ?? "";
    const state: State = {
      pattern: pattern === "[]" ? undefined : `(#b)((#B)${pattern})(#B)${lookahead}*`,
      cuts: suffix === "-" ? "always" : suffix === "+" ? "never" : "unless empty",
      guard: this.accept("guard")?.[1],
      completion: this.accept("completion")?.[1],
      transitions: [],
    };
    const ends = [{ state, actions: [] }];
    return { entries: ends, exits: ends, bypass: undefined };
  }
}
