/** Incremental search, for text or a pattern. */
import type { Direction } from "../../history/list.ts";
import { isSet, Option } from "../../state/options.ts";
import { BINDKEY, decodeEscapes } from "../../text/escapes.ts";
import { callHookWidget, callRedrawHook, runWidget } from "../dispatch.ts";
import { clearListing } from "../display/below.ts";
import { clearScreen, redisplay, refresh } from "../display/display.ts";
import { input, pushInput } from "../input/bytes.ts";
import {
  readCommand,
  selectKeymap,
  selectMainKeymap,
  unlessInterrupted,
  unreadCommand,
} from "../input/commands.ts";
import { inViCommandMode, keymaps, selected } from "../keymap.ts";
import { line, type Span } from "../line.ts";
import { DELETES_CHARACTER, DELETES_WORD, INSERTIONS } from "../minibuffer.ts";
import { editor } from "../session.ts";
import { beep } from "../tty.ts";
import type { WidgetFunction, WidgetTable } from "../widget-table.ts";
import { findLine, goToLine, shownNumber, textOfLine } from "./lines.ts";
import { type Matcher, patternMatcher, textMatcher } from "./matchers.ts";

/** A match in a line of history. Offsets count bytes. */
interface Place extends Span {
  readonly number: number;
}

/** The search after some key. Deleting goes back to an earlier step. */
interface Step {
  readonly query: string;
  readonly direction: Direction;
  /** The last match, and the cursor's offset in its line. */
  readonly place: Place;
  readonly cursor: number;
  /** A longer pattern may match what a shorter one did not, so each is tried from here. */
  readonly origin: Place;
  readonly trouble?: "failing" | "invalid";
  /** The query is text that is nowhere to be found, so no longer one need be looked for. */
  readonly isHopeless?: boolean;
}

const STATUSES = { failing: 1, invalid: 2, aborted: 3 } as const;

/** They end the search and then run, as their builtin selves. */
const ACCEPTING: readonly string[] = [
  "accept-line",
  "accept-and-hold",
  "accept-and-infer-next-history",
  "accept-line-and-down-history",
];

const isEmpty = (query: string): boolean => query === "" || query === "^";

/** `leaves` rules out a match at `from` itself. */
function findPlace(
  matcher: Matcher,
  from: Place,
  direction: Direction,
  leaves: boolean,
  shown: string,
): Place | undefined {
  const pick = (number: number, test: (span: Span) => boolean): Place | undefined => {
    const places = matcher.places(textOfLine(number) ?? "").filter(test);
    const span = places.at(direction < 0 ? -1 : 0);
    return span && { number, ...span };
  };
  const here = pick(from.number, ({ start }) => (start - from.start) * direction >= Number(leaves));
  if (here !== undefined || !editor.request!.usesHistory) return here;
  const repeated = isSet(Option.HistFindNoDups) ? undefined : shown;
  const number = findLine(direction, (text) => matcher.occursIn(text) && text !== repeated, {
    from: from.number,
    isSearch: true,
    hint: matcher.hint,
  });
  return number === undefined ? undefined : pick(number, () => true);
}

class IncrementalSearch {
  private readonly steps: Step[];

  constructor(
    private readonly firstDirection: Direction,
    private readonly usesPatterns: boolean,
    private readonly foldsCase: boolean,
  ) {
    const cursor = line.slice(0, line.cursor).length;
    const place = { number: shownNumber(), start: cursor, end: cursor };
    this.steps = [{ query: "", direction: firstDirection, place, cursor, origin: place }];
  }

  get step(): Step {
    return this.steps.at(-1)!;
  }

  /** Returns the command that ends the search. */
  run(): string {
    for (;;) {
      this.show();
      const command = readCommand(keymaps.get("isearch")) ?? "send-break";
      if (!this.obey(command)) return command;
    }
  }

  /** Goes back to where the search began. */
  abort(): void {
    editor.lastAbortedSearch = this.step.query;
    this.steps.length = 1;
    this.moveToStep();
  }

  private show(): void {
    const { query, direction, place, trouble } = this.step;
    editor.statusLine = `${trouble ? `${trouble} ` : ""}${direction < 0 ? "bck" : "fwd"}-i-search: ${query}_`;
    editor.searchMatch = trouble || isEmpty(query)
      ? undefined
      : { start: line.positionOfOffset(place.start), end: line.positionOfOffset(place.end) };
    callHookWidget("zle-isearch-update");
    callRedrawHook();
    if (input.queue === "") refresh();
  }

  private moveToStep(): void {
    const { place, cursor } = this.step;
    goToLine(place.number);
    line.cursor = line.positionOfOffset(cursor);
  }

