/** What follows a match in the line: its own suffix, or a slash, a closing brace or quote, a comma or a space. */
import { toCharacters } from "../editor/characters.ts";
import type { Suffix } from "../editor/suffix.ts";
import { isSet, Option } from "../state/options.ts";
import { Type } from "../state/parameter.ts";
import { findParameter } from "../state/scope.ts";
import { getScalar } from "../state/values.ts";
import { hasType, isDirectory, stat } from "../sys/file-status.ts";
import { Mode } from "../sys/platform.ts";
import { existingSpelling, type Match } from "./matches.ts";
import { alsoRemovedBy, removableSuffix } from "./suffixes.ts";

export interface Circumstances {
  readonly inMenu: boolean;
  readonly inBraces: boolean;
  /** The cursor will be after the ending, so that the next key can remove it. */
  readonly toEnd: boolean;
  readonly addsSpace: boolean;
}

export class Ending {
  /** What goes before the ignored suffix, and after it. */
  inner = "";
  outer = "";
  suffix: Suffix | undefined;
  /** Nothing more is to be added: the word is not finished yet, or its file does not exist. */
  private isSettled = false;

  constructor(private readonly match: Match, private readonly circumstances: Circumstances) {
    const { suffix, parameter } = match.setting;
    if (suffix !== undefined) this.addOwnSuffix(suffix);
    else this.addAutomaticSuffix();
    if (circumstances.inBraces) this.continueBraces();
    else if (!this.isSettled) this.finishWord();
    if (parameter !== undefined && circumstances.toEnd) this.allowParameterKeys(parameter.braced);
  }

  private addOwnSuffix(text: string): void {
    const { removal, ignoredSuffix, quotedSuffix } = this.match.setting;
    const { length } = toCharacters(text);
    [this.inner, this.isSettled] = [text, true];
    if (removal === undefined || !this.circumstances.toEnd || ignoredSuffix + quotedSuffix !== "") return;
    this.suffix = removableSuffix(removal, length);
    if (length === 1 && removal.functionName === undefined) {
      this.suffix = alsoRemovedBy([text], 1, this.suffix);
    }
  }

  private addAutomaticSuffix(): void {
    const { body, setting: { parameter, hiddenSuffix, removal } } = this.match;
    if (parameter?.braced) [this.inner, this.isSettled] = ["}", parameter.nested];
    if ((body + hiddenSuffix).endsWith("/") || !this.namesDirectory()) return;
    this.inner += "/";
    this.isSettled = true;
    if (this.circumstances.inMenu && !this.circumstances.toEnd) return;
    if (removal?.characters !== undefined || removal?.functionName !== undefined) {
      this.suffix = removableSuffix(removal, 1);
    } else if (isSet(Option.AutoRemoveSlash)) this.suffix = alsoRemovedBy(["/"], 1, removableSuffix({}, 1));
  }

  private namesDirectory(): boolean {
    const { original, setting: { parameter, directory, ignoredPrefix, hiddenSuffix } } = this.match;
    if (parameter !== undefined && isSet(Option.AutoParamSlash) && hiddenSuffix === "" && !parameter.nested) {
      return findParameter(original)?.type === Type.Scalar && isDirectory(getScalar(original)!);
    }
    if (directory === undefined) return false;
    if (ignoredPrefix === "~") return true;
    const status = stat(existingSpelling(directory + original + hiddenSuffix) || ".");
    this.isSettled ||= status === undefined && !this.circumstances.inBraces;
    return hasType(status, Mode.S_IFDIR);
  }

  private continueBraces(): void {
    if (!this.isSettled && !this.circumstances.inMenu) {
      this.inner += ",";
      this.suffix = removableSuffix({}, 1);
    }
    if (this.suffix !== undefined && isSet(Option.AutoParamKeys)) {
      this.suffix = alsoRemovedBy([",", "}"], this.suffix.length, this.suffix);
    }
  }

  private finishWord(): void {
    const { closingQuote, ignoredSuffix, quotedSuffix, refusesSpace, removal } = this.match.setting;
    const { inMenu, addsSpace, toEnd } = this.circumstances;
    const side = this.inner === "" ? "outer" : "inner";
    if (!(ignoredSuffix + quotedSuffix).startsWith(closingQuote)) this[side] += closingQuote;
    if (inMenu || refusesSpace || !addsSpace) return;
    this[side] += " ";
    if (toEnd) this.suffix = removableSuffix(removal ?? {}, 1);
  }

  /** AUTO_PARAM_KEYS: what can only follow the name itself removes all that was added after it. */
  private allowParameterKeys(braced: boolean): void {
    const { length } = toCharacters(this.inner + this.outer);
    if (length === 0 || !isSet(Option.AutoParamKeys) || (!braced && isSet(Option.KshArrays))) return;
    this.suffix = alsoRemovedBy([...braced ? ":[#%?-+=" : ":["], length, this.suffix);
  }
}
