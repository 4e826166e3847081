/** Which pattern operators are in force: the options allow them, and `disable -p` has not taken them away. */
import { journal, recordUndo } from "../state/journal.ts";
import { isSet, Option, optionState } from "../state/options.ts";

/** One bit each, in the order of `OPERATOR_NAMES`. */
export enum Operator {
  Bar = 1 << 0,
  Tilde = 1 << 1,
  Group = 1 << 2,
  Question = 1 << 3,
  Star = 1 << 4,
  Bracket = 1 << 5,
  Range = 1 << 6,
  Caret = 1 << 7,
  Hash = 1 << 8,
  KshOptional = 1 << 9,
  KshAny = 1 << 10,
  KshSome = 1 << 11,
  KshNot = 1 << 12,
  KshQuotedNot = 1 << 13,
  KshGroup = 1 << 14,

  Extended = Tilde | Caret | Hash,
  Ksh = KshOptional | KshAny | KshSome | KshNot | KshQuotedNot | KshGroup,
  Sh = Bar | Question | Star | Bracket,
}

/** As `disable -p` spells them. */
const OPERATOR_NAMES = ["|", "~", "(", "?", "*", "[", "<", "^", "#", "?(", "*(", "+(", "!(", "\\!(", "@("];

let disabled = 0;

/** The operators for the options of `version`, since every match asks. */
const allowed = { version: -1, operators: 0 };

/** `extended` overrides EXTENDED_GLOB. */
export function activeOperators(extended?: boolean): number {
  if (extended !== undefined) return allowedOperators(extended) & ~disabled;
  if (allowed.version !== optionState.version) {
    allowed.operators = allowedOperators(isSet(Option.ExtendedGlob));
    allowed.version = optionState.version;
  }
  return allowed.operators & ~disabled;
}

function allowedOperators(extended: boolean): number {
  let operators = isSet(Option.ShGlob) ? Operator.Sh : Operator.Sh | Operator.Group | Operator.Range;
  if (extended) operators |= Operator.Extended;
  if (isSet(Option.KshGlob)) operators |= Operator.Ksh;
  return operators;
}

/** Returns whether `name` is an operator. */
export function setPatternDisabled(name: string, disable: boolean): boolean {
  const index = OPERATOR_NAMES.indexOf(name);
  if (index >= 0) restoreDisabledPatterns(disable ? disabled | 1 << index : disabled & ~(1 << index));
  return index >= 0;
}

export function patternNames(which: "enabled" | "disabled"): string[] {
  return OPERATOR_NAMES.filter((_, index) => ((disabled >> index & 1) === 1) === (which === "disabled"));
}

export function markDisabledPatterns(): number {
  return disabled;
}

/** Takes what `markDisabledPatterns` gave, or 0 to enable everything. */
export function restoreDisabledPatterns(mark: number): void {
  if (journal.epoch !== 0 && mark !== disabled) recordRestoration(disabled);
  disabled = mark;
}

/** Apart, so that its caller makes no closure. */
function recordRestoration(earlier: number): void {
  recordUndo(() => disabled = earlier);
}
