/** `rm`. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import type { Place } from "../../sys/file-changes.ts";
import { hasType } from "../../sys/file-status.ts";
import { Mode } from "../../sys/platform.ts";
import { confirm } from "./confirm.ts";
import { walk } from "./walk.ts";

function removeFile(call: Call, place: Place): boolean {
  const status = place.status();
  // There is no point in asking about what is bound to fail.
  const hopeless = status === undefined || (hasType(status, Mode.S_IFDIR) && !call.has("d"));
  return (!hopeless && !confirm(call, "remove", place, status)) || place.remove("file");
}

export const rm: Builtin = {
  options: "dfiRrs",
  minimumOperands: 1,
  run: (call) =>
    walk(call, call.operands, {
      recursive: call.hasAny("Rr") && !call.has("d"),
      visit: (place) => removeFile(call, place),
      afterDirectory: (place) => !confirm(call, "remove", place) || place.remove("directory"),
    }),
};
