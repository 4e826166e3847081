/** The keymaps that the editor starts with. */
import { capability } from "../state/terminfo.ts";
import { getScalar } from "../state/values.ts";
import { parseKeys } from "./key-notation.ts";
import { Keymap, keymaps } from "./keymap.ts";

/** For each widget its key sequences, with spaces between them. */
type KeyTable = Readonly<Record<string, string>>;

const EVERY_MODE: KeyTable = {
  "accept-line": "^J ^M",
  "bracketed-paste": "\\e[200~",
  "clear-screen": "^L",
};

const EMACS: KeyTable = {
  "accept-line-and-down-history": "^O",
  "backward-char": "^B",
  "backward-delete-char": "^H ^?",
  "backward-kill-word": "^W",
  "beginning-of-line": "^A",
  "delete-char-or-list": "^D",
  "down-line-or-history": "^N",
  "end-of-line": "^E",
  "exchange-point-and-mark": "^X^X",
  "expand-or-complete": "^I",
  "expand-word": "^X*",
  "forward-char": "^F",
  "history-incremental-search-backward": "^R ^Xr",
  "history-incremental-search-forward": "^S ^Xs",
  "infer-next-history": "^X^N",
  "kill-buffer": "^X^K",
  "kill-line": "^K",
  "kill-whole-line": "^U",
  "list-expand": "^Xg ^XG",
  "overwrite-mode": "^X^O",
  "push-line": "^Q",
  "quoted-insert": "^V",
  "send-break": "^G",
  "set-mark-command": "^@",
  "transpose-chars": "^T",
  "undo": "^_ ^Xu ^X^U",
  "up-line-or-history": "^P",
  "vi-cmd-mode": "^X^V",
  "vi-find-next-char": "^X^F",
  "vi-join": "^X^J",
  "vi-match-bracket": "^X^B",
  "what-cursor-position": "^X=",
  "yank": "^Y",
};

/** After Escape in the emacs keymap, and with the eighth bit set for `bindkey -m`. */
const META: KeyTable = {
  "accept-and-hold": "a A",
  "backward-kill-word": "^H ^?",
  "backward-word": "b B",
  "beginning-of-buffer-or-history": "<",
  "capitalize-word": "c C",
  "clear-screen": "^L",
  "copy-prev-word": "^_",
  "copy-region-as-kill": "w W",
  "digit-argument": "0 1 2 3 4 5 6 7 8 9",
  "down-case-word": "l L",
  "end-of-buffer-or-history": ">",
  "execute-last-named-cmd": "z",
  "execute-named-cmd": "x",
  "expand-history": "\\x20 !",
  "forward-word": "f F",
  "get-line": "g G",
  "history-search-backward": "p P",
  "history-search-forward": "n N",
  "insert-last-word": ". _",
  "kill-word": "d D",
  "list-choices": "^D",
  "neg-argument": "-",
  "push-line": "q Q",
  "quote-line": "'",
  "quote-region": '"',
  "run-help": "h H",
  "self-insert-unmeta": "^I ^J ^M",
  "send-break": "^G",
  "spell-word": "$ s S",
  "transpose-words": "t T",
  "up-case-word": "u U",
  "vi-goto-column": "|",
  "which-command": "?",
  "yank-pop": "y",
};

const VI_INSERT: KeyTable = {
  "expand-or-complete": "^I",
  "list-choices": "^D",
  "list-expand": "^G",
  "redisplay": "^R",
  "undefined-key": "^@ ^X",
  "vi-backward-delete-char": "^H ^?",
  "vi-backward-kill-word": "^W",
  "vi-cmd-mode": "\\e",
  "vi-kill-line": "^U",
  "vi-quoted-insert": "^Q ^V",
};

const VI_COMMAND: KeyTable = {
  "beep": "\\e",
  "beginning-of-buffer-or-history": "gg",
  "digit-argument": "1 2 3 4 5 6 7 8 9",
  "down-history": "^N",
  "down-line-or-history": "j",
  "execute-named-cmd": ":",
  "list-choices": "^D =",
  "list-expand": "^G",
  "pound-insert": "#",
  "redo": "^R",
  "undo": "u",
  "up-history": "^P",
  "up-line-or-history": "k",
  "vi-add-eol": "A",
  "vi-add-next": "a",
  "vi-backward-blank-word": "B",
  "vi-backward-blank-word-end": "gE",
  "vi-backward-char": "^H h ^?",
  "vi-backward-delete-char": "X",
  "vi-backward-word": "b",
  "vi-backward-word-end": "ge",
  "vi-change": "c",
  "vi-change-eol": "C",
  "vi-change-whole-line": "S",
  "vi-delete": "d",
  "vi-delete-char": "x",
  "vi-digit-or-beginning-of-line": "0",
  "vi-down-case": "gu",
  "vi-down-line-or-history": "+",
  "vi-end-of-line": "$",
  "vi-fetch-history": "G",
  "vi-find-next-char": "f",
  "vi-find-next-char-skip": "t",
  "vi-find-prev-char": "F",
  "vi-find-prev-char-skip": "T",
  "vi-first-non-blank": "\\^",
  "vi-forward-blank-word": "W",
  "vi-forward-blank-word-end": "E",
  "vi-forward-char": "\\x20 l",
  "vi-forward-word": "w",
  "vi-forward-word-end": "e",
  "vi-goto-column": "|",
  "vi-goto-mark": "`",
  "vi-goto-mark-line": "'",
  "vi-history-search-backward": "/",
  "vi-history-search-forward": "?",
  "vi-indent": ">",
  "vi-insert": "i",
  "vi-insert-bol": "I",
  "vi-join": "J",
  "vi-kill-eol": "D",
  "vi-match-bracket": "%",
  "vi-open-line-above": "O",
  "vi-open-line-below": "o",
  "vi-oper-swap-case": "g~",
  "vi-put-after": "p",
  "vi-put-before": "P",
  "vi-repeat-change": ".",
  "vi-repeat-find": ";",
  "vi-repeat-search": "n",
  "vi-replace": "R",
  "vi-replace-chars": "r",
  "vi-rev-repeat-find": ",",
  "vi-rev-repeat-search": "N",
  "vi-set-buffer": '"',
  "vi-set-mark": "m",
  "vi-substitute": "s",
  "vi-swap-case": "~",
  "vi-unindent": "<",
  "vi-up-case": "gU",
  "vi-up-line-or-history": "-",
  "vi-yank": "y",
  "vi-yank-whole-line": "Y",
  "visual-line-mode": "V",
  "visual-mode": "v",
  "what-cursor-position": "ga",
};

