/** `read` and `getln`. */
import { evaluateArithmetic } from "../../arith/evaluate.ts";
import { closeCoprocess, coprocess } from "../../exec/user-descriptors.ts";
import { assignReference } from "../../expand/reference.ts";
import { popBuffer } from "../../state/buffer-stack.ts";
import { interaction } from "../../state/interaction.ts";
import { requireOwnProcess } from "../../state/journal.ts";
import { isSet, Option } from "../../state/options.ts";
import { writeTo } from "../../state/output.ts";
import { addWord } from "../../state/size-limits.ts";
import { isTerminal, write } from "../../sys/descriptors.ts";
import { characterSize } from "../../text/characters.ts";
import { toDouble, wholeNumber } from "../../text/number.ts";
import type { Builtin, Call } from "../builtin.ts";
import { chosenDescriptor } from "../descriptor-option.ts";
import { FieldReader } from "./fields.ts";
import { awaitInput, readBytes, readCharacters, type Reading, readUpTo } from "./input.ts";
import { withInputModes, withTerminal } from "./terminal.ts";

/** The status of `read -q` after a timeout, or at the end of the input. */
const NO_ANSWER = 2;

interface Request {
  readonly call: Call;
  readonly names: readonly string[];
  /** What follows a `?` in the first operand. */
  readonly prompt: string | undefined;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  readonly keyCount: number;
}

function parseRequest(call: Call): Request {
  const count = call.value("k");
  const keyCount = count === undefined
    ? 1
    : wholeNumber(count) ?? call.refuse(`number expected after -k: ${count}`);
  let names = call.operands;
  let prompt: string | undefined;
  const mark = names.length === 0 ? -1 : names[0].indexOf("?");
  if (mark >= 0) {
    prompt = names[0].slice(mark + 1);
    names = mark === 0 ? names.slice(1) : names.with(0, names[0].slice(0, mark));
  }
  if (names.length === 0) names = [call.has("A") ? "reply" : "REPLY"];
  if (names.length > 1 && call.has("A")) call.refuse("only one array argument allowed");
  const timeout = call.has("t")
    ? Math.max(toDouble(evaluateArithmetic(call.value("t") ?? "0")) * 1000, 0)
    : undefined;
  return { call, names, prompt, timeout, keyCount };
}

/** `-e` prints in place of assigning, and `-E` does both. */
function store(call: Call, name: string, value: string | string[], terminator = "\n"): void {
  if (call.has("e") || call.has("E")) call.write([value].flat().map((text) => text + terminator).join(""));
  if (!call.has("e")) assignReference(name, value);
}

function storeFields({ call, names }: Request, line: string): void {
  const fields = new FieldReader(line, call.has("r"));
  if (call.has("A")) {
    const elements: string[] = [];
    while (!fields.exhausted) addWord(elements, fields.next());
    return store(call, names[0], elements);
  }
  for (let index = 0; index < names.length; index++) {
    store(call, names[index], index < names.length - 1 ? fields.next() : fields.rest());
  }
}

function delimiterOf(call: Call): string {
  const argument = call.value("d");
  return argument === undefined ? "\n" : argument.slice(0, characterSize(argument, 0)) || "\0";
}

function endsInEscape(text: string): boolean {
  let start = text.length;
  while (start > 0 && text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}

function readLine(request: Request, fd: number): number {
  const delimiter = delimiterOf(request.call);
  let { text, complete } = readUpTo(fd, delimiter);
  while (complete && !request.call.has("r") && endsInEscape(text)) {
    const continuation = readUpTo(fd, delimiter);
    text = text.slice(0, -1) + continuation.text;
    complete = continuation.complete;
  }
  storeFields(request, text);
  if (!complete && fd === coprocess.reader) {
    requireOwnProcess();
    closeCoprocess();
  }
  return complete ? 0 : 1;
}

function readBufferStack(request: Request): number {
  const text = popBuffer() ?? "";
  const joined = request.call.has("r")
    ? text
    : text.replace(/\\(.)/gs, (pair, next) => next === "\n" ? "" : pair);
  storeFields(request, joined);
  return text === "" ? 1 : 0;
}

const readsKeys = (call: Call): boolean => call.has("k") || call.has("q");

function storeKeys({ call, names }: Request, { text, complete }: Reading): number {
  if (!call.has("q")) {
    store(call, names[0], text, "");
    return complete ? 0 : 1;
  }
  const agreed = complete && (text === "y" || text === "Y");
  store(call, names[0], agreed ? "y" : "n", "");
  return complete ? Number(!agreed) : NO_ANSWER;
}

function showPrompt(prompt: string): void {
  if (!isSet(Option.Interactive) || !withTerminal((terminal) => write(terminal, prompt))) writeTo(2, prompt);
}

/** `ownTerminal` tells that `fd` was opened for `-k` or `-q`, and takes the prompt too. */
function readFrom(request: Request, fd: number, ownTerminal = false): number {
  const { call, prompt, timeout } = request;
  if (prompt !== undefined && ownTerminal) write(fd, prompt);
  else if (prompt !== undefined && isTerminal(0)) showPrompt(prompt);
  if (timeout !== undefined && !awaitInput(fd, timeout)) return call.has("q") ? NO_ANSWER : 1;
  if (!readsKeys(call)) return readLine(request, fd);
  return storeKeys(request, readCharacters(request.keyCount, (size) => readBytes(fd, size)));
}

function readTerminalKeys(request: Request): number {
  const { call, prompt, timeout } = request;
  const { editor } = interaction;
  if (editor?.isActive()) {
    requireOwnProcess();
    if (prompt !== undefined) showPrompt(prompt);
    return storeKeys(request, readCharacters(request.keyCount, () => editor.readByte(timeout)));
  }
  return withTerminal((fd) => {
    if (fd >= 0) {
      return withInputModes(
        fd,
        { immediate: true, silent: call.has("s") },
        () => readFrom(request, fd, true),
      );
    }
    writeTo(2, "not interactive and can't open terminal\n");
    return 1;
  });
}

/** `-c` and `-l`, in a function that `compctl -K` calls. */
function readCompletionLine({ call, names }: Request): number {
  const line = interaction.completionLine ??
    call.refuse("option valid only in functions called for completion");
  if (call.has("n")) store(call, names[0], `${(call.has("l") ? line.cursor : line.currentWord) + 1}`);
  else if (call.has("l")) store(call, names[0], line.text);
  else if (call.has("A")) store(call, names[0], [...line.words]);
  else {
    names.forEach((name, index) =>
      store(call, name, line.words.slice(index, index < names.length - 1 ? index + 1 : undefined).join(" "))
    );
  }
  return 0;
}

function read(call: Call): number {
  const request = parseRequest(call);
  if (call.has("c") || call.has("l")) return readCompletionLine(request);
  const chosen = chosenDescriptor(call, "reader");
  if (chosen === undefined && readsKeys(call)) return readTerminalKeys(request);
  if (call.has("z") && !readsKeys(call)) return readBufferStack(request);
  const fd = chosen ?? 0;
  if (!call.has("s") && !call.has("d")) return readFrom(request, fd);
  return withInputModes(fd, { immediate: call.has("d"), silent: call.has("s") }, () => readFrom(request, fd));
}

export const readBuiltins: Readonly<Record<string, Builtin>> = {
  read: { options: "cd:ek:%lnpqrst:%zu:AE", undoable: true, run: read },
  getln: { options: "ecnAlE", impliedOptions: "zr", undoable: true, run: read },
};
