/** The special parameters of widget functions. */
import type { Association } from "../state/association.ts";
import { fail } from "../state/diagnostics.ts";
import { Attribute, Parameter, Type } from "../state/parameter.ts";
import { bindingOf, declaredParameter, declareLocal, enterScope, leaveScope, scope } from "../state/scope.ts";
import {
  type ParameterMaker,
  specialArray,
  specialAssociation,
  specialInteger,
  specialScalar,
} from "../state/special.ts";
import { historySettings } from "../state/specials/history.ts";
import { pendingInput } from "../sys/terminal.ts";
import { argument, setCount } from "./argument.ts";
import { toCharacters } from "./characters.ts";
import { connections } from "./connections.ts";
import { displayedRows } from "./display/display.ts";
import { decorations, readRegionHighlight, writeRegionHighlight } from "./display/region-highlight.ts";
import { input } from "./input/bytes.ts";
import { selected } from "./keymap.ts";
import { kills, registers } from "./kill-ring.ts";
import { line, Region } from "./line.ts";
import { editor } from "./session.ts";
import { setSuffix, suffixLength } from "./suffix.ts";
import { Trait } from "./traits.ts";
import { tty } from "./tty.ts";
import { undoHistory } from "./undo.ts";
import { type Widget, widgets } from "./widget-table.ts";

// Each depth of widgets gets accessors of its own. With a shared one, the parameter of a nested widget would
// count as a local copy of the outer special, whose value is put back when the scope ends.

function text(get: () => string, set?: (value: string) => void): ParameterMaker {
  return (name) => specialScalar({ get, set, unset: set && (() => set("")) })(name);
}

function integer(get: () => number, set?: (value: number) => void, unset?: () => void): ParameterMaker {
  return (name) => specialInteger({ get, set: set && ((value) => set(Number(value))), unset })(name);
}

function array(get: () => string[], set: (elements: string[]) => void): ParameterMaker {
  return (name) => specialArray({ get, set, unset: () => set([]) })(name);
}

/** An assignment to the text or the cursor makes a suffix permanent, and ends a menu. */
function editing<T>(change: (value: T) => void): (value: T) => void {
  return (value) => {
    change(value);
    setSuffix(undefined);
    connections.completion?.endMenu();
  };
}

function setLeftOfCursor(value: string): void {
  const left = toCharacters(value);
  line.characters = left.concat(line.characters.slice(line.cursor));
  line.cursor = left.length;
}

function setRightOfCursor(value: string): void {
  line.characters = line.characters.slice(0, line.cursor).concat(toCharacters(value));
}

function aboutWidget(describe: (widget: Exclude<Widget, { kind: "builtin" }>) => string): ParameterMaker {
  return text(() => {
    const widget = widgets.get(editor.widgetName);
    if (widget === undefined) return "";
    return widget.kind === "builtin" ? ".internal" : describe(widget);
  });
}

const REGISTER_NAMES = [..."abcdefghijklmnopqrstuvwxyz0123456789"];

const registerView: Association = {
  size: REGISTER_NAMES.length,
  keys: () => REGISTER_NAMES,
  get: (name) => REGISTER_NAMES.includes(name) ? registers.get(name)?.text ?? "" : undefined,
  set(name, value) {
    if (!REGISTER_NAMES.includes(name)) fail(`invalid zle register: ${name}`);
    registers.set(name, { ...registers.get(name), text: value });
  },
  delete: (name) => registerView.set(name, ""),
};

function yankActivity(): number {
  if (editor.lastTraits & Trait.YanksAfter) return 2;
  return editor.lastTraits & Trait.YanksBefore ? 1 : 0;
}

function describeState(): string {
  const history = historySettings.localOnly ? "localhistory" : "globalhistory";
  return [history, editor.overwriting ? "overwrite" : "insert"].sort().join(" ");
}

