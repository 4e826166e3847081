/** What the listings of `zmodload` share. */
import { quote } from "../../text/quote.ts";
import { type ModuleRecord, moduleRecords } from "../loader.ts";

export function sortedRecords(): ModuleRecord[] {
  return [...moduleRecords.keys()].sort().map((name) => moduleRecords.get(name)!);
}

/** A module's name as the first operand of a command that recreates the state. */
export function moduleArgument(name: string): string {
  return (name[0] === "-" ? "-- " : "") + quote(name, "readable");
}
