/** The configuration of a user who has none, in place of zsh's questionnaire. */
import { isSet, Option } from "../state/options.ts";
import { EMBEDDED_ROOT } from "../sys/embedded.ts";
import { lstat } from "../sys/file-status.ts";
import { watchesFiles } from "../sys/gate.ts";

export const STARTER_FILE = `${EMBEDDED_ROOT}/functions/starter.zshrc`;
const PERSONAL_FILES = [".zshenv", ".zprofile", ".zshrc", ".zlogin"];

/** Only for someone who types at the editor. Under permission flags, files may be there but out of sight. */
export function wantsStarter(directory: string): boolean {
  return isSet(Option.Zle) && isSet(Option.ShinStdin) && !watchesFiles() &&
    PERSONAL_FILES.every((name) => lstat(`${directory}/${name}`) === undefined);
}