const PARAMETERS: Readonly<Record<string, ParameterMaker>> = {
  BUFFER: text(() => line.text, editing((value) => line.setText(value))),
  BUFFERLINES: integer(() => displayedRows()),
  CONTEXT: text(() => editor.request?.context ?? "start"),
  CURSOR: integer(() => line.cursor, editing((position) => line.cursor = line.clamp(position))),
  CUTBUFFER: text(() => kills.latest?.text ?? "", (value) => kills.latest = { text: value }),
  HISTNO: integer(() => editor.historyNumber, (number) => connections.history?.goTo(number)),
  ISEARCHMATCH_ACTIVE: integer(() => editor.searchMatch ? 1 : 0),
  ISEARCHMATCH_END: integer(() => editor.searchMatch?.end ?? 0),
  ISEARCHMATCH_START: integer(() => editor.searchMatch?.start ?? 0),
  KEYMAP: text(() => selected.name),
  KEYS: text(() => input.keys),
  KEYS_QUEUED_COUNT: integer(() => input.queue.length),
  killring: array(
    () => kills.ring.map((cutting) => cutting.text),
    (texts) => kills.ring = texts.map((value) => ({ text: value })),
  ),
  LASTABORTEDSEARCH: text(() => editor.lastAbortedSearch),
  LASTSEARCH: text(() => editor.lastSearch),
  LASTWIDGET: text(() => editor.lastWidgetName),
  LBUFFER: text(() => line.slice(0, line.cursor), editing(setLeftOfCursor)),
  MARK: integer(() => line.mark, (position) => line.mark = line.clamp(position)),
  NUMERIC: integer(() => argument.count, setCount, () => setCount(undefined)),
  PENDING: integer(() => pendingInput(tty.fd)),
  POSTDISPLAY: text(() => decorations.after.join(""), (value) => decorations.after = toCharacters(value)),
  PREBUFFER: text(() => editor.request?.previousLines ?? ""),
  PREDISPLAY: text(() => decorations.before.join(""), (value) => decorations.before = toCharacters(value)),
  RBUFFER: text(() => line.slice(line.cursor), editing(setRightOfCursor)),
  REGION_ACTIVE: integer(
    () => line.region,
    (value) => line.region = value === Region.Inactive || value === Region.Lines ? value : Region.Characters,
  ),
  region_highlight: array(() => readRegionHighlight(), (entries) => writeRegionHighlight(entries)),
  registers: (name) =>
    specialAssociation({
      get: () => registerView,
      set: (table) => table.keys().forEach((key) => registerView.set(key, table.get(key)!)),
    })(name),
  SUFFIX_ACTIVE: integer(() => suffixLength()),
  SUFFIX_END: integer(() => line.cursor),
  SUFFIX_START: integer(() => line.cursor - suffixLength()),
  UNDO_CHANGE_NO: integer(() => {
    undoHistory.record();
    return undoHistory.lastNumber;
  }),
  UNDO_LIMIT_NO: integer(() => undoHistory.limit, (number) => undoHistory.limit = number),
  WIDGET: text(() => editor.widgetName),
  WIDGETFUNC: aboutWidget((widget) => widget.functionName),
  WIDGETSTYLE: aboutWidget((widget) => widget.kind === "completion" ? widget.style : ""),
  YANK_ACTIVE: integer(yankActivity),
  YANK_END: integer(() => editor.yanked.end, (position) => editor.yanked.end = position),
  YANK_START: integer(() => editor.yanked.start, (position) => editor.yanked.start = position),
  ZLE_RECURSIVE: integer(() => editor.recursionDepth),
  ZLE_STATE: text(describeState),
};

type Access = "writable" | "read-only";

function makeParameters(access: Access): Parameter[] {
  return Object.entries(PARAMETERS).map(([name, make]) => {
    const parameter = make(name);
    if (parameter.type === Type.Integer) parameter.precision = 10;
    if (access === "read-only") parameter.attributes |= Attribute.Readonly;
    return parameter;
  });
}

/** For each depth of nested widgets. Copying these is quicker than making them anew for every key. */
const models: Record<Access, Parameter[][]> = { "writable": [], "read-only": [] };
let depth = 0;

/** Runs `action`, which calls a function, with the parameters as that function's locals. */
export function withEditorParameters<T>(access: Access, action: () => T): T {
  const mark = enterScope(), parameters = models[access][depth] ??= makeParameters(access);
  scope.level++;
  for (let index = 0; index < parameters.length; index++) {
    const { name, type, value, attributes, precision, accessor } = parameters[index];
    const parameter = new Parameter(name, type, value, attributes);
    parameter.precision = precision;
    parameter.accessor = accessor;
    declareLocal(bindingOf(name), parameter);
  }
  if (!argument.given && argument.typed === undefined) {
    declaredParameter("NUMERIC")!.attributes |= Attribute.Unset;
  }
  scope.level--;
  depth++;
  try {
    return action();
  } finally {
    depth--;
    leaveScope(mark);
  }
}
