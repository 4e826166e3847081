/** Windows on the terminal, through libncursesw. A function that gives a boolean tells whether it succeeded. */
import { Scratch } from "./bytes.ts";
import { permits, Use } from "./gate.ts";
import { bind, readCString } from "./libc.ts";

const onWindow = { parameters: ["pointer"], result: "i32" } as const;
const withNumber = { parameters: ["pointer", "i32"], result: "i32" } as const;
const withBuffer = { parameters: ["pointer", "buffer"], result: "i32" } as const;
const global = { parameters: [], result: "i32" } as const;

export const ncurses = bind({
  newterm: { parameters: ["buffer", "pointer", "pointer"], result: "pointer" },
  stdscr: { type: "pointer" },
  start_color: global,
  use_default_colors: global,
  cbreak: global,
  noecho: global,
  endwin: global,
  doupdate: global,
  tigetnum: { parameters: ["buffer"], result: "i32" },
  init_pair: { parameters: ["i16", "i16", "i16"], result: "i32" },
  resize_term: { parameters: ["i32", "i32"], result: "i32" },
  keyname: { parameters: ["i32"], result: "pointer" },
  mousemask: { parameters: ["u32", "pointer"], result: "u32" },
  mouseinterval: { parameters: ["i32"], result: "i32" },
  getmouse: { parameters: ["buffer"], result: "i32" },
  newwin: { parameters: ["i32", "i32", "i32", "i32"], result: "pointer" },
  subwin: { parameters: ["pointer", "i32", "i32", "i32", "i32"], result: "pointer" },
  delwin: onWindow,
  touchwin: onWindow,
  wnoutrefresh: onWindow,
  werase: onWindow,
  wclear: onWindow,
  wclrtoeol: onWindow,
  wclrtobot: onWindow,
  getcury: onWindow,
  getcurx: onWindow,
  getbegy: onWindow,
  getbegx: onWindow,
  getmaxy: onWindow,
  getmaxx: onWindow,
  is_scrollok: { parameters: ["pointer"], result: "bool" },
  wattron: withNumber,
  wattroff: withNumber,
  wbkgd: withNumber,
  wscrl: withNumber,
  scrollok: withNumber,
  keypad: withNumber,
  wtimeout: withNumber,
  waddwstr: withBuffer,
  wget_wch: withBuffer,
  win_wch: withBuffer,
  wmove: { parameters: ["pointer", "i32", "i32"], result: "i32" },
  box: { parameters: ["pointer", "u32", "u32"], result: "i32" },
  wcolor_set: { parameters: ["pointer", "i16", "pointer"], result: "i32" },
  getcchar: { parameters: ["buffer", "buffer", "buffer", "buffer", "pointer"], result: "i32" },
}, "libncursesw.so.6");

const libc = bind({
  fdopen: { parameters: ["i32", "buffer"], result: "pointer" },
  setenv: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  unsetenv: { parameters: ["buffer"], result: "i32" },
});
const first = new Scratch();
const second = new Scratch();

const OK = 0;
const KEY_CODE_YES = 0o400;
/** Room for a `cchar_t`, or for its characters, in 32-bit words. */
const CELL_WORDS = 8;

/** What the library reads from the environment. */
const SETTINGS = ["TERMINFO", "TERMINFO_DIRS", "LINES", "COLUMNS", "ESCDELAY", "NCURSES_NO_UTF8_ACS"];

export const ATTRIBUTE_BITS: Readonly<Record<string, number>> = {
  blink: 1 << 19,
  bold: 1 << 21,
  dim: 1 << 20,
  reverse: 1 << 18,
  standout: 1 << 16,
  underline: 1 << 17,
};

/** Nothing is drawn until the first refresh. `exported` gives the shell's environment. */
export function startCurses(
  type: string,
  exported: (name: string) => string | undefined,
): Window | undefined {
  for (const name of SETTINGS) {
    const value = exported(name);
    // The library would read these folders behind the gate's back.
    const isRefused = name.startsWith("TERMINFO") &&
      value?.split(":").some((path) => path && !permits(Use.Read, path));
    if (value === undefined || isRefused) libc().unsetenv(first.cString(name));
    else libc().setenv(first.cString(name), second.cString(value), 1);
  }
  const [output, input] = [libc().fdopen(1, first.cString("w")), libc().fdopen(0, first.cString("r"))];
  if (ncurses().newterm(first.cString(type), output, input) === null) return undefined;
  if (ncurses().start_color() === OK) ncurses().use_default_colors();
  ncurses().cbreak();
  ncurses().noecho();
  return new Window(new Deno.UnsafePointerView(ncurses().stdscr!).getPointer()!);
}

