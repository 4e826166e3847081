/** Test files and captured output are byte strings: one byte per code unit. */
import { Buffer } from "node:buffer";

export const fromBytes = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");
export const toBytes = (text: string): Uint8Array => Buffer.from(text, "latin1");
export const encodeUtf8 = (text: string): string => Buffer.from(text, "utf8").toString("latin1");
export const decodeUtf8 = (text: string): string => Buffer.from(text, "latin1").toString("utf8");

const NAMED_ESCAPES: Record<string, string> = { "\\": "\\\\", "\x1b": "\\e", "\r": "\\r" };
const ESCAPED_BYTES: Record<string, string> = { "\\": "\\", e: "\x1b", r: "\r", t: "\t", n: "\n" };

export function hexadecimalEscape(byte: string): string {
  return `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/** Spells out backslashes, control characters other than tab and newline, and invalid UTF-8. */
export function escapeBytes(text: string): string {
  return text.replace(/[\xc2-\xf4][\x80-\xbf]{1,3}|[^\t\n -[\]-~]/g, (bytes) => {
    if (/^[^\p{Cc}\ufffd]$/u.test(decodeUtf8(bytes)) && bytes.length > 1) return bytes;
    return NAMED_ESCAPES[bytes] ?? [...bytes].map(hexadecimalEscape).join("");
  });
}

export function unescapeBytes(text: string): string {
  return text.replace(/\\(x[0-9a-fA-F]{2}|.?)/g, (escape, code) => {
    if (code.length === 3) return String.fromCharCode(parseInt(code.slice(1), 16));
    if (code in ESCAPED_BYTES) return ESCAPED_BYTES[code];
    throw new Error(`unknown escape ${escape}`);
  });
}

/** Whether an editor shows the text as it is. */
export function isLegible(text: string): boolean {
  return escapeBytes(text) === text.replaceAll("\\", "\\\\");
}
