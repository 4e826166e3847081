/** zsh/datetime: `strftime`, and the time since the epoch as parameters. */
import type { Builtin, Call } from "../builtins/builtin.ts";
import { assignInteger, assignReference } from "../expand/reference.ts";
import { errorText } from "../state/diagnostics.ts";
import { Attribute } from "../state/parameter.ts";
import { specialArray, specialFloat, specialInteger } from "../state/special.ts";
import { getScalar } from "../state/values.ts";
import { currentTime } from "../sys/clock.ts";
import type { Timestamp } from "../sys/file-status.ts";
import { parseTime, useMoment, useTimeZone } from "../sys/local-time.ts";
import { Errno } from "../sys/platform.ts";
import { Float } from "../text/number.ts";
import { textSettings } from "../text/settings.ts";
import { formatTime } from "../text/time-format.ts";
import { checkedName } from "./arguments.ts";
import type { Module } from "./module.ts";

/** Here `TZ` counts even if it is not exported. */
const timeZone = (): string | undefined => getScalar("TZ") || textSettings.timeZone();

/** zsh rejects a format whose result would be more than this many times as long. */
const GREATEST_GROWTH = 64;

const strftime: Builtin = {
  options: "nqrs:",
  minimumOperands: 1,
  maximumOperands: 3,
  undoable: true,
  run(call) {
    const target = checkedName(call, call.value("s"));
    if (call.has("r")) return reverse(call, target);
    const { seconds, nanoseconds } = call.operands.length > 1 ? givenTime(call) : currentTime();
    const format = call.operands[0];
    const text = formatTime(format, seconds, nanoseconds, timeZone());
    if (text.length > GREATEST_GROWTH * format.length) {
      return call.error(`bad/unsupported format: '${format}'`);
    }
    if (target !== undefined) assignReference(target, text);
    else call.write(call.has("n") ? text : `${text}\n`);
    return 0;
  },
};

function decimal(call: Call, text: string): number {
  if (!/^\s*[-+]?\d+$/.test(text)) call.refuse(`${text}: invalid decimal number`);
  if (Math.abs(Number(text)) > 2 ** 64) call.refuse(`${text}: ${errorText(Errno.ERANGE)}`);
  return Number(text);
}

function givenTime(call: Call): Timestamp {
  const [, secondsText, nanosecondsText = "0"] = call.operands;
  const seconds = decimal(call, secondsText);
  if (!useMoment(seconds)) call.refuse(`${secondsText}: unable to convert to time`);
  const nanoseconds = decimal(call, nanosecondsText);
  if (nanoseconds < 0 || nanoseconds >= 1e9) call.refuse(`${nanosecondsText}: invalid nanosecond value`);
  return { seconds, nanoseconds };
}

function reverse(call: Call, target: string | undefined): number {
  const [format, text] = call.operands;
  if (text === undefined) return call.error("timestring expected");
  useTimeZone(timeZone());
  const time = parseTime(format, text);
  if (time === undefined) return call.has("q") ? 1 : call.error("format not matched");
  if (target === undefined) call.writeLine(`${time.seconds}`);
  else assignInteger(target, time.seconds);
  if (time.rest !== "" && !call.has("q")) call.error("warning: input string not completely matched");
  return 0;
}

function realTime(): Float {
  const { seconds, nanoseconds } = currentTime();
  return new Float(seconds + nanoseconds * 1e-9);
}

function timeInParts(): string[] {
  const { seconds, nanoseconds } = currentTime();
  return [`${seconds}`, `${nanoseconds}`];
}

export const datetime: Module = {
  builtins: { strftime },
  parameters: {
    EPOCHSECONDS: specialInteger({ get: () => currentTime().seconds }),
    EPOCHREALTIME: specialFloat({ get: realTime }, Attribute.FixedPoint),
    epochtime: specialArray({ get: timeInParts }),
  },
};
