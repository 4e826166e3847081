/** The builtins that belong to no module. */
import { aliasBuiltins } from "./alias.ts";
import type { Builtin } from "./builtin.ts";
import { cdBuiltins } from "./cd.ts";
import { controlFlowBuiltins } from "./control-flow.ts";
import { emulateBuiltins } from "./emulate.ts";
import { enableBuiltins } from "./enable.ts";
import { fcBuiltins } from "./fc/builtins.ts";
import { functionBuiltins } from "./functions/functions.ts";
import { hashBuiltins } from "./hash.ts";
import { jobBuiltins } from "./jobs/jobs.ts";
import { killBuiltins } from "./jobs/kill.ts";
import { waitBuiltins } from "./jobs/wait.ts";
import { getoptsBuiltins } from "./parameters/getopts.ts";
import { setBuiltins } from "./parameters/set.ts";
import { shiftBuiltins } from "./parameters/shift.ts";
import { typesetBuiltins } from "./parameters/typeset.ts";
import { unsetBuiltins } from "./parameters/unset.ts";
import { printBuiltins } from "./print/print.ts";
import { readBuiltins } from "./read/read.ts";
import { setoptBuiltins } from "./setopt.ts";
import { sourceBuiltins } from "./source.ts";
import { testBuiltins } from "./test.ts";
import { timesBuiltins } from "./times.ts";
import { trapBuiltins } from "./trap.ts";
import { ttyctlBuiltins } from "./ttyctl.ts";
import { umaskBuiltins } from "./umask.ts";
import { whenceBuiltins } from "./whence.ts";
import { zcompileBuiltins } from "./zcompile.ts";

export const CORE_BUILTINS: Readonly<Record<string, Builtin>> = {
  ...controlFlowBuiltins,
  ...sourceBuiltins,
  ...trapBuiltins,
  ...waitBuiltins,
  ...killBuiltins,
  ...jobBuiltins,
  ...printBuiltins,
  ...readBuiltins,
  ...typesetBuiltins,
  ...unsetBuiltins,
  ...setBuiltins,
  ...shiftBuiltins,
  ...getoptsBuiltins,
  ...functionBuiltins,
  ...aliasBuiltins,
  ...cdBuiltins,
  ...emulateBuiltins,
  ...enableBuiltins,
  ...fcBuiltins,
  ...hashBuiltins,
  ...setoptBuiltins,
  ...testBuiltins,
  ...timesBuiltins,
  ...ttyctlBuiltins,
  ...umaskBuiltins,
  ...whenceBuiltins,
  ...zcompileBuiltins,
};
