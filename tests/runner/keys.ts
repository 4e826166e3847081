/** The key names of screen tests, as the bytes that xterm sends. */

const KEYS: Record<string, string> = {
  Enter: "\r",
  Tab: "\t",
  "S-Tab": "\x1b[Z",
  Space: " ",
  Esc: "\x1b",
  Backspace: "\x7f",
  Insert: "\x1b[2~",
  Delete: "\x1b[3~",
  PageUp: "\x1b[5~",
  PageDown: "\x1b[6~",
  Paste: "\x1b[200~",
  "/Paste": "\x1b[201~",
  lt: "<",
};

const CURSOR_KEYS: Record<string, string> = {
  Up: "A",
  Down: "B",
  Right: "C",
  Left: "D",
  Home: "H",
  End: "F",
};

/** A piece ends after a key that runs or completes something; a signal key, which flushes input, stands alone. */
const PIECE =
  /<C-[cz\\]>|(?:<Paste>.*?<\/Paste>|(?!<C-[cz\\]>).)+?(?:(?<=<(?:Enter|Tab|S-Tab|C-[djm])>)|(?=<C-[cz\\]>)|$)/gs;

/** Splits keys into the pieces that can be sent in one write with nothing typed ahead of a command. */
export function splitKeys(keys: string): string[] {
  return keys.match(PIECE) ?? [];
}

/** Replaces each `<Name>`; anything else, `<file >` included, is typed as it stands. */
export function encodeKeys(keys: string, applicationMode: boolean): string {
  return keys.replace(/<((?:[CM]-)+[^-]|[^<>]+)>/g, (text, name) => encodeKey(name, applicationMode) ?? text);
}

function encodeKey(name: string, applicationMode: boolean): string | undefined {
  if (Object.hasOwn(KEYS, name)) return KEYS[name];
  if (Object.hasOwn(CURSOR_KEYS, name)) return (applicationMode ? "\x1bO" : "\x1b[") + CURSOR_KEYS[name];
  if (/^x[0-9a-f]{2}$/.test(name)) return String.fromCharCode(parseInt(name.slice(1), 16));
  const rest = name.slice(2);
  if (!/^[CM]-./.test(name)) return undefined;
  if (name[0] === "C" && Object.hasOwn(CURSOR_KEYS, rest)) return `\x1b[1;5${CURSOR_KEYS[rest]}`;
  const key = rest.length === 1 ? rest : encodeKey(rest, applicationMode);
  if (key === undefined) return undefined;
  if (name[0] === "M") return "\x1b" + key;
  return key.replace(/.$/s, (last) => last === "?" ? "\x7f" : String.fromCharCode(last.charCodeAt(0) & 0x1f));
}
