/** `compdescribe`: turns the `match:description` strings of `_describe` into calls of `compadd`. */
import type { Call } from "../../../builtins/builtin.ts";
import { listedWords } from "../../../completion/word-lists.ts";
import { screenSize } from "../../../editor/display/size.ts";
import { assignReference } from "../../../expand/reference.ts";
import { getArray } from "../../../state/values.ts";
import { answerRequest, completionBuiltin, requestLetter, type Requests } from "../requests.ts";
import { removeBackslashes, splitAtColon } from "../spec-reader.ts";
import { arrangeInLines, type Batch, batchOf, type Entry, type Layout, shownWidth } from "./entries.ts";
import { arrangeInTable } from "./table.ts";

/** The least width that either the matches or the descriptions are left with. */
const NARROWEST = 4;

let batches: Iterator<Batch, undefined> | undefined;

export function forgetDescriptions(): void {
  batches = undefined;
}

export const compdescribe = completionBuiltin({
  minimumOperands: 3,
  run(call) {
    requestLetter(call, /^..$/s);
    return answerRequest(call, REQUESTS, undefined);
  },
});

const REQUESTS: Requests<undefined> = {
  /** Begins without descriptions: `hidden-prefix width set ...` */
  i: {
    takes: [2, Infinity],
    answer(_, [hide, , ...words], call) {
      batches = undefined;
      const sets = readSets(call, words.slice(words[0] === "-g" ? 1 : 0), hide, []);
      batches = sets.flatMap((entries) => batchOf(entries)).values();
    },
  },
  /** Begins with them: `hidden-prefix width separator options-array [-g] set ...` */
  I: {
    takes: [5, Infinity],
    answer(_, [hide, width, separator, optionsName, ...words], call) {
      const options = getArray(optionsName) ?? call.refuse(`unknown parameter: ${optionsName}`);
      batches = undefined;
      const isGrouped = words[0] === "-g";
      const sets = readSets(call, words.slice(isGrouped ? 1 : 0), hide, options);
      const layout = layoutFor(separator, parseInt(width) || 0);
      batches = ((isGrouped && arrangeInTable(sets, layout)) || arrangeInLines(sets, layout)).values();
    },
  },
  /** The next call: an addition to `$compstate[list]`, the options, the matches and their display strings. */
  g: {
    takes: [4, 4],
    answer(_, names, call) {
      const batch = (batches ?? call.refuse("no parsed state")).next().value;
      if (!batch) return false;
      assignReference(names[0], batch.isPacked ? "packed" : "");
      assignReference(names[1], [...batch.options]);
      assignReference(names[2], [...batch.matches]);
      assignReference(names[3], [...batch.displays]);
    },
  },
};

function layoutFor(separator: string, width: number): Layout {
  const screenWidth = screenSize().columns;
  const most = screenWidth - shownWidth(separator) - NARROWEST;
  return { separator, screenWidth, matchesWidth: Math.max(NARROWEST, Math.min(width, most)) };
}

/** Each set is `descriptions [matches] [option ...]`, and `--` stands between them. */
function readSets(call: Call, words: string[], hide: string, shared: readonly string[]): Entry[][] {
  const takeList = (name = words.shift()!) => listedWords(name) ?? call.refuse(`invalid argument: ${name}`);
  const hiddenPrefix = hide.length > 1 ? /^(?:--|[-+])/ : /^[-+]/;
  const sets: Entry[][] = [];
  while (words.length > 0) {
    const specs = takeList();
    const matches = words.length > 0 && !words[0].startsWith("-") ? takeList() : [];
    const end = words.includes("--") ? words.indexOf("--") : words.length;
    const options = [...words.splice(0, end + 1).slice(0, end), ...shared];
    sets.push(specs.map((spec, index) => {
      const [name, description] = splitAtColon(spec).map((part) => removeBackslashes(part!));
      const display = hide === "" ? name : name.replace(hiddenPrefix, "");
      return { match: matches[index] ?? name, display, width: shownWidth(display), description, options };
    }));
  }
  return sets;
}