  /** Returns false for a command that has no meaning within a search. */
  private obey(command: string): boolean {
    const repeated = /^history-incremental-(?:pattern-)?search-(back|for)ward$/.exec(command)?.[1];
    if (Object.hasOwn(INSERTIONS, command)) this.extend(INSERTIONS[command]());
    else if (repeated !== undefined) this.repeat(repeated === "back" ? -1 : 1, false);
    else if (command === "vi-repeat-search") this.repeat(this.firstDirection, true);
    else if (command === "vi-rev-repeat-search") this.repeat(this.firstDirection < 0 ? 1 : -1, true);
    else if (DELETES_CHARACTER.includes(command)) this.retreat(false);
    else if (DELETES_WORD.includes(command)) this.retreat(true);
    else if (command === "vi-cmd-mode") selectKeymap(inViCommandMode() ? "main" : "vicmd");
    else if (command === "clear-screen") clearScreen();
    else if (command === "redisplay") redisplay();
    else return false;
    return true;
  }

  private extend(text: string): void {
    const { step } = this;
    const next = { ...step, query: step.query + text };
    if (step.isHopeless) this.steps.push(next);
    else this.advance(next, this.usesPatterns ? step.origin : step.place, false);
  }

  /** A change of direction first finds the same match again, unless `alwaysLeaves`. */
  private repeat(direction: Direction, alwaysLeaves: boolean): void {
    const { step } = this;
    const recalls = step.query === "" && direction === this.firstDirection;
    const next = { ...step, query: recalls ? editor.lastSearch : step.query, direction, origin: step.place };
    this.advance(
      next,
      step.place,
      (alwaysLeaves || direction === step.direction) && !(recalls && this.usesPatterns),
    );
    // However often a search fails, one deletion takes that back.
    if (step.trouble && this.step.trouble) this.steps.splice(-2, 1);
  }

  private advance(next: Step, from: Place, leaves: boolean): void {
    const earlier = this.step.trouble;
    this.steps.push(this.resolve(next, from, leaves));
    const { trouble } = this.step;
    if (trouble === undefined) this.moveToStep();
    else if (trouble !== earlier) beep();
  }

  private resolve(next: Step, from: Place, leaves: boolean): Step {
    const { query, direction } = next;
    if (isEmpty(query)) return { ...next, cursor: query === "" ? next.cursor : 0, trouble: undefined };
    const isAnchored = query[0] === "^";
    const matcher = (this.usesPatterns ? patternMatcher : textMatcher)(
      query.slice(Number(isAnchored)),
      isAnchored,
      this.foldsCase,
    );
    if (matcher === undefined) return { ...next, trouble: "invalid" };
    const start = isAnchored && !leaves ? { ...from, start: 0 } : from;
    const place = findPlace(matcher, start, direction, leaves, textOfLine(from.number) ?? "");
    if (place === undefined) {
      return { ...next, trouble: "failing", isHopeless: !leaves && !this.usesPatterns };
    }
    const cursor = direction < 0 ? place.start : place.end;
    return { ...next, place, cursor, trouble: undefined, isHopeless: false };
  }

  /** Takes back one key, or all those since the query last grew. */
  private retreat(untilQueryChanges: boolean): void {
    if (this.steps.length === 1) return beep();
    const { query } = this.steps.pop()!;
    while (untilQueryChanges && this.steps.length > 1 && this.step.query === query) this.steps.pop();
    this.moveToStep();
  }
}

function searchWidget(direction: Direction, usesPatterns: boolean): WidgetFunction {
  return (count, [keys]) => {
    const search = new IncrementalSearch(direction, usesPatterns, count === 1);
    const [keymapName, queued] = [selected.name, input.queue.length];
    clearListing();
    if (keys !== undefined) pushInput(decodeEscapes(keys, BINDKEY));
    selectMainKeymap();
    let command = "send-break";
    try {
      command = unlessInterrupted(() => search.run()) ?? command;
    } finally {
      if (command === "send-break") search.abort();
      editor.lastSearch = search.step.query || editor.lastSearch;
      editor.statusLine = editor.searchMatch = undefined;
      callHookWidget("zle-isearch-exit");
      selectKeymap(keymapName);
    }
    if (ACCEPTING.includes(command)) runWidget(`.${command}`, { keepsName: true, notLast: true });
    else if (command !== "send-break" && command !== "accept-search") unreadCommand();
    // What is left of the keys that the caller gave is not for the editor.
    if (keys !== undefined) input.queue = input.queue.slice(Math.max(input.queue.length - queued, 0));
    const outcome = command === "send-break" ? "aborted" : search.step.trouble;
    return outcome === undefined ? 0 : STATUSES[outcome];
  };
}

export const incrementalSearchWidgets: WidgetTable = {
  "history-incremental-search-backward": searchWidget(-1, false),
  "history-incremental-search-forward": searchWidget(1, false),
  "history-incremental-pattern-search-backward": searchWidget(-1, true),
  "history-incremental-pattern-search-forward": searchWidget(1, true),
  // It has a meaning only within a search.
  "accept-search": () => false,
};