export const leaveCurses = (): boolean => ncurses().endwin() === OK;
export const updateScreen = (): boolean => ncurses().doupdate() === OK;
export const resizeScreen = (lines: number, columns: number): boolean =>
  ncurses().resize_term(lines, columns) === OK;
export const colourLimit = (of: "colors" | "pairs"): number =>
  Math.max(ncurses().tigetnum(first.cString(of)), 0);
export const definePair = (pair: number, foreground: number, background: number): boolean =>
  ncurses().init_pair(pair, foreground, background) === OK;

/** Such as `KEY_UP`, `KEY_F(1)`, or terminfo's `kUP5`; "" for a code that has no name. */
export const keyName = (code: number): string => readCString(ncurses().keyname(code));

export const setMouseMask = (mask: number): void => void ncurses().mousemask(mask, null);
export const setClickDelay = (milliseconds: number): void => void ncurses().mouseinterval(milliseconds);

/** The device, the three coordinates and the bits of what happened. */
export function takeMouseEvent(): { device: number; place: number[]; state: number } | undefined {
  const event = new Int32Array(5);
  if (ncurses().getmouse(event) !== OK) return undefined;
  return { device: event[0] << 16 >> 16, place: [...event.subarray(1, 4)], state: event[4] };
}

export type Geometry = [lines: number, columns: number, top: number, left: number];
export type Erasure = "werase" | "wclear" | "wclrtoeol" | "wclrtobot";

export class Window {
  constructor(private readonly handle: Deno.PointerObject, readonly parent?: Window) {}

  static create(geometry: Geometry, parent?: Window): Window | undefined {
    const handle = parent ? ncurses().subwin(parent.handle, ...geometry) : ncurses().newwin(...geometry);
    return handle === null ? undefined : new Window(handle, parent);
  }

  destroy = (): boolean => ncurses().delwin(this.handle) === OK;
  touch = (): boolean => ncurses().touchwin(this.handle) === OK;
  /** Takes its contents into the next `updateScreen`. */
  stage = (): boolean => ncurses().wnoutrefresh(this.handle) === OK;
  erase = (how: Erasure): boolean => ncurses()[how](this.handle) === OK;
  move = (y: number, x: number): boolean => ncurses().wmove(this.handle, y, x) === OK;
  drawBorder = (): boolean => ncurses().box(this.handle, 0, 0) === OK;
  write = (codes: readonly number[]): boolean =>
    ncurses().waddwstr(this.handle, Int32Array.from([...codes, 0])) === OK;
  usePair = (pair: number): boolean => ncurses().wcolor_set(this.handle, pair, null) === OK;
  allowScrolling = (on: boolean): boolean => ncurses().scrollok(this.handle, Number(on)) === OK;
  setTimeout = (milliseconds: number): void => void ncurses().wtimeout(this.handle, milliseconds);

  switchAttributes(bits: number, on: boolean): boolean {
    return ncurses()[on ? "wattron" : "wattroff"](this.handle, bits) === OK;
  }

  /** `pair` must be below 256. */
  setBackground(character: number, pair: number, attributes: number): boolean {
    return ncurses().wbkgd(this.handle, character | pair << 8 | attributes) === OK;
  }

  /** Scrolls even a window in which output may not. */
  scroll(lines: number): boolean {
    const allowed = ncurses().is_scrollok(this.handle);
    this.allowScrolling(true);
    const scrolled = ncurses().wscrl(this.handle, lines) === OK;
    return this.allowScrolling(allowed) && scrolled;
  }

  /** The cursor, the corner on the screen and the size, each as y and x. */
  positions(): number[] {
    const getters = ["getcury", "getcurx", "getbegy", "getbegx", "getmaxy", "getmaxx"] as const;
    return getters.map((getter) => ncurses()[getter](this.handle));
  }

  cellAtCursor(): { code: number; pair: number; attributes: number } | undefined {
    const [cell, characters, attributes] = [CELL_WORDS, CELL_WORDS, 1].map((size) => new Int32Array(size));
    const pair = new Int16Array(1);
    if (ncurses().win_wch(this.handle, cell) !== OK) return undefined;
    if (ncurses().getcchar(cell, characters, attributes, pair, null) !== OK) return undefined;
    return { code: characters[0], pair: pair[0], attributes: attributes[0] };
  }

  /** `undefined` after a timeout or a signal. */
  readKey(decodesSpecialKeys: boolean): { code: number; isSpecial: boolean } | undefined {
    const code = new Int32Array(1);
    ncurses().keypad(this.handle, Number(decodesSpecialKeys));
    const result = ncurses().wget_wch(this.handle, code);
    return result < OK ? undefined : { code: code[0], isSpecial: result === KEY_CODE_YES };
  }
}
