/** Calendar time in a time zone, from the C library. */
import { fromBytes, Scratch } from "./bytes.ts";
import { permits, Use } from "./gate.ts";
import { bindPure, readCString } from "./libc.ts";
import { LAYOUTS } from "./platform.ts";

const libc = bindPure({
  setenv: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  unsetenv: { parameters: ["buffer"], result: "i32" },
  tzset: { parameters: [], result: "void" },
  localtime_r: { parameters: ["buffer", "buffer"], result: "pointer" },
  strftime: { parameters: ["buffer", "u32", "buffer", "buffer"], result: "i32" },
});
const parsing = bindPure({
  strptime: { parameters: ["buffer", "buffer", "buffer"], result: "pointer" },
  mktime: { parameters: ["buffer"], result: "i64" },
});
const first = new Scratch();
const second = new Scratch();
const result = new Uint8Array(4096);

const moment = new BigInt64Array(1);
const calendar = new Uint8Array(LAYOUTS["struct tm"].size);

/** Looking a zone up takes system calls, so a change of the machine's own zone shows only this much later. */
const ZONE_LIFETIME_MILLISECONDS = 1000;
const ZONE_FOLDER = "/usr/share/zoneinfo";
const current = { zone: undefined as string | undefined, expiry: 0 };

/** The C library reads `TZ` from its own copy of the environment, which the shell otherwise leaves alone. */
export function useTimeZone(zone: string | undefined): void {
  const now = performance.now();
  if (zone === current.zone && now < current.expiry) return;
  current.zone = zone;
  current.expiry = now + ZONE_LIFETIME_MILLISECONDS;
  // The C library would read a zone given by its path, behind the gate's back.
  const file = zone?.replace(/^:/, "") ?? "";
  if (/^\/|\.\./.test(file) && !permits(Use.Read, file[0] === "/" ? file : `${ZONE_FOLDER}/${file}`)) {
    zone = "UTC0";
  }
  if (zone === undefined) libc().unsetenv(first.cString("TZ"));
  else libc().setenv(first.cString("TZ"), second.cString(zone), 1);
  libc().tzset();
}

/** Sets the moment for `formatMoment`, in the zone last given. Fails where the year is beyond the calendar. */
export function useMoment(seconds: number): boolean {
  if (!(Math.abs(seconds) < 2 ** 63)) return false;
  moment[0] = BigInt(Math.floor(seconds));
  return libc().localtime_r(moment, calendar) !== null;
}

/** As `strftime`. */
export function formatMoment(format: string): string {
  return fromBytes(result, 0, libc().strftime(result, result.length, first.cString(format), calendar));
}

/** As `strptime`, in the zone last given to `useTimeZone`. `rest` is what the format left unread. */
export function parseTime(format: string, text: string): { seconds: number; rest: string } | undefined {
  const { size, tm_mday, tm_isdst } = LAYOUTS["struct tm"];
  const fields = new Int32Array(size / 4);
  fields[tm_mday / 4] = 1;
  // The zone's own rules decide about summer time.
  fields[tm_isdst / 4] = -1;
  const input = first.cString(text);
  const end = parsing().strptime(input, second.cString(format), fields);
  return end === null ? undefined : { rest: readCString(end), seconds: Number(parsing().mktime(fields)) };
}
