/** The Standard Widgets that the editor itself provides. */
import { connections } from "./connections.ts";
import { incrementalSearchWidgets } from "./history/incremental-search.ts";
import { historyConnection } from "./history/lines.ts";
import { historyMoveWidgets } from "./history/moves.ts";
import { historySearchWidgets } from "./history/searches.ts";
import { historyWordWidgets } from "./history/words.ts";
import { viChangeWidgets } from "./vi/changes.ts";
import { viModeWidgets } from "./vi/modes.ts";
import { viMotionWidgets } from "./vi/motions.ts";
import { viOperatorWidgets } from "./vi/operators.ts";
import { textObjectWidgets } from "./vi/text-objects.ts";
import { viWordWidgets } from "./vi/words.ts";
import { registerWidgets } from "./widget-table.ts";
import { argumentWidgets } from "./widgets/arguments.ts";
import { bufferStackWidgets } from "./widgets/buffer-stack.ts";
import { deletionWidgets } from "./widgets/deletion.ts";
import { insertionWidgets } from "./widgets/insertion.ts";
import { miscellaneousWidgets } from "./widgets/miscellaneous.ts";
import { movementWidgets } from "./widgets/movement.ts";
import { pastingWidgets } from "./widgets/pasting.ts";
import { transpositionWidgets } from "./widgets/transposition.ts";
import { wordWidgets } from "./widgets/words.ts";

export function registerStandardWidgets(): void {
  connections.history = historyConnection;
  [
    argumentWidgets,
    bufferStackWidgets,
    deletionWidgets,
    historyMoveWidgets,
    historySearchWidgets,
    historyWordWidgets,
    incrementalSearchWidgets,
    insertionWidgets,
    miscellaneousWidgets,
    movementWidgets,
    pastingWidgets,
    textObjectWidgets,
    transpositionWidgets,
    viChangeWidgets,
    viModeWidgets,
    viMotionWidgets,
    viOperatorWidgets,
    viWordWidgets,
    wordWidgets,
  ].forEach(registerWidgets);
}
