/** When the list is shown, and when it goes stale. */
import { forgetListing, isListingShown, showListing } from "../../editor/display/below.ts";
import { refresh } from "../../editor/display/display.ts";
import { extensions } from "../extensions.ts";
import { completion, forgetMatches } from "../state.ts";
import { paintPlainList } from "./plain.ts";

export const isListShown = (): boolean => completion.listIsAbove || isListingShown();

function paint(): void {
  completion.listIsDue = false;
  if (completion.list !== undefined) (extensions.paintList ?? paintPlainList)(completion.list);
}

/** It is painted at the next refresh, and kept in sight from then on. */
export function requestList(): void {
  completion.listIsDue = true;
  showListing(paint);
}

export function withdrawList(): void {
  completion.listIsDue = false;
  forgetListing();
}

/** A list that is still owed is shown first. */
export function invalidate(): void {
  if (completion.listIsDue && completion.list !== undefined) refresh();
  forgetListing();
  forgetMatches();
}
