/** What becomes of the matches: which are inserted, and whether they are listed. */
import { clearListing } from "../editor/display/below.ts";
import { line } from "../editor/line.ts";
import { isSet, Option } from "../state/options.ts";
import { cursorOffset, moveCursorTo } from "./buffer.ts";
import type { Collection } from "./collection.ts";
import type { Decision } from "./decision.ts";
import { acceptInserted, insertAll, insertMatch, insertUnambiguous } from "./insertion.ts";
import { invalidate, isListShown, requestList } from "./listing/showing.ts";
import { isListed, Match, matchesOf, type MatchList } from "./matches.ts";
import { numberedMatch } from "./menu.ts";
import { completion } from "./state.ts";

/** Within one group, even equal matches count as several, if they were kept. */
function isAmbiguous({ unordered }: MatchList): boolean {
  if (unordered.some((group) => group.matches.length > 1)) return true;
  const matches = matchesOf(unordered);
  return matches.some((match) => !match.equals(matches[0]));
}

const hasOnlyFillers = ({ count, unordered }: MatchList): boolean =>
  count > 0 && unordered.every(({ matches }) => matches.every(({ kind }) => kind === "filler"));

function listsSeveral({ unordered }: MatchList): boolean {
  const matches = matchesOf(unordered);
  return matches.find(isListed) !== matches.findLast(isListed);
}

export class Outcome {
  private readonly list = completion.list!;
  private readonly wasShown = isListShown();

  /** `count` is the numeric argument, which chooses the first match of a menu. */
  constructor(
    private readonly matches: Collection,
    private readonly decision: Decision,
    private readonly count: number,
  ) {}

  /** Returns false for a beep. */
  carryOut(): boolean {
    const { list, decision: { insert, forcesList } } = this;
    let succeeded = true;
    if (insert === "nothing" || hasOnlyFillers(list)) this.onlyList();
    else if (insert === "all" && list.count > 1) {
      completion.inserted = undefined;
      insertAll();
      if (forcesList) requestList();
      else invalidate();
    } else if (isAmbiguous(list)) succeeded = this.handleAmbiguity();
    else if (list.count > 0) this.finishWith(list.matches[0], forcesList);
    else if (forcesList) this.forceList();
    this.showExplanations();
    return succeeded;
  }

  /** For menu selection, which does its own listing. With "unambiguous" the menu's match is not inserted. */
  force(insertion: "menu" | "unambiguous"): boolean {
    if (this.list.count === 0) return false;
    if (insertion === "menu") this.startMenu();
    else {
      const { start } = this.matches.word;
      const end = insertUnambiguous(this.matches);
      const inserted = { match: numberedMatch(this.decision.number ?? this.count), start, end, toEnd: true };
      Object.assign(completion, { inMenu: true, inserted });
    }
    return true;
  }

  private onlyList(): void {
    if (this.decision.list !== "never") return requestList();
    invalidate();
    if (isSet(Option.BashAutoList)) completion.ambiguity = "found";
    if (this.decision.forcesList) clearListing();
  }

  private forceList(): void {
    if (this.decision.list === "never") clearListing();
    else requestList();
  }

  private finishWith(match: Match, forcesList: boolean): void {
    completion.inserted = completion.answer = undefined;
    insertMatch(match, this.decision.addsSpace);
    completion.inserted = undefined;
    if (forcesList) this.forceList();
    else invalidate();
  }

  private handleAmbiguity(): boolean {
    const {
      matches: { exact, wasPattern },
      decision: { insert, list, menuForPatterns, keepsList, forcesList },
    } = this;
    if (exact instanceof Match && !completion.wordIsOurs) {
      this.finishWith(exact, false);
      return true;
    }
    completion.ambiguity = "found";
    if (insert !== "unambiguous" || (wasPattern && menuForPatterns)) this.startMenu();
    else if (this.extendWord()) return true;

    const isFresh = insert === "automenu" ? !this.wasShown && !keepsList : !this.wasShown || !keepsList;
    const isWorthListing = forcesList ||
      listsSeveral(this.list);
    const staysShown = this.wasShown && !completion.listIsAbove && (insert === "automenu" || keepsList);
    if (list !== "never" && ((isFresh && isWorthListing) || staysShown)) requestList();
    return keepsList || !isSet(Option.ListBeep);
  }

  private startMenu(): void {
    const { insert, number, keepsList, keepsInserted, addsSpace } = this.decision;
    completion.inMenu = insert !== "one";
    if (completion.inMenu || !keepsList) completion.inserted = undefined;
    else if (keepsInserted && completion.inserted !== undefined) acceptInserted();
    insertMatch(numberedMatch(number ?? this.count), addsSpace);
  }

  /** Inserts the unambiguous string. Returns whether that is all for now, by LIST_AMBIGUOUS. */
  private extendWord(): boolean {
    const [before, wasAtEnd] = [line.text, cursorOffset() === this.matches.word.end];
    completion.inserted = completion.answer = undefined;
    const end = insertUnambiguous(this.matches);
    const traces = {
      wordIsOurs: isSet(Option.AutoMenu),
      leftEnd: wasAtEnd && cursorOffset() !== end ? end : undefined,
    };
    if (completion.toEnd === "always") moveCursorTo(end);
    const { list } = this.decision;
    const waits = list === "if-nothing-inserted" ||
      (list === "never" && isSet(Option.BashAutoList) && isSet(Option.ListAmbiguous));
    const isDone = waits && line.text !== before;
    if (isDone) {
      invalidate();
      clearListing();
    }
    Object.assign(completion, traces);
    return isDone;
  }

  /** Where the matches are not listed, their explanations and any messages still are. */
  private showExplanations(): void {
    const { insert, list, keepsList } = this.decision;
    const isSingle = this.list.count === 1;
    if (completion.listIsDue || completion.list === undefined || list === "never" || isSingle) return;
    if (insert === "automenu" || insert === "all" || (keepsList && this.wasShown)) return;
    completion.listStyle = { ...completion.listStyle, onlyExplanations: true, onlyMessages: true };
    requestList();
  }
}
