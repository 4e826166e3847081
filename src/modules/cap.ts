/** zsh/cap: the POSIX.1e capabilities of the shell and of files. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { errorText } from "../state/diagnostics.ts";
import {
  fileCapabilities,
  isCapabilityText,
  libcap,
  processCapabilities,
  setFileCapabilities,
  setProcessCapabilities,
} from "../sys/capabilities.ts";
import { bindingFailure } from "../sys/libc.ts";
import type { Module } from "./module.ts";

function givenCapabilities(call: Call): string {
  return isCapabilityText(call.operands[0]) ? call.operands[0] : call.refuse("invalid capability string");
}

const shellCapabilities: Builtin = {
  maximumOperands: 1,
  run(call) {
    if (call.operands.length === 0) {
      call.writeLine(processCapabilities() ?? call.refuse(`can't get capabilities: ${errorText()}`));
      return 0;
    }
    return setProcessCapabilities(givenCapabilities(call))
      ? 0
      : call.error(`can't change capabilities: ${errorText()}`);
  },
};

const getcap: Builtin = {
  minimumOperands: 1,
  run(call) {
    let status = 0;
    for (const path of call.operands) {
      const text = fileCapabilities(path);
      if (text === undefined) status = call.error(`${path}: ${errorText()}`);
      else call.writeLine(`${path} ${text}`);
    }
    return status;
  },
};

const setcap: Builtin = {
  minimumOperands: 2,
  run(call) {
    const text = givenCapabilities(call);
    let status = 0;
    for (const path of call.operands.slice(1)) {
      if (!setFileCapabilities(path, text)) status = call.error(`${path}: ${errorText()}`);
    }
    return status;
  },
};

export const cap: Module = {
  builtins: { cap: shellCapabilities, getcap, setcap },
  obstacle: () => bindingFailure(libcap),
};
