/** Calling the user's functions from the editor. */
import { toAbort } from "../exec/errors.ts";
import { executor } from "../expand/executor.ts";
import { execution } from "../state/execution.ts";
import { isSet, Option, setOption } from "../state/options.ts";
import { close, duplicateOnto, duplicatePrivate } from "../sys/descriptors.ts";
import { open } from "../sys/files.ts";
import { Open } from "../sys/platform.ts";
import { withEditorParameters } from "./parameters.ts";
import { asOwnJob } from "./suspension.ts";

/** `$?` and `$pipestatus` still tell of the user's last command afterwards. `undefined`: no such function. */
export function callKeepingStatus(name: string, args: readonly string[]): number | undefined {
  const { status, pipeStatus, lastStatus } = execution;
  try {
    return asOwnJob(() => executor.callFunction(name, args));
  } finally {
    Object.assign(execution, { status, pipeStatus, lastStatus });
  }
}

/** For what runs unasked, whose failure would recur with every new line. Only an interrupt gets out. */
export function ignoringErrors<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (toAbort(thrown).cause === "interrupt") throw thrown;
    return undefined;
  }
}

/** So that a command which reads by mistake does not swallow the user's keys. */
export function withoutStandardInput<T>(action: () => T): T {
  const saved = duplicatePrivate(0);
  if (saved < 0) return action();
  const empty = open("/dev/null", Open.O_RDWR);
  duplicateOnto(empty, 0);
  close(empty);
  try {
    return action();
  } finally {
    duplicateOnto(saved, 0);
    close(saved);
  }
}

export function withoutTracing<T>(action: () => T): T {
  const tracing = isSet(Option.Xtrace);
  if (tracing) setOption(Option.Xtrace, false);
  try {
    return action();
  } finally {
    if (tracing !== isSet(Option.Xtrace)) setOption(Option.Xtrace, tracing);
  }
}

export function callWidgetFunction(name: string, args: readonly string[]): number | undefined {
  return withoutTracing(() =>
    withoutStandardInput(() => withEditorParameters("writable", () => callKeepingStatus(name, args)))
  );
}
