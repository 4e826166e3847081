/** zsh/pcre: Perl-compatible regular expressions, as builtins and as the `-pcre-match` condition. */
import type { Builtin } from "../builtins/builtin.ts";
import { assignReference } from "../expand/reference.ts";
import { warn } from "../state/diagnostics.ts";
import { isSet, Option } from "../state/options.ts";
import { bindingFailure } from "../sys/libc.ts";
import { libpcre, Pcre, PcreFlag } from "../sys/pcre.ts";
import { charset } from "../text/locale.ts";
import { unmark } from "../text/marks.ts";
import { countOption } from "./arguments.ts";
import type { Module } from "./module.ts";
import { capturedTexts, publishMatch, RegexCache } from "./regex-matches.ts";

const OPTION_FLAGS = {
  a: PcreFlag.Anchored,
  i: PcreFlag.Caseless,
  m: PcreFlag.Multiline,
  x: PcreFlag.Extended,
  s: PcreFlag.DotAll,
};

const encodingFlag = (): number => charset.multibyte ? PcreFlag.Utf : 0;

/** What `pcre_compile` last compiled. */
let current: Pcre | undefined;
const cache = new RegexCache(Pcre.compile);

function forgetCurrent(): void {
  current?.free();
  current = undefined;
}

const pcre_compile: Builtin = {
  options: "aimxs",
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    let flags = encodingFlag();
    for (const [letter, flag] of Object.entries(OPTION_FLAGS)) if (call.has(letter)) flags |= flag;
    forgetCurrent();
    const compiled = Pcre.compile(call.operands[0], flags);
    if (typeof compiled === "string") return call.error(`error in regex: ${compiled}`);
    current = compiled;
    return 0;
  },
};

const pcre_study: Builtin = {
  maximumOperands: 0,
  run(call) {
    if (current === undefined) return call.error("no pattern has been compiled for study");
    current.optimize();
    return 0;
  },
};

const pcre_match: Builtin = {
  options: "a:v:n:b",
  minimumOperands: 1,
  maximumOperands: 1,
  undoable: true,
  run(call) {
    if (current === undefined) return call.error("no pattern has been compiled");
    const [subject] = call.operands;
    const start = countOption(call, "n") ?? 0;
    const offsets = start > 0 && start >= subject.length ? undefined : current.match(subject, start);
    if (offsets === undefined) return 1;
    if (typeof offsets === "string") return call.error(`error in matching: ${offsets}`);
    const [whole, ...groups] = capturedTexts(subject, offsets);
    if (call.has("b")) assignReference("ZPCRE_OP", `${offsets[0]} ${offsets[1]}`);
    assignReference(call.value("v") ?? "MATCH", whole);
    assignReference(call.value("a") ?? "match", groups);
    return 0;
  },
};

function test(operands: readonly string[]): boolean {
  const [subject, source] = operands.map(unmark);
  const caseless = isSet(Option.RematchPcre) && !isSet(Option.CaseMatch);
  const compiled = cache.get(source, encodingFlag() | (caseless ? PcreFlag.Caseless : 0));
  if (typeof compiled === "string") {
    warn(`failed to compile regexp /${source}/: ${compiled}`);
    return false;
  }
  const offsets = compiled.match(subject);
  if (typeof offsets === "string") warn(`error in matching: ${offsets}`);
  if (typeof offsets !== "object") return false;
  publishMatch(subject, offsets);
  return true;
}

export const pcre: Module = {
  builtins: { pcre_compile, pcre_match, pcre_study },
  infixConditions: { "pcre-match": { minimumOperands: 2, maximumOperands: 2, test } },
  obstacle: () => bindingFailure(libpcre),
  tearDown() {
    forgetCurrent();
    cache.clear();
  },
};