/** In both viopp and visual. */
const SELECTING: KeyTable = {
  "down-line": "j",
  "select-a-blank-word": "aW",
  "select-a-shell-word": "aa",
  "select-a-word": "aw",
  "select-in-blank-word": "iW",
  "select-in-shell-word": "ia",
  "select-in-word": "iw",
  "up-line": "k",
};

const VISUAL: KeyTable = {
  "deactivate-region": "\\e",
  "exchange-point-and-mark": "o",
  "put-replace-selection": "p",
  "vi-delete": "x",
  "vi-down-case": "u",
  "vi-oper-swap-case": "~",
  "vi-up-case": "U",
};

/** Up, down, right and left: each key's capability, and the letter that ends its sequence on a VT100. */
const CURSOR_CAPABILITIES = ["kcuu1", "kcud1", "kcuf1", "kcub1"];
const CURSOR_LETTERS = "ABCD";

const EMACS_CURSOR_KEYS = ["up-line-or-history", "down-line-or-history", "forward-char", "backward-char"];
const VI_CURSOR_KEYS = ["up-line-or-history", "down-line-or-history", "vi-forward-char", "vi-backward-char"];
const SELECTING_CURSOR_KEYS = ["up-line", "down-line"];

function forEachBinding(table: KeyTable, use: (keys: string, widget: string) => void): void {
  for (const widget in table) {
    table[widget].split(" ").forEach((notation) => use(parseKeys(notation), widget));
  }
}

function bindTables(keymap: Keymap, ...tables: KeyTable[]): void {
  for (const table of tables) forEachBinding(table, (keys, widget) => keymap.bind(keys, widget));
}

/** What each cursor key sends. A VT100 has two sequences for each, and which it sends depends on its mode. */
function cursorSequences(): string[][] {
  return CURSOR_CAPABILITIES.map((name, index) => {
    const described = capability(name) ?? "";
    const usual = [`\x1b[${CURSOR_LETTERS[index]}`, `\x1bO${CURSOR_LETTERS[index]}`];
    return described.length < 2 || usual.includes(described) ? usual : [described];
  });
}

/** `bindkey -m`, which spares the keys that the user has bound. */
export function bindMetaKeys(keymap: Keymap): void {
  forEachBinding(META, (plain, widget) => {
    const key = String.fromCharCode(plain.charCodeAt(0) | 0x80);
    if ((keymap.lookUp(key) ?? "self-insert") === "self-insert") keymap.bind(key, widget);
  });
}

function fillSafeKeymap(keymap: Keymap): void {
  keymap.bindRange("\0", "\xff", ".self-insert");
  bindTables(keymap, { ".accept-line": "^J ^M" });
}

/** The cursor keys are those of the terminal as it is now, whenever a keymap is first used. */
export function installDefaultKeymaps(): void {
  const sequences = cursorSequences();
  const install = (name: string, cursorWidgets: string[], fill: (keymap: Keymap) => void): void => {
    const keymap = new Keymap((keymap) => {
      fill(keymap);
      cursorWidgets.forEach((widget, index) => sequences[index].forEach((keys) => keymap.bind(keys, widget)));
    });
    keymaps.set(name, keymap);
  };
  keymaps.clear();
  install("emacs", EMACS_CURSOR_KEYS, (keymap) => {
    keymap.bindRange(" ", "\xff", "self-insert");
    bindTables(keymap, EVERY_MODE, EMACS);
    forEachBinding(META, (key, widget) => keymap.bind(`\x1b${key}`, widget));
  });
  install("viins", VI_CURSOR_KEYS, (keymap) => {
    keymap.bindRange("\0", "\xff", "self-insert");
    bindTables(keymap, EVERY_MODE, VI_INSERT);
  });
  install("vicmd", VI_CURSOR_KEYS, (keymap) => {
    bindTables(keymap, EVERY_MODE, VI_COMMAND);
    for (const key of "uU~") keymap.bind(`g${key}${key}`, { sends: `g${key}g${key}` });
  });
  install(
    "viopp",
    SELECTING_CURSOR_KEYS,
    (keymap) => bindTables(keymap, SELECTING, { "vi-cmd-mode": "\\e" }),
  );
  install("visual", SELECTING_CURSOR_KEYS, (keymap) => bindTables(keymap, SELECTING, VISUAL));
  keymaps.set("isearch", new Keymap());
  install("command", [], (keymap) => bindTables(keymap, { "accept-line": "^J ^M", "send-break": "^G" }));
  keymaps.set(".safe", new Keymap(fillSafeKeymap, true));
  const prefersVi = ["VISUAL", "EDITOR"].some((name) => getScalar(name)?.includes("vi"));
  keymaps.set("main", keymaps.get(prefersVi ? "viins" : "emacs")!);
}
