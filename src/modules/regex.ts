/** zsh/regex: the `-regex-match` condition, which is also behind `=~`. */
import { warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { PosixRegex } from "../sys/regex.ts";
import { charset } from "../text/locale.ts";
import { unmark } from "../text/marks.ts";
import type { Module } from "./module.ts";
import { publishMatch, RegexCache } from "./regex-matches.ts";

enum Setting {
  IgnoreCase = 1,
  // The C library compiles for the locale of the moment.
  Utf8 = 2,
  BytewiseOrder = 4,
}

const cache = new RegexCache((source, settings) =>
  PosixRegex.compile(source, (settings & Setting.IgnoreCase) !== 0)
);

function test(operands: readonly string[]): boolean {
  const settings = (isSet(Option.CaseMatch) ? 0 : Setting.IgnoreCase) | (charset.utf8 ? Setting.Utf8 : 0) |
    (charset.bytewiseOrder ? Setting.BytewiseOrder : 0);
  const compiled = cache.get(unmark(operands[1]), settings);
  if (typeof compiled === "string") {
    warn(`failed to compile regex: ${compiled}`);
    return false;
  }
  const subject = unmark(operands[0]);
  const offsets = compiled.match(subject);
  if (offsets !== undefined) publishMatch(subject, offsets);
  return offsets !== undefined;
}

export const regex: Module = {
  infixConditions: { "regex-match": { minimumOperands: 2, maximumOperands: 2, test } },
  tearDown: () => cache.clear(),
};
