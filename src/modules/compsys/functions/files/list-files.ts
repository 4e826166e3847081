/** `_list_files`, which applies the file-list style. */
import { setArray } from "../../../../state/assignment.ts";
import { isPresent, run, type Words } from "../shell.ts";
import { Styles } from "../styles.ts";

export function listFiles([arrayName = "", folder = ""]: Words): boolean {
  setArray("listfiles", []);
  setArray("listopts", []);
  const settings = new Styles().list("file-list");
  return settings !== undefined &&
    run(["_compsys_list_long", arrayName, folder, ...settings.filter(isPresent)]);
}
