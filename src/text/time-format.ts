/** `strftime`, with zsh's additions: `%f`, `%K`, `%L`, `%N` and `%.`. */
import { formatMoment, useMoment, useTimeZone } from "../sys/local-time.ts";
import { textSettings } from "./settings.ts";

const CONVERSION = /%-?(\d*)\.|%[-OE^#_\d]*[^\0]?/g;
/** A short format without these goes to the C library in one piece. */
const BEYOND_C = /\0|%-?[\d.fKLN]/;
const LONGEST_PLAIN_FORMAT = 100;
const UNPADDED: Readonly<Record<string, string>> = { f: "%-d", K: "%-H", L: "%-I" };

/** Rounds, but never up into the next second. */
function fraction(nanoseconds: number, digits: number): string {
  const rounded = Math.min(Math.round(nanoseconds / 10 ** (9 - digits)), 10 ** digits - 1);
  return `${rounded}`.padStart(digits, "0");
}

export function formatTime(
  format: string,
  seconds: number,
  nanoseconds = 0,
  zone = textSettings.timeZone(),
): string {
  useTimeZone(zone);
  if (!useMoment(seconds)) return "";
  if (format.length <= LONGEST_PLAIN_FORMAT && !BEYOND_C.test(format)) return formatMoment(format);
  return format.replace(CONVERSION, (conversion, digits?: string) => {
    if (digits !== undefined) return fraction(nanoseconds, Math.min(Number(digits || 3), 9));
    const letter = conversion.slice(conversion[1] === "-" ? 2 : 1);
    return letter === "N" ? fraction(nanoseconds, 9) : formatMoment(UNPADDED[letter] ?? conversion);
  });
}
