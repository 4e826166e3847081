/** `compvalues`: reads the current word against the specs of `_values`, and answers its questions. */
import { ignorePrefix, ignoreSuffix, specials } from "../../../completion/specials.ts";
import { assignReference } from "../../../expand/reference.ts";
import { setAssociation } from "../../../state/assignment.ts";
import {
  answerRequest,
  completionBuiltin,
  requestLetter,
  requestOperands,
  type Requests,
} from "../requests.ts";
import { argumentOf, findSeparator, type Item, itemsIn } from "./items.ts";
import { parseValueList, type ValueList, type ValueSpec } from "./specs.ts";

/** Making one narrows `$PREFIX` and `$SUFFIX` to the value or argument under the cursor. */
class Analysis {
  /** The names of the values on the line, each followed by its argument. */
  readonly pairs: string[] = [];
  /** The value in whose argument the cursor is. */
  readonly owner: ValueSpec | undefined;
  private readonly excluded = new Set<ValueSpec | undefined>();

  constructor(readonly list: ValueList) {
    if (list.readsOtherWords) this.readOtherWords();
    const items = this.read(specials.PREFIX, { excludes: true, continuation: specials.SUFFIX });
    const last = items.at(-1);
    const open = last?.next === undefined ? last : undefined;
    this.excluded.delete(open?.value);
    this.owner = open?.argumentStart === undefined ? undefined : open.value;

    const finished = items.findLast(({ value, next }) => value && next !== undefined)?.next ?? 0;
    if (this.owner || list.separator === undefined) ignorePrefix(last?.argumentStart ?? finished);
    else {
      ignorePrefix(finished);
      this.readSuffix(list.separator);
    }
  }

  get available(): ValueSpec[] {
    return this.list.values.filter((value) => !this.excluded.has(value));
  }

  valueNamed(name: string): ValueSpec | undefined {
    return this.list.values.find((value) => value.name === name);
  }

  private readOtherWords(): void {
    const cursor = specials.CURRENT - 1;
    specials.words.forEach((text, index) => {
      if (index > 0 && index !== cursor) this.read(text, { excludes: index < cursor, continuation: "" });
    });
  }

  private readSuffix(separator: string): void {
    const suffix = specials.SUFFIX;
    const itemEnd = separator === "" ? 0 : findSeparator(suffix, separator);
    ignoreSuffix(suffix.length - Math.min(itemEnd, findSeparator(suffix, this.list.argumentSeparator)));
    this.read(suffix.slice(itemEnd + separator.length), { excludes: true, continuation: specials.SUFFIX });
  }

  /** `continuation` is added to an argument that runs to the end of `text`. */
  private read(text: string, how: { excludes: boolean; continuation: string }): Item[] {
    const items = itemsIn(this.list, text);
    for (const item of items) {
      if (!item.value) continue;
      const isOpen = item.argumentStart !== undefined && item.next === undefined;
      this.pairs.push(item.value.name, argumentOf(item, text) + (isOpen ? how.continuation : ""));
      if (how.excludes) item.value.exclusions.forEach((name) => this.excluded.add(this.valueNamed(name)));
    }
    return items;
  }
}

let analysis: Analysis | undefined;

export function forgetValues(): void {
  analysis = undefined;
}

export const compvalues = completionBuiltin({
  minimumOperands: 1,
  run(call) {
    if (requestLetter(call) !== "i") {
      return answerRequest(call, REQUESTS, analysis ?? call.refuse("no parsed state"));
    }
    const operands = requestOperands(call, [2, Infinity]);
    analysis = undefined;
    analysis = new Analysis(parseValueList(call, operands));
    return 0;
  },
});

/** Assigns a value's message, action and name, as far as there are parameters for them. */
function reportArgument(value: ValueSpec | undefined, names: readonly (string | undefined)[]): boolean {
  if (!value?.argument) return false;
  [value.argument.message, value.argument.action, value.name].forEach((text, index) => {
    if (names[index] !== undefined) assignReference(names[index], text);
  });
  return true;
}

const REQUESTS: Requests<Analysis> = {
  /** The message and action of the argument at the cursor. */
  D: { takes: [2, 2], answer: ({ owner }, names) => reportArgument(owner, names) },
  /** Its subcontext. */
  C: { takes: [1, 1], answer: ({ owner }, [name]) => reportArgument(owner, [undefined, undefined, name]) },
  /** All three for a named value. */
  L: {
    takes: [3, 4],
    answer: (analysis, [value, ...names]) => reportArgument(analysis.valueNamed(value), names),
  },
  /** The values to offer, for `_describe`: those with no argument, a required one and an optional one. */
  V: {
    takes: [3, 3],
    answer({ available }, names) {
      [undefined, false, true].forEach((isOptional, index) => {
        const values = available.filter(({ argument }) => argument?.isOptional === isOptional);
        assignReference(names[index], values.map(describeValue));
      });
    },
  },
  s: {
    takes: [1, 1],
    answer: ({ list: { separator } }, [name]) => separator !== undefined && assignReference(name, separator),
  },
  S: { takes: [1, 1], answer: ({ list }, [name]) => assignReference(name, list.argumentSeparator) },
  d: { takes: [1, 1], answer: ({ list }, [name]) => assignReference(name, list.description) },
  /** `$val_args`. */
  v: { takes: [1, 1], answer: ({ pairs }, [name]) => void setAssociation(name, [...pairs]) },
};

function describeValue({ name, explanation }: ValueSpec): string {
  return explanation === undefined ? name : `${name}:${explanation}`;
}
