import { assertEquals } from "@std/assert/equals";
import { eventsBetween, isWatched } from "../../src/modules/watch/events.ts";
import { describeEvent } from "../../src/modules/watch/format.ts";
import { readLoginRecords } from "../../src/sys/logins.ts";
import { LAYOUTS, USER_PROCESS } from "../../src/sys/platform.ts";

const keepsLibc = { sanitizeResources: false };

const ann = { isLogin: true, user: "ann", line: "tty1", host: "", seconds: 15_000_000 };
const bob = { isLogin: true, user: "b%b", line: "pts/2", host: "far.example.org", seconds: 15_000_100 };

function writeRecords(records) {
  const layout = LAYOUTS["struct utmpx"];
  const path = Deno.makeTempFileSync();
  for (const { isLogin, user, line, host, seconds } of records) {
    const bytes = new Uint8Array(layout.size);
    bytes[layout.ut_type] = isLogin ? USER_PROCESS : 0;
    for (const [offset, text] of [[layout.ut_user, user], [layout.ut_line, line], [layout.ut_host, host]]) {
      bytes.set(new TextEncoder().encode(text), offset);
    }
    new DataView(bytes.buffer).setUint32(layout.ut_tv, seconds, true);
    Deno.writeFileSync(path, bytes, { append: true });
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path) };
}

Deno.test("login records are read, even where a name fills its field", keepsLibc, () => {
  const records = [ann, { ...bob, user: "u".repeat(32) }];
  using file = writeRecords(records);
  assertEquals(readLoginRecords(file.path), records);
  assertEquals(readLoginRecords(file.path, 1), records.slice(1));
});

Deno.test("a logout takes its time from the history", keepsLibc, () => {
  const seconds = ann.seconds + 500;
  using history = writeRecords([ann, bob, { ...ann, isLogin: false, user: "", seconds }]);
  assertEquals(eventsBetween([ann], [bob], history.path), [{ ...ann, isLogin: false, seconds }, bob]);
  assertEquals(eventsBetween([ann, bob], [bob, ann], history.path), []);
});

Deno.test("every part of an entry of $watch must match", keepsLibc, () => {
  const watched = (...entries) => [ann, bob].filter((event) => isWatched(entries, event));
  assertEquals(watched("all"), [ann, bob]);
  assertEquals(watched("a*", "nobody"), [ann]);
  assertEquals(watched("%pts/*@far.*"), [bob]);
  assertEquals(watched("ann%pts/2"), []);
  assertEquals(watched(), []);
});

Deno.test("the escapes of WATCHFMT", keepsLibc, () => {
  const both = (format) => [ann, { ...bob, isLogin: false }].map((event) => describeEvent(format, event));
  assertEquals(both("%n %a %l [%m] [%M]"), [
    "ann logged on 1 [] []",
    "b%b logged off pts/2 [far] [far.example.org]",
  ]);
  assertEquals(both("%(a:in\\::%(m.out\\).x))%(z:a:b)"), ["in:", "out)"]);
  assertEquals(both("%D{%Y\\}} %% %q")[0], "1970} % %q");
  assertEquals(describeEvent("%m", { ...bob, host: "10.0.0.1" }), "10.0.0.1");
});
