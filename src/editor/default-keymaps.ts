/** The keymaps that the editor starts with. */
import { capability } from "../state/terminfo.ts";
import { getScalar } from "../state/values.ts";
import { keyRange, parseKeys } from "./key-notation.ts";
import { type KeyBinding, Keymap, keymaps } from "./keymap.ts";

/** For each widget its key sequences, with spaces between them. */
type KeyTable = Readonly<Record<string, string>>;
type Entry = readonly [string, KeyBinding];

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

const CURSOR_KEYS = [["kcuu1", "A"], ["kcud1", "B"], ["kcuf1", "C"], ["kcub1", "D"]];

function entriesOf(...tables: KeyTable[]): Entry[] {
  return tables.flatMap((table) => Object.entries(table)).flatMap(([widget, sequences]) =>
    sequences.split(" ").map((notation): Entry => [parseKeys(notation), widget])
  );
}

const rangeOf = (first: string, last: string, widget: string): Entry[] =>
  keyRange(first, last).map((key) => [key, widget]);

/** Up, down, right and left. A VT100 has two sequences for each, and which it sends depends on its mode. */
function cursorKeys(...widgets: string[]): Entry[] {
  return widgets.flatMap((widget, index) => {
    const [name, letter] = CURSOR_KEYS[index];
    const described = capability(name) ?? "";
    const usual = [`\x1b[${letter}`, `\x1bO${letter}`];
    const sequences = described.length < 2 || usual.includes(described) ? usual : [described];
    return sequences.map((keys): Entry => [keys, widget]);
  });
}

export function metaBindings(): Entry[] {
  return entriesOf(META).map(([key, widget]) => [String.fromCharCode(key.charCodeAt(0) | 0x80), widget]);
}

export function installDefaultKeymaps(): void {
  const vertical = ["up-line-or-history", "down-line-or-history"];
  const viCursorKeys = cursorKeys(...vertical, "vi-forward-char", "vi-backward-char");
  const selecting = [...entriesOf(SELECTING), ...cursorKeys("up-line", "down-line")];
  const wholeLines = ["u", "U", "~"].map((key): Entry => [`g${key}${key}`, { sends: `g${key}g${key}` }]);
  const contents: Record<string, Entry[]> = {
    emacs: [
      ...rangeOf(" ", "\xff", "self-insert"),
      ...entriesOf(EVERY_MODE, EMACS),
      ...entriesOf(META).map(([key, widget]): Entry => [`\x1b${key}`, widget]),
      ...cursorKeys(...vertical, "forward-char", "backward-char"),
    ],
    viins: [...rangeOf("\0", "\xff", "self-insert"), ...entriesOf(EVERY_MODE, VI_INSERT), ...viCursorKeys],
    vicmd: [...entriesOf(EVERY_MODE, VI_COMMAND), ...viCursorKeys, ...wholeLines],
    viopp: [...selecting, ["\x1b", "vi-cmd-mode"]],
    visual: [...selecting, ...entriesOf(VISUAL)],
    isearch: [],
    command: entriesOf({ "accept-line": "^J ^M", "send-break": "^G" }),
  };
  keymaps.clear();
  for (const name in contents) keymaps.set(name, new Keymap(contents[name]));
  const safe = [...rangeOf("\0", "\xff", ".self-insert"), ...entriesOf({ ".accept-line": "^J ^M" })];
  keymaps.set(".safe", new Keymap(safe, true));
  const prefersVi = ["VISUAL", "EDITOR"].some((name) => getScalar(name)?.includes("vi"));
  keymaps.set("main", keymaps.get(prefersVi ? "viins" : "emacs")!);
}
