/** The Standard Widgets that the editor itself provides. */
import { registerWidgets } from "./widget-table.ts";
import { movementWidgets } from "./widgets/movement.ts";

export function registerStandardWidgets(): void {
  registerWidgets(movementWidgets);
}
