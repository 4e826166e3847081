/** `_arguments`. `comparguments` parses the specifications and the line; this decides what to offer. */
import { collection } from "../../../../completion/collection.ts";
import { compstate, keepingSpecials, specials } from "../../../../completion/specials.ts";
import { setArray, setScalar } from "../../../../state/assignment.ts";
import { runAction } from "../actions.ts";
import {
  append,
  ask,
  elements,
  inScope,
  local,
  referencedElements,
  run,
  text,
  type Words,
} from "../shell.ts";
import { Styles, withArgument } from "../styles.ts";
import { offerOptions, type OptionLists } from "./options.ts";

/** What `_arguments -R` returns when there is a state for the caller to handle. */
const STATE_STATUS = 300;
/** What `comparguments -O` returns within a word of single-letter options to which none can be added. */
const CLUSTER_IS_FULL = 2;

interface Request {
  /** The letters of the options that take no argument. */
  flags: string;
  readonly parserFlags: string[];
  /** From `-O`, for the functions that actions call. */
  passed: Words;
  specs: Words;
}

/** An argument that could stand at the cursor. */
interface Argument {
  readonly description: string;
  readonly action: string;
  readonly subcontext: string;
}

function parseRequest(args: Words): Request {
  const request: Request = { flags: "", parserFlags: [], passed: [], specs: [] };
  let index = 0;
  for (; args[index]?.[0] === "-"; index++) {
    const word = args[index];
    if (/^-[0CnRwW]$/.test(word)) request.flags += word[1];
    else if (/^-(?:[sS]$|[AM].)/s.test(word)) request.parserFlags.push(word);
    else if (word === "-A" || word === "-M") request.parserFlags.push(word, args[++index] ?? "");
    else if (/^-O\w*$/.test(word)) {
      request.passed = referencedElements(word.slice(2) || (args[++index] ?? ""));
    } else break;
  }
  request.specs = withSpecsFromHelp(args.slice(args[index] === ":" ? index + 1 : index));
  return request;
}

function withSpecsFromHelp(specs: Words): Words {
  const count = specs.indexOf("--");
  if (count < 0) return specs;
  run(["_compsys_specs_from_help", `${count}`, ...specs]);
  return specs.slice(0, count).concat(elements("reply"));
}

function askArguments(request: Words): Argument[] {
  const [descriptions, actions, subcontexts] = ask(["comparguments", ...request], 3).answers;
  return subcontexts.map((subcontext, index) => ({
    description: descriptions[index],
    action: actions[index],
    subcontext,
  }));
}

const countMatches = (): number => collection().list().count;

/** One call's offer of arguments and options. */
class Offer {
  /** Those with a `->state` action, which has been cut down to the state's name. */
  readonly states: Argument[] = [];
  /** The word as it was before an option was moved out of it. */
  private readonly word = { PREFIX: specials.PREFIX, IPREFIX: specials.IPREFIX };
  private readonly context = text("curcontext");
  private readonly earlierMatches = countMatches();
  private arguments = askArguments(["-D"]);
  private options: OptionLists | undefined;
  private hasTried = false;
  private hasMatched = false;
  private hasExplained = false;

  constructor(private readonly request: Request) {}

  private get hasAdded(): boolean {
    return countMatches() > this.earlierMatches;
  }

  /** Returns whether the word could be completed. */
  make(): boolean {
    const { status, answers: [next, direct, either, equal] } = ask(["comparguments", "-O"], 4);
    if (status === 0) this.options = { next, direct, either, equal };
    const complaint = this.complaint();
    if (complaint !== undefined && status === CLUSTER_IS_FULL) {
      run(["compadd", "-Q", "--", specials.PREFIX + specials.SUFFIX]);
      return true;
    }
    if (complaint === undefined || this.options !== undefined) this.offerAll();
    if (complaint !== undefined && this.states.length === 0 && !this.hasAdded) run(["_message", complaint]);
    return this.hasAdded;
  }

  private complaint(): string | undefined {
    if (this.arguments.length > 0) return undefined;
    return run(["comparguments", "-a"]) ? "no more arguments" : "no arguments";
  }

  private offerAll(): void {
    run(["comparguments", "-W", "line", "opt_args", this.request.flags.includes("0") ? "1" : "0"]);
    for (const name of ["context", "state", "state_descr"]) setArray(name, []);
    inScope(() => this.goThroughTags());
    const isAnswered = this.hasAdded || this.states.length > 0 || this.hasExplained;
    if (!isAnswered && this.finishLongOption()) inScope(() => this.goThroughTags());
  }

