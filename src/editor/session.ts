/** The state of the one line that is being read. */
import { execution } from "../state/execution.ts";
import type { Span } from "./line.ts";
import { Trait } from "./traits.ts";

export interface EditRequest {
  /** As in `$CONTEXT`. */
  readonly context: "start" | "cont" | "select" | "vared";
  /** They give the prompts unexpanded, and are asked again whenever those are redrawn. */
  readonly prompt: () => string;
  readonly rightPrompt: () => string;
  /** The earlier lines of an unfinished command, as in `$PREBUFFER`. */
  readonly previousLines: string;
  readonly usesHistory: boolean;
  /** What the end-of-file character does on an empty line: end the input, get a reminder, or run its widget. */
  readonly endOfFile: "ends" | "reminds" | "ordinary";
  /** The name that `vared` is editing, and its value. */
  readonly variable?: { readonly name: string; readonly text: string };
  /** In place of `zle-line-init` and `zle-line-finish`. */
  readonly initWidget?: string;
  readonly finishWidget?: string;
}

/** A vi operator that is waiting for its movement. */
export interface PendingOperator {
  /** The movement was one that selects whole lines. */
  byLines: boolean;
  /** `v` or `V` came between them. */
  forced?: "characters" | "lines";
  /** As for `cw`, a move to the next word stops at the end of this one. */
  readonly sparesBlanks: boolean;
}

function initialState(request: EditRequest | undefined) {
  return {
    /** Set while a line is being read. */
    request,
    subshellDepth: execution.subshellDepth,
    /** Setting it ends the editing, or the innermost `recursive-edit`, once the widget returns. */
    outcome: undefined as "accepted" | "end-of-file" | undefined,
    /** The traits of the previous widget. */
    lastTraits: Trait.None,
    overwriting: false,
    /** The column that a run of vertical moves aims for. */
    goalColumn: undefined as number | undefined,
    operator: undefined as PendingOperator | undefined,
    /** Shown beneath the line. The main loop clears it before each key. */
    statusLine: undefined as string | undefined,
    /** The text that was last pasted. */
    yanked: { start: 0, end: 0 },
    /** What an incremental search has matched, while it is active. */
    searchMatch: undefined as Span | undefined,
    /** `$HISTNO`. */
    historyNumber: 0,
    recursionDepth: 0,
    /** How often IGNORE_EOF has refused to end the input. */
    reminders: 0,
    /** While a completion function runs, `zle` cannot call widgets. */
    completing: false,
  };
}

export const editor = {
  ...initialState(undefined),
  /** `$WIDGET` and `$LASTWIDGET`. */
  widgetName: "",
  lastWidgetName: "",
  /** `$LASTSEARCH` and `$LASTABORTEDSEARCH`. */
  lastSearch: "",
  lastAbortedSearch: "",
  /** Where to start in the line that is next taken from the buffer stack. */
  stackedCursor: undefined as number | undefined,
  stackedHistoryNumber: undefined as number | undefined,
};

export function beginSession(request: EditRequest): void {
  Object.assign(editor, initialState(request));
}

/** A subshell of a widget has no editor. */
export function isEditing(): boolean {
  return editor.request !== undefined && editor.subshellDepth === execution.subshellDepth;
}

export function acceptLine(): void {
  editor.outcome = "accepted";
}
