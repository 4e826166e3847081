import { numberOf, SYSTEM_CALLS } from "../../src/sys/permissions/system-calls.ts";
import { assert } from "@std/assert/assert";
import { assertEquals } from "@std/assert/equals";
import { join } from "@std/path/join";
import * as platform from "../../src/sys/platform.ts";
import { runCommand } from "../../tools/build/command.ts";

const HEADERS = `
  arpa/inet.h dirent.h dlfcn.h errno.h fcntl.h grp.h langinfo.h limits.h locale.h netdb.h netinet/in.h poll.h
  pwd.h regex.h sched.h signal.h stddef.h stdio.h stdlib.h sys/file.h sys/ioctl.h sys/mman.h sys/prctl.h
  sys/resource.h sys/select.h sys/socket.h sys/stat.h sys/statvfs.h sys/syscall.h sys/time.h sys/times.h sys/un.h
  sys/utsname.h sys/wait.h sys/xattr.h termios.h time.h unistd.h utmpx.h wchar.h`.trim().split(/\s+/);

/** Has gcc evaluate C expressions, and compares each with the value that the shell assumes. */
function assertAgreesWithC(assumed: [expression: string, value: number | bigint][]): void {
  assert(assumed.length > 0);
  const program = [
    "#define _GNU_SOURCE",
    ...HEADERS.map((header) => `#include <${header}>`),
    "int main(void) {",
    ...assumed.map(([expression]) => `printf("${expression} = %lld\\n", (long long) (${expression}));`),
    "}",
  ];
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(join(folder, "platform.c"), program.join("\n"));
    runCommand("gcc", ["platform.c", "-o", "platform"], { cwd: folder });
    const actual = runCommand(join(folder, "platform"), []).split("\n");
    const differing = assumed.flatMap(([expression, value], index) =>
      actual[index] === `${expression} = ${value}` ? [] : [`${actual[index]}, not ${value}`]
    );
    assertEquals(differing, []);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

const isNumeric = (value: unknown) => typeof value === "number" || typeof value === "bigint";

Deno.test("every constant of the platform table has its value in the C headers", () => {
  const members = Object.values(platform).flatMap((table) => Object.entries(table));
  assertAgreesWithC([...Object.entries(platform), ...members].filter(([, value]) => isNumeric(value)));
});

Deno.test("every struct of the platform table has its layout in the C headers", () => {
  assertAgreesWithC(
    Object.entries(platform.LAYOUTS).flatMap(([type, fields]) =>
      Object.entries(fields).map(([field, value]) => [
        field === "size" ? `sizeof(${type})` : `offsetof(${type}, ${field})`,
        value,
      ])
    ),
  );
});

Deno.test("every system call that confines programs has its number in the C headers", () => {
  // The later ones may be newer than the headers.
  const calls = SYSTEM_CALLS.filter((name) => numberOf(name) <= numberOf("landlock_restrict_self"));
  assertAgreesWithC(calls.map((name) => [`SYS_${name}`, numberOf(name)]));
});
