/** `comparguments`: reads the line against the specs of `_arguments`, and answers its questions. */
import type { Call } from "../../../builtins/builtin.ts";
import { ignorePrefix, restrictWords, specials } from "../../../completion/specials.ts";
import { assignInteger, assignReference } from "../../../expand/reference.ts";
import { setAssociation } from "../../../state/assignment.ts";
import { isSet, Option } from "../../../state/options.ts";
import {
  answerRequest,
  completionBuiltin,
  requestLetter,
  requestOperands,
  type Requests,
} from "../requests.ts";
import { candidateArguments, offersOptions, subcontextOf } from "./candidates.ts";
import { type Expectation, type Reading, readLine } from "./line-reader.ts";
import { type ArgumentSpec, narrowsWords, type OptionSpec, parseSpecs, type Placement } from "./specs.ts";

interface Analysis {
  /** One for each set that fits the line, the last set first. */
  readonly readings: readonly Reading[];
  readonly cursor: number;
  /** The length of the options that precede an argument within the current word. */
  readonly optionLength: number;
}

let analysis: Analysis | undefined;

export function forgetArguments(): void {
  analysis = undefined;
}

export const comparguments = completionBuiltin({
  minimumOperands: 1,
  run(call) {
    if (requestLetter(call) === "i") return analyse(call) ? 0 : 1;
    return answerRequest(call, REQUESTS, analysis ?? call.refuse("no parsed state"));
  },
});

/** `-i auto-description [settings] spec ...` */
function analyse(call: Call): boolean {
  const [automatic, ...specs] = requestOperands(call, [2, Infinity]);
  const { words } = specials;
  const cursor = specials.CURRENT - 1;
  if (cursor < 1 || words.length === 0) return false;
  analysis = undefined;
  const sets = parseSpecs(call, automatic, specs);
  const readings = sets.flatMap((set) => readLine(words, cursor, set, sets) ?? []).reverse();
  const optionLength = readings.find((reading) => reading.optionLength > 0)?.optionLength ?? 0;
  if (sets.length > 0) analysis = { readings, cursor, optionLength };
  return readings.length > 0;
}

/** The position, among the operands of `-O`, of the array that takes each kind of option. */
const OPTION_ARRAYS: Record<Placement, number> = {
  "next-word": 0,
  "attached": 1,
  "attached-or-next": 2,
  "equals": 3,
  "equals-or-next": 3,
};

const REQUESTS: Requests<Analysis> = {
  /** The messages, actions and subcontexts of the arguments that could stand at the cursor. */
  D: {
    takes: [3, 3],
    answer({ readings, optionLength }, names) {
      ignorePrefix(optionLength);
      const expectations = readings.map((reading) => reading.atCursor).filter(({ argument }) => argument);
      const candidates = expectations.map((expected) =>
        optionLength === 0
          ? candidateArguments(expected, readings[0])
          : [expected.argument!].filter(({ option }) => option !== undefined)
      );
      return reportArguments(candidates, names, readings[0]?.atCursor);
    },
  },
  /** The same for the first argument of a named option. */
  L: {
    takes: [4, 4],
    answer({ readings }, [option, ...names]) {
      const found = readings.flatMap(({ availability }) =>
        availability.optionNamed(option)?.firstArgument ?? []
      );
      return reportArguments(found.map((argument) => [argument]), names, readings[0]?.atCursor);
    },
  },
  /** The options to offer, for `_describe`. Status 2 means none, within a word of single-letter options. */
  O: {
    takes: [4, 4],
    answer({ readings, cursor, optionLength }, names) {
      const place = { cursor, isFirstWord: specials.CURRENT === 1, afterOptionInWord: optionLength > 0 };
      const offering = readings.filter((reading) => offersOptions(reading, place));
      if (offering.length === 0) return readings[0]?.atCursor.inCluster ? 2 : 1;
      const lists = names.map(() => new Set<string>());
      for (const option of offering.flatMap(({ availability }) => availability.options)) {
        if (!option.hidden) lists[OPTION_ARRAYS[option.placement]].add(describeOption(option));
      }
      names.forEach((name, index) => assignReference(name, [...lists[index]]));
    },
  },
  /** Whether more single-letter options can be added to the current word. */
  s: {
    takes: [1, 1],
    answer({ readings }, [name]) {
      const reading = readings.find(({ atCursor, availability }) =>
        atCursor.inCluster && availability.set.settings.clusters && availability.options.length > 0
      );
      if (reading) assignReference(name, reading.awaitsArgument ? "next" : "");
      return reading !== undefined;
    },
  },
  /** The match specification for option names. */
  M: {
    takes: [1, 1],
    answer: ({ readings }, [name]) =>
      assignReference(name, readings[0]?.availability.set.settings.matcher ?? ""),
  },
  /** Whether the command takes normal arguments at all. */
  a: {
    takes: [0, 0],
    answer: ({ readings }) => readings.some(({ availability: { set } }) => set.normal.length > 0 || set.rest),
  },
  /** `$line` and `$opt_args`. The third operand is 1 for `_arguments -0`. */
  W: {
    takes: [3, 3],
    answer({ readings }, [line, options, nulls]) {
      assignReference(line, readings.flatMap((reading) => reading.normalArguments));
      setAssociation(options, readings.flatMap((reading) => optionPairs(reading, nulls[0] !== "0")));
    },
  },
  /** The index in `$words` at which the normal arguments begin. */
  n: {
    takes: [1, 1],
    answer: ({ readings }, [name]) =>
      assignInteger(name, (readings[0]?.atCursor.sinceOption ?? 1) + (isSet(Option.KshArrays) ? 0 : 1)),
  },
};

/** `candidates` has a list for each set that expects an argument. Narrows `$words` where a spec asks for it. */
function reportArguments(
  candidates: ArgumentSpec[][],
  names: readonly string[],
  range: Expectation,
): boolean {
  if (candidates.length === 0) return false;
  const distinct: ArgumentSpec[] = [];
  for (const argument of candidates.flat()) {
    if (!distinct.some(({ message, action }) => message === argument.message && action === argument.action)) {
      distinct.push(argument);
    }
  }
  const narrowing = distinct.find(narrowsWords);
  if (narrowing) {
    restrictWords(narrowing.kind === "rest-alone" ? range.sinceArgument : range.sinceOption, range.lastWord);
  }
  assignReference(names[0], distinct.map(({ message }) => message));
  assignReference(names[1], distinct.map(({ action }) => action));
  assignReference(names[2], distinct.map(subcontextOf));
  return true;
}

function describeOption({ name, explanation }: OptionSpec): string {
  return name.replaceAll(":", "\\:") + (explanation === undefined ? "" : `:${explanation}`);
}

function optionPairs({ availability, optionArguments }: Reading, joinsWithNulls: boolean): string[] {
  return availability.set.options.flatMap((option) => {
    const values = optionArguments.get(option);
    if (!values) return [];
    const joined = joinsWithNulls
      ? values.join("\0")
      : values.map((v) => v.replace(/[:\\]/g, "\\$&")).join(":");
    return [option.group + option.name, joined];
  });
}
