/** zsh/zpty: starting commands on pseudo-terminals, and talking to them. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { type Pattern, patternFromText } from "../../pattern/pattern.ts";
import { attempt, errorText } from "../../state/diagnostics.ts";
import { execution } from "../../state/execution.ts";
import { parseCode } from "../../state/parsing.ts";
import { read } from "../../sys/descriptors.ts";
import { openPseudoTerminal } from "../../sys/pseudo-terminal.ts";
import { quote } from "../../text/quote.ts";
import type { Module } from "../module.ts";
import { despiteSignals } from "../waiting.ts";
import { TerminalCommand, terminalCommands } from "./terminal-command.ts";

/** The options that each of these cannot be given with. */
const CONFLICTS = { r: "wdebL", w: "debLtm", n: "bertdLm", d: "beLtm", L: "bem" };
const FINISHED = 2;
const LONGEST_READ = 2 ** 20;

const builtin: Builtin = {
  options: "ebdmrwLnt",
  run(call) {
    if (Object.entries(CONFLICTS).some(([letter, others]) => call.has(letter) && call.hasAny(others))) {
      return call.error("illegal option combination");
    }
    if (call.has("d")) return remove(call);
    if (!call.hasAny("rwt")) return call.operands.length > 0 ? start(call) : list(call);
    const name = call.operands.at(0) ?? call.refuse("missing pty command name");
    const command = terminalCommands.get(name) ?? call.refuse(`no such pty command: ${name}`);
    if (!call.hasAny("rw")) return isRunning(command) ? 0 : 1;
    if (command.finished) return FINISHED;
    return call.has("r") ? receive(call, command) : send(call, command);
  },
};

function isRunning(command: TerminalCommand): boolean {
  command.noticeEnd();
  return !command.finished;
}

function start(call: Call): number {
  const [name, ...words] = call.operands;
  if (words.length === 0) return call.error("missing command");
  if (terminalCommands.has(name)) return call.error(`pty command name already used: ${name}`);
  if (attempt(() => parseCode(words.join(" "), { line: execution.line })) === undefined) return 1;
  const terminal = openPseudoTerminal() ?? call.refuse(`can't open pseudo terminal: ${errorText()}`);
  terminalCommands.set(
    name,
    new TerminalCommand(words, terminal, { echoes: call.has("e"), nonBlocking: call.has("b") }),
  );
  assignReference("REPLY", `${terminal.master}`);
  return 0;
}

function removeAll(): void {
  for (const command of terminalCommands.values()) command.hangUp();
  terminalCommands.clear();
}

function remove(call: Call): number {
  let status = 0;
  if (call.operands.length === 0) removeAll();
  for (const name of call.operands) {
    terminalCommands.get(name)?.hangUp();
    if (!terminalCommands.delete(name)) status = call.error(`no such pty command: ${name}`);
  }
  return status;
}

function list(call: Call): number {
  for (const [name, command] of [...terminalCommands].reverse()) {
    const { echoes, nonBlocking } = command.modes;
    const heading = call.has("L")
      ? `${call.name} ${echoes ? "-e " : ""}${nonBlocking ? "-b " : ""}${name}`
      : `(${isRunning(command) ? command.pid : "finished"}) ${name}:`;
    call.writeLine([heading, ...command.words.map((word) => quote(word, "readable"))].join(" "));
  }
  return 0;
}

function send(call: Call, command: TerminalCommand): number {
  const words = call.operands.slice(1);
  const accepts = (text: string): boolean => command.write(text) === text.length;
  if (words.length > 0) return accepts(words.join(" ") + (call.has("n") ? "" : "\n")) ? 0 : 1;
  for (let chunk; (chunk = despiteSignals(() => read(0)));) if (!accepts(chunk)) return 1;
  return 0;
}

function receive(call: Call, command: TerminalCommand): number {
  const [, target, source, extra] = call.operands;
  if (extra !== undefined) return call.error("too many arguments");
  const pattern = source === undefined
    ? undefined
    : patternFromText(source) ?? call.refuse(`bad pattern: ${source}`);
  const wait = !call.has("t") && (pattern !== undefined || !command.modes.nonBlocking);
  let succeeded = false;
  if (target === undefined) {
    for (let chunk; (chunk = command.read(LONGEST_READ, wait)); succeeded = true) call.write(chunk);
  } else {
    const { text, complete } = readUntil(command, pattern, wait);
    assignReference(target, text);
    succeeded = complete || (text !== "" && !(pattern && (call.has("m") || text.length >= LONGEST_READ)));
  }
  return succeeded ? 0 : command.finished ? FINISHED : 1;
}

/** Takes one byte at a time, so that whatever follows is still there for `zselect` and `zle -F` to see. */
function readUntil(
  command: TerminalCommand,
  pattern: Pattern | undefined,
  wait: boolean,
): { text: string; complete: boolean } {
  let text = "";
  for (let byte; text.length < LONGEST_READ && (byte = command.read(1, wait));) {
    text += byte;
    if (pattern ? pattern.matches(text) : byte === "\n") return { text, complete: true };
  }
  return { text, complete: false };
}

export const zpty: Module = { builtins: { zpty: builtin }, tearDown: removeAll };
