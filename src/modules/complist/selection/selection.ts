/** One run of menu selection: the list with its mark, the line, and the steps that `undo` can take back. */
import { complete } from "../../../completion/complete.ts";
import { acceptInserted, insertMatch } from "../../../completion/insertion.ts";
import { layOut } from "../../../completion/listing/layout.ts";
import { invalidate, withdrawList } from "../../../completion/listing/showing.ts";
import { stepMenu } from "../../../completion/menu.ts";
import { completion, type LineState } from "../../../completion/state.ts";
import { clearListing, forgetListing, showListing } from "../../../editor/display/below.ts";
import { redisplay, refresh } from "../../../editor/display/display.ts";
import { screenSize } from "../../../editor/display/size.ts";
import { line } from "../../../editor/line.ts";
import { editor } from "../../../editor/session.ts";
import { setSuffix } from "../../../editor/suffix.ts";
import { undoHistory } from "../../../editor/undo.ts";
import { insertTyped } from "../../../editor/widgets/insertion.ts";
import { Sheet } from "../sheet.ts";
import { Filter, type Proposal, typedProposal, unambiguousProposal } from "./interactive.ts";
import { isSelectable, Mark } from "./mark.ts";
import { Search } from "./search.ts";
import { roomBelow, View } from "./view.ts";

/** In neither mode, the marked match is in the line. */
type Mode = Filter | Search | undefined;

interface Step extends LineState {
  readonly state: typeof completion;
  readonly mode: Filter | undefined;
  readonly top: number;
}

const NO_MATCHES = "no matches";

export class Selection {
  mode: Mode;
  /** Absent while there is nothing to select. */
  mark: Mark | undefined;
  private sheet: Sheet | undefined;
  private readonly view = new View();
  private readonly steps: Step[] = [];

  constructor() {
    // The widget may have printed a sign of waiting, which it would clear only once the selection is over.
    redisplay();
    this.layOut();
  }

  /** Lists all the matches, hidden ones too, and marks the one that the menu is at. */
  private layOut(): void {
    const { list, listStyle, inserted } = completion;
    const style = { ...listStyle, onlyExplanations: false, onlyMessages: false };
    this.sheet = list && new Sheet(layOut(list, style, true), true);
    this.mark = inserted && this.sheet?.cells.some(isSelectable) ? new Mark(this.sheet) : undefined;
    this.mark?.moveToMatch(inserted!.match);
  }

  /** With `isMarked` off, it is the list's last appearance. */
  display(isMarked = true): void {
    editor.statusLine = isMarked ? this.mode?.status : undefined;
    withdrawList();
    showListing(() => this.paint(isMarked));
    refresh();
    if (!isMarked) forgetListing();
  }

  private paint(isMarked: boolean): void {
    if (this.sheet && this.sheet.columns !== screenSize().columns) {
      this.layOut();
      if (this.mode instanceof Search) this.mode = undefined;
    }
    const { sheet, mark, view } = this;
    if (mark) return view.paint(sheet!, mark.cell, isMarked);
    const height = Math.min(sheet?.height ?? 0, roomBelow());
    view.show(height > 0 ? Array.from({ length: height }, (_, row) => sheet!.paintLine(row)) : [NO_MATCHES]);
  }

  /** Leaves any mode, and puts the marked match into the line. */
  insertMarked(): void {
    this.mode = undefined;
    insertMatch(this.mark!.cell.match);
  }

  step(count: number): void {
    this.mode = undefined;
    stepMenu(count);
    this.mark!.moveToMatch(completion.inserted!.match);
  }

  /** The match gets the ending that it would have as the only one. */
  accept(): void {
    completion.inMenu = false;
    this.insertMarked();
    withdrawList();
    clearListing();
    invalidate();
  }

  acceptAndHold(): void {
    this.insertMarked();
    this.remember();
    acceptInserted();
    stepMenu(1);
    this.layOut();
  }

  acceptAndComplete(): void {
    this.remember();
    this.mode = undefined;
    this.completeAgain("menu");
  }

  /** Returns false if there is nothing to take back. */
  undo(): boolean {
    const step = this.steps.pop();
    if (!step) return false;
    undoHistory.record();
    setSuffix(undefined);
    line.setText(step.text, step.cursor);
    Object.assign(completion, step.state);
    [this.mode, this.view.top] = [step.mode, step.top];
    this.layOut();
    if (this.mark && !this.mode) this.insertMarked();
    return true;
  }

  beginSearch(backward: boolean): void {
    this.insertMarked();
    this.mode = new Search(this.sheet!.cells, this.mark!, backward);
  }

  /** Does something in the search, and inserts the match that it leads to. */
  search(action: (search: Search) => void): void {
    action(this.mode as Search);
    insertMatch(this.mark!.cell.match);
  }

  beginInteractive(): void {
    Object.assign(completion, { accepted: 0, acceptedStem: undefined });
    const proposal = typedProposal();
    this.mode = new Filter(proposal);
    this.putInLine(proposal);
  }

  /** In interactive mode: the line gains only what is typed, and the list is made anew for it. */
  type(text: string): void {
    this.remember();
    setSuffix(undefined);
    line.setText(completion.origin.text, completion.origin.cursor);
    insertTyped(text);
    const typed = { text: line.text, cursor: line.cursor };
    this.completeAgain("unambiguous");
    completion.origin = typed;
    this.mode = new Filter(this.mark ? unambiguousProposal() : typedProposal());
    this.putInLine(typedProposal());
  }

  /** Makes the proposal the text that further typing adds to, and that a match replaces. */
  putInLine({ text, cursor, start, end }: Proposal): void {
    setSuffix(undefined);
    line.setText(text, cursor);
    completion.origin = { text, cursor };
    completion.inserted &&= { ...completion.inserted, start, end };
  }

  private remember(): void {
    const mode = this.mode instanceof Filter ? this.mode : undefined;
    this.steps.push({
      text: line.text,
      cursor: line.cursor,
      state: { ...completion },
      mode,
      top: this.view.top,
    });
    undoHistory.record();
  }

  private completeAgain(forced: "menu" | "unambiguous"): void {
    setSuffix(undefined);
    invalidate();
    completion.origin = { text: line.text, cursor: line.cursor };
    complete({ action: "complete", menu: true, count: 1, forced });
    this.view.top = 0;
    this.layOut();
  }
}
