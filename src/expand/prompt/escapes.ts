/** The escapes that report on the shell, and the tests of ternary expressions. */
import { constructNames } from "../../state/constructs.ts";
import { currentDirectory } from "../../state/directories.ts";
import { callStack, execution } from "../../state/execution.ts";
import { interaction } from "../../state/interaction.ts";
import { searchLists } from "../../state/specials/paths.ts";
import { getNumber, getScalar } from "../../state/values.ts";
import { currentTime } from "../../sys/clock.ts";
import { loadNow } from "../../sys/on-demand.ts";
import { effectiveGroupId, effectiveUserId } from "../../sys/users.ts";
import { executor } from "../executor.ts";
import { abbreviateDirectory } from "../filename.ts";

const isPrivileged = (): boolean => effectiveUserId() === 0;
const shortDirectory = (): string => abbreviateDirectory(currentDirectory());
const eventNumber = (): number => interaction.history?.eventNumber() ?? 0;
const psvar = (): readonly string[] => searchLists.PSVAR.elements;

/** The last `count` components, or with a negative `count` the first ones. */
function pathComponents(path: string, count: number): string {
  if (count === 0) return path;
  const root = path.startsWith("/") ? "/" : "";
  const components = path.slice(root.length).split("/");
  if (Math.abs(count) >= components.length) return path;
  return count > 0 ? components.slice(-count).join("/") : root + components.slice(0, -count).join("/");
}

function pathDepth(path: string): number {
  return path.split("/").filter((component) => component !== "").length;
}

function hostComponents(count: number): string {
  const components = (getScalar("HOST") ?? "").split(".");
  return (count < 0 ? components.slice(count) : components.slice(0, count || 1)).join(".");
}

function constructs(count: number): string[] {
  const names = constructNames(execution.construct);
  return count < 0 ? names.slice(0, -count) : names.slice(-count);
}

function terminalLine(prefix: RegExp): string {
  return getScalar("TTY")?.replace(prefix, "") || "()";
}

/** The function or `eval` being run, whose lines count from its place in a file. */
function definition(): { file: string; fileLine: number } | undefined {
  const frame = callStack.at(-1);
  return frame?.kind === "source" ? undefined : frame;
}

/** Each takes the number between the `%` and its letter. */
export const STATE_ESCAPES: Readonly<Record<string, (number: number) => string | number>> = {
  "l": () => terminalLine(/^\/dev\/(tty)?/),
  "y": () => terminalLine(/^\/dev\//),
  "M": () => getScalar("HOST") ?? "",
  "m": hostComponents,
  "n": () => getScalar("USERNAME") ?? "",
  "#": () => isPrivileged() ? "#" : "%",
  "?": () => execution.status,
  "_": (count) => constructs(count).join(" "),
  "^": (count) => constructs(count).reverse().join(" "),
  "d": (count) => pathComponents(currentDirectory(), count),
  "/": (count) => pathComponents(currentDirectory(), count),
  "~": (count) => pathComponents(shortDirectory(), count),
  "C": (count) => pathComponents(currentDirectory(), count || 1),
  "c": (count) => pathComponents(shortDirectory(), count || 1),
  ".": (count) => pathComponents(shortDirectory(), count || 1),
  "e": () => callStack.length,
  "h": eventNumber,
  "!": eventNumber,
  "i": () => execution.line,
  "I": () => execution.line + (definition()?.fileLine ?? 0),
  "j": () => executor.jobCount(),
  "L": () => getNumber("SHLVL") ?? 0,
  "N": (count) => pathComponents(execution.scriptName ?? execution.argumentZero, count),
  "x": (count) => pathComponents(definition()?.file ?? execution.scriptFile ?? execution.argumentZero, count),
  "v": (index) => psvar().at(index > 0 ? index - 1 : index) ?? "",
};

export const TIME_ESCAPES: Readonly<Record<string, string>> = {
  "D": "%y-%m-%d",
  "T": "%K:%M",
  "t": "%l:%M%p",
  "@": "%l:%M%p",
  "*": "%K:%M:%S",
  "w": "%a %f",
  "W": "%m/%d/%y",
};

export function formatNow(format: string): string {
  const { seconds, nanoseconds } = currentTime();
  return loadNow(import.meta, () => import("../../text/time-format.ts")).formatTime(
    format,
    seconds,
    nanoseconds,
  );
}

/** All but `l`, which depends on the prompt so far. */
export const TESTS: Readonly<Record<string, (number: number) => boolean>> = {
  "!": isPrivileged,
  "#": (id) => effectiveUserId() === id,
  "g": (id) => effectiveGroupId() === id,
  "?": (status) => execution.status === status,
  "_": (count) => constructNames(execution.construct).length >= count,
  "/": (count) => pathDepth(currentDirectory()) >= count,
  "C": (count) => pathDepth(currentDirectory()) >= count,
  "~": (count) => pathDepth(shortDirectory()) >= count,
  "c": (count) => pathDepth(shortDirectory()) >= count,
  ".": (count) => pathDepth(shortDirectory()) >= count,
  "D": (month) => Number(formatNow("%m")) - 1 === month,
  "d": (day) => Number(formatNow("%d")) === day,
  "T": (hour) => Number(formatNow("%H")) === hour,
  "t": (minute) => Number(formatNow("%M")) === minute,
  "w": (day) => Number(formatNow("%w")) === day,
  "e": (depth) => callStack.length >= depth,
  "j": (count) => executor.jobCount() >= count,
  "L": (level) => (getNumber("SHLVL") ?? 0) >= level,
  "S": (seconds) => (getNumber("SECONDS") ?? 0) >= seconds,
  "v": (count) => psvar().length >= count,
  "V": (index) => Boolean(psvar()[(index || 1) - 1]),
};
