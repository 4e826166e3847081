/** The text that a vi operator acts on: the selection, or what a movement crosses. */
import { argument, setCount } from "../argument.ts";
import { runWidget } from "../dispatch.ts";
import { unlessInterrupted } from "../input/commands.ts";
import { keymaps } from "../keymap.ts";
import { line, Region, type Span, spanBetween } from "../line.ts";
import { regionSpan } from "../region.ts";
import { editor, type PendingOperator } from "../session.ts";
import { widgets } from "../widget-table.ts";
import { moveByLines } from "../widgets/movement.ts";
import { readWidget } from "../widgets/named-command.ts";
import { isReplayingChange, rememberCount } from "./repeat.ts";

export interface Range extends Span {
  readonly wholeLines: boolean;
  /** For whole lines: where in the first of them the range began. */
  readonly column: number;
}

/** What `$MARK` is until a movement sets it, to choose the range's other end too. */
const NO_MARK = -1;

function toRange(span: Span, wholeLines: boolean): Range {
  return {
    ...wholeLines ? line.linesOf(span) : span,
    wholeLines,
    column: span.start - line.lineStart(span.start),
  };
}

/** The operator's own key again selects `count` lines. */
function selectLines(operator: PendingOperator, count: number): boolean {
  operator.byLines = true;
  if (count === 0 || moveByLines(count - Math.sign(count)) !== 0) return false;
  line.cursor = count > 0 ? line.lineEnd() : line.lineStart();
  return true;
}

/** Runs any prefixes and then a movement. Counts before and after the operator multiply. */
function runMovement(operator: PendingOperator): "failed" | "moved" | "doubled" {
  const [operatorName, operatorCount] = [editor.widgetName, argument.count];
  argument.typed = undefined;
  for (;;) {
    argument.carriesOver = operator.byLines = false;
    const name = readWidget(keymaps.get("viopp"));
    if (name === undefined || name === "send-break" || !widgets.has(name)) return "failed";
    if (name === operatorName) return selectLines(operator, argument.count) ? "doubled" : "failed";
    if (unlessInterrupted(() => runWidget(name)) !== 0) return "failed";
    if (!argument.carriesOver) return "moved";
    if (argument.typed !== undefined && !isReplayingChange()) setCount(operatorCount * argument.typed);
    rememberCount();
  }
}

function readMovement(sparesBlanks: boolean): Range | undefined {
  const { characters, cursor, mark } = line;
  const { historyNumber } = editor;
  const operator: PendingOperator = editor.operator = { byLines: false, sparesBlanks };
  line.mark = NO_MARK;
  try {
    const outcome = runMovement(operator);
    // A widget that changes the text is no movement.
    const changed = editor.historyNumber !== historyNumber || line.text !== characters.join("");
    const span = spanBetween(line.mark === NO_MARK ? cursor : line.mark, line.cursor);
    const stayed = line.cursor === cursor && span.start === span.end && outcome !== "doubled";
    if (changed || stayed || outcome === "failed" || line.length === 0) {
      Object.assign(line, { characters, cursor });
      editor.historyNumber = historyNumber;
      return undefined;
    }
    if (operator.forced ? operator.forced === "lines" : operator.byLines) return toRange(span, true);
    // A move to the start of a line leaves the newline before it.
    const endsLine = span.end > span.start && line.at(span.end - 1) === "\n";
    return toRange({ start: span.start, end: span.end - (endsLine ? 1 : 0) }, false);
  } finally {
    editor.operator = undefined;
    line.mark = mark;
  }
}

function takeSelection(): Range | undefined {
  if (line.length === 0) return undefined;
  const range = line.region === Region.Lines
    ? toRange(spanBetween(line.cursor, line.clamp(line.mark)), true)
    : toRange(regionSpan(), false);
  line.region = Region.Inactive;
  return range;
}

/** Leaves the cursor at the start of the range. */
export function readRange(sparesBlanks = false): Range | undefined {
  const range = line.region === Region.Inactive ? readMovement(sparesBlanks) : takeSelection();
  if (range === undefined) return undefined;
  line.cursor = range.start;
  editor.goalColumn = range.wholeLines ? range.column : editor.goalColumn;
  return range;
}