  private goThroughTags(): void {
    local("curcontext", this.context);
    const tags = this.arguments.map(({ subcontext }) => subcontext);
    if (!run(["_tags", ...tags, ...this.options ? ["options"] : []])) return;
    while (run(["_tags"])) {
      for (const argument of this.arguments) {
        if (run(["_requested", argument.subcontext])) this.offerArgument(argument);
      }
      setScalar("curcontext", this.context);
      if (run(["_requested", "options"])) this.considerOptions();
      // A word that looks like an option gets the options as well as the arguments.
      if (this.hasTried && !/^[-+]/.test(specials.PREFIX)) break;
    }
  }

  private offerArgument({ description, action, subcontext }: Argument): void {
    setScalar("curcontext", withArgument(subcontext, this.context));
    if (action.startsWith("= ")) {
      action = action.slice(2);
      specials.words = [subcontext, ...specials.words];
      specials.CURRENT++;
    }
    if (action.startsWith("->")) {
      const isNew = this.states.every((state) => state.subcontext !== subcontext);
      if (isNew) this.states.push({ description, action: action.slice(2).trim(), subcontext });
    } else if (/^ *$/.test(action)) {
      run(["_message", "-e", subcontext, description]);
      this.hasExplained = true;
    } else {
      if (runAction([subcontext, description, action, ...this.request.passed])) {
        this.hasMatched = true;
      }
      this.hasTried = true;
    }
  }

  private considerOptions(): void {
    const { options, word, states, request: { flags } } = this;
    // An argument in the word of its option leaves no room for more options, unless -W says so.
    const hasRoom = specials.IPREFIX === word.IPREFIX || flags.includes("W");
    if (options === undefined || (!hasRoom && (this.hasMatched || states.length > 0))) return;
    const isAlone = !this.hasTried && !this.hasExplained && states.length === 0;
    if (!/^[-+]/.test(word.PREFIX) && !isAlone && new Styles("options").test("prefix-needed") !== false) {
      return;
    }
    setScalar("curcontext", withArgument("options", this.context));
    keepingSpecials(() => {
      Object.assign(specials, word);
      offerOptions(options, { hasRoom, stacksAfterArgument: /[wW]/.test(flags) });
    });
    setScalar("curcontext", this.context);
  }

  /** For a word like `--pre=value`: if only one option fits, puts its name in full and expects its argument. */
  private finishLongOption(): boolean {
    const [, typed, value] = /^(--[^=]*)=(.*)$/s.exec(this.word.PREFIX) ?? [];
    if (typed === undefined || this.options === undefined) return false;
    local("__names", this.options.equal.map((option) => option.split(":", 1)[0]));
    keepingSpecials(() => {
      Object.assign(specials, { IPREFIX: this.word.IPREFIX, PREFIX: typed, SUFFIX: "" });
      run([
        "builtin",
        "compadd",
        "-M",
        ...ask(["comparguments", "-M"]).answers[0],
        "-D",
        "__names",
        "-a",
        "__names",
      ]);
    });
    const names = elements("__names");
    const expected = names.length === 1 ? askArguments(["-L", names[0]]) : [];
    if (expected.length === 0) return false;
    Object.assign(specials, { IPREFIX: `${this.word.IPREFIX}${names[0]}=`, PREFIX: value });
    [this.arguments, this.options] = [expected, undefined];
    return true;
  }
}

/** The caller goes on with the word and the words as they are now. */
function reportStates(states: readonly Argument[], changesContext: boolean): void {
  const subcontexts = states.map(({ subcontext }) => subcontext);
  append("state", states.map(({ action }) => action));
  append("state_descr", states.map(({ description }) => description));
  if (changesContext) setScalar("curcontext", withArgument(subcontexts.at(-1)!));
  else append("context", subcontexts);
  compstate.set("restore", "");
}

export function completeArguments(args: Words): number | boolean {
  local("reply", []);
  const request = parseRequest(args);
  const { flags, parserFlags, specs } = request;
  if (flags.includes("n")) setScalar("NORMARG", "-1");
  const automatic = new Styles("options").text("auto-description") ?? "";
  if (specs.length === 0 || !run(["comparguments", "-i", automatic, ...parserFlags, ":"].concat(specs))) {
    return false;
  }
  if (flags.includes("n")) run(["comparguments", "-n", "NORMARG"]);

  const offer = new Offer(request);
  const isFound = offer.make();
  if (offer.states.length === 0) return isFound;
  reportStates(offer.states, flags.includes("C"));
  return flags.includes("R") ? STATE_STATUS : isFound;
}
