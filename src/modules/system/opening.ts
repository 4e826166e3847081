/** `sysopen`, and the position within an open file: `sysseek` and `systell`. */
import { evaluateIndex } from "../../arith/evaluate.ts";
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { errorText, fail } from "../../state/diagnostics.ts";
import type { MathFunction } from "../../state/functions.ts";
import { seek, setInheritable } from "../../sys/descriptors.ts";
import { open } from "../../sys/files.ts";
import { O_NOFOLLOW, Open, Seek } from "../../sys/platform.ts";
import { clampToInt, toDouble } from "../../text/number.ts";
import { checkedName, countOption } from "../arguments.ts";
import { assignDescriptor, giveToUser } from "../user-descriptors.ts";
import { despiteSignals } from "../waiting.ts";

const OPEN_OPTIONS: ReadonlyMap<string, number> = new Map([
  ["cloexec", Open.O_CLOEXEC],
  ["creat", Open.O_CREAT],
  ["create", Open.O_CREAT],
  ["excl", Open.O_CREAT | Open.O_EXCL],
  ["noatime", Open.O_NOATIME],
  ["nofollow", O_NOFOLLOW],
  ["nonblock", Open.O_NONBLOCK],
  ["sync", Open.O_SYNC],
  ["trunc", Open.O_TRUNC],
  ["truncate", Open.O_TRUNC],
]);

function openFlags(call: Call): number {
  let flags: number = !call.hasAny("wa") ? Open.O_RDONLY : call.has("r") ? Open.O_RDWR : Open.O_WRONLY;
  if (call.has("a")) flags |= Open.O_APPEND;
  for (const option of call.value("o")?.split(",") ?? []) {
    const name = option.replace(/^O_/i, "");
    flags |= OPEN_OPTIONS.get(name.toLowerCase()) ?? call.refuse(`unsupported option: ${name}`);
  }
  return flags;
}

export const sysopen: Builtin = {
  options: "rwau:o:m:",
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    const target = checkedName(call, call.value("u") ?? call.refuse("file descriptor not specified"));
    const flags = openFlags(call);
    const mode = call.value("m") ?? "666";
    if (!/^[0-7]{3,}$/.test(mode)) return call.error(`invalid mode ${mode}`);
    const [path] = call.operands;
    const place = /^\d$/.test(target) ? Number(target) : "high";
    const opened = despiteSignals(() => open(path, flags, parseInt(mode.slice(-4), 8)));
    const fd = opened < 0 ? opened : giveToUser(opened, place);
    if (fd < 0) return call.error(`can't open file ${path}: ${errorText()}`);
    if (flags & Open.O_CLOEXEC) setInheritable(fd, false);
    if (place === "high") assignDescriptor(target, fd);
    return 0;
  },
};

/** In the order of their numbers in C, which `-w` accepts as well. */
const ORIGINS = ["start", "current", "end"];
const SEEK_ERROR = 2;

export const sysseek: Builtin = {
  options: "u:w:",
  minimumOperands: 1,
  maximumOperands: 1,
  run(call) {
    const fd = countOption(call, "u") ?? 0;
    const word = call.value("w") ?? "start";
    const origin = ORIGINS.findIndex((name, number) => word.toLowerCase() === name || word === `${number}`);
    if (origin < 0) return call.error(`unknown argument to -w: ${word}`);
    return seek(fd, evaluateIndex(call.operands[0]), origin) < 0 ? SEEK_ERROR : 0;
  },
};

export const systell: MathFunction = {
  kind: "numeric",
  minimum: 1,
  maximum: 1,
  call([value]) {
    const fd = clampToInt(toDouble(value));
    return fd < 0 ? fail("file descriptor out of range") : seek(fd, 0, Seek.SEEK_CUR);
  },
};
