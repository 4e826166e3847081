/** `sysread` and `syswrite`. They print no message for a failed system call: `$ERRNO` tells of it. */
import { evaluateArithmetic } from "../../arith/evaluate.ts";
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignInteger, assignReference } from "../../expand/reference.ts";
import { fromBytes } from "../../sys/bytes.ts";
import { read, readInto, writeSome } from "../../sys/descriptors.ts";
import { Poll } from "../../sys/platform.ts";
import { toDouble } from "../../text/number.ts";
import { checkedName, countOption } from "../arguments.ts";
import { awaitEvents, despiteSignals } from "../waiting.ts";

enum ReadStatus {
  Success = 0,
  ReadError = 2,
  WriteError = 3,
  Timeout = 4,
  EndOfFile = 5,
}
const WRITE_ERROR = 2;

const DEFAULT_SIZE = 8192;
/** A read may always bring less than was asked for; this much still fits in a string. */
const LARGEST_SIZE = 2 ** 28;

function readOnce(fd: number, size: number): string | undefined {
  if (size <= DEFAULT_SIZE) return read(fd, size);
  const buffer = new Uint8Array(Math.min(size, LARGEST_SIZE));
  const count = readInto(fd, buffer);
  return count < 0 ? undefined : fromBytes(buffer, 0, count);
}

/** Returns what could not be written. Unlike the shell's own output, it gives up where it would block. */
function writeWhilePossible(fd: number, data: string): string {
  while (data !== "") {
    const count = despiteSignals(() => writeSome(fd, data));
    if (count < 0) break;
    data = data.slice(count);
  }
  return data;
}

function awaitInput(fd: number, seconds: string): ReadStatus {
  const milliseconds = toDouble(evaluateArithmetic(seconds)) * 1000;
  const events = awaitEvents([{ fd, events: Poll.POLLIN }], milliseconds < 2 ** 53 ? milliseconds : -1);
  if (events === undefined) return ReadStatus.ReadError;
  return events[0] === 0 ? ReadStatus.Timeout : ReadStatus.Success;
}

function storeCount(call: Call, count: number): void {
  const name = call.value("c");
  if (name !== undefined) assignInteger(name, count);
}

export const sysread: Builtin = {
  options: "c:i:o:s:t:",
  maximumOperands: 1,
  run(call) {
    const input = countOption(call, "i") ?? 0;
    const output = countOption(call, "o");
    const size = countOption(call, "s") ?? DEFAULT_SIZE;
    checkedName(call, call.value("c"));
    const target = checkedName(call, call.operands.at(0));
    const readiness = call.has("t") ? awaitInput(input, call.value("t")!) : ReadStatus.Success;
    if (readiness !== ReadStatus.Success) return readiness;
    const data = despiteSignals(() => readOnce(input, size));
    storeCount(call, data?.length ?? -1);
    if (data === undefined) return ReadStatus.ReadError;
    if (output === undefined) assignReference(target ?? "REPLY", data);
    const unwritten = output === undefined ? "" : writeWhilePossible(output, data);
    if (unwritten === "") return data === "" ? ReadStatus.EndOfFile : ReadStatus.Success;
    if (target !== undefined) assignReference(target, unwritten);
    storeCount(call, unwritten.length);
    return ReadStatus.WriteError;
  },
};

export const syswrite: Builtin = {
  options: "c:o:",
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    const output = countOption(call, "o") ?? 1;
    checkedName(call, call.value("c"));
    const [data] = call.operands;
    const unwritten = writeWhilePossible(output, data);
    storeCount(call, data.length - unwritten.length);
    return unwritten === "" ? 0 : WRITE_ERROR;
  },
};
