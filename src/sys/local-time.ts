/** Calendar time in a time zone, from the C library. */
import { fromBytes, Scratch } from "./bytes.ts";
import { bind, readCString } from "./libc.ts";
import { LAYOUTS } from "./platform.ts";

const libc = bind({
  setenv: { parameters: ["buffer", "buffer", "i32"], result: "i32" },
  unsetenv: { parameters: ["buffer"], result: "i32" },
  tzset: { parameters: [], result: "void" },
  localtime_r: { parameters: ["buffer", "buffer"], result: "pointer" },
  strftime: { parameters: ["buffer", "u32", "buffer", "buffer"], result: "i32" },
});
const parsing = bind({
  strptime: { parameters: ["buffer", "buffer", "buffer"], result: "pointer" },
  mktime: { parameters: ["buffer"], result: "i64" },
});
const first = new Scratch();
const second = new Scratch();
const result = new Uint8Array(4096);

/** The C library reads `TZ` from its own copy of the environment, which the shell otherwise leaves alone. */
export function useTimeZone(zone: string | undefined): void {
  if (zone === undefined) libc().unsetenv(first.cString("TZ"));
  else libc().setenv(first.cString("TZ"), second.cString(zone), 1);
  libc().tzset();
}

/** A moment in the zone last given to `useTimeZone`. */
export class LocalTime {
  private readonly fields = new Uint8Array(LAYOUTS["struct tm"].size);
  /** False where the year is beyond the calendar. */
  readonly valid: boolean;

  constructor(seconds: number) {
    this.valid = libc().localtime_r(BigInt64Array.of(BigInt(Math.floor(seconds))), this.fields) !== null;
  }

  /** As `strftime`. */
  format(format: string): string {
    return fromBytes(result, 0, libc().strftime(result, result.length, first.cString(format), this.fields));
  }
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
