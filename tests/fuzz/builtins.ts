/** No options or operands make a builtin fail from within. */
import { assertEquals } from "@std/assert/equals";
import fc from "fast-check";
import { EXECUTABLE } from "../../tools/repository.ts";
import { quoted, runLines, samples } from "./shells.ts";

const MODULES = "attr datetime files net/socket param/private pcre stat system zselect zutil";

/**
 * Each command with the option letters to try. None can reach another process or the network, or wait for
 * the terminal, and no operand names a file outside the shell's empty folder.
 */
const COMMANDS = {
  alias: "Lgmrs",
  autoload: "RTUXdkmrtwz",
  dirs: "clpv",
  disable: "afmprs",
  echotc: "",
  echoti: "",
  emulate: "lLRo",
  functions: "MTUWckmstuxz",
  getln: "AeE",
  getopts: "",
  hash: "Ldmrv",
  jobs: "dlprs",
  "kill -l": "",
  limit: "h",
  pcre_compile: "aimxs",
  pcre_match: "abnv",
  popd: "q",
  print: "abcCDfilmnNoOpPrRsSuvxXz",
  printf: "v",
  private: "aAhimpP",
  read: "AdeEnprstuz",
  sched: "o",
  set: "Aos",
  setopt: "mo",
  shift: "p",
  strftime: "nqrs",
  syserror: "ep",
  sysopen: "amoruw",
  sysread: "ciost",
  sysseek: "uw",
  syswrite: "co",
  test: "efnotvz",
  trap: "",
  typeset: "aAEFfghHilmprtTuUx",
  "ulimit -c": "aHNS",
  umask: "S",
  unhash: "adfms",
  unlimit: "h",
  unset: "fmv",
  wait: "",
  whence: "acfmpsSvwx",
  zcompile: "acmkMRtUz",
  zf_ln: "dfhins",
  zf_mkdir: "mp",
  zf_mv: "fi",
  zf_rm: "dfirs",
  zgetattr: "h",
  zlistattr: "h",
  zmodload: "AFILPRabcdefilmpsu",
  "zselect -t0": "aAerw",
  "zsocket -ta": "dv",
  zstat: "AFHLNTfglnorst",
  "zsystem flock -t0": "efiru",
};

const OPERANDS = [
  ..."0 1 2 -1 +1 -0 1.5 1e999 99999999999 -99999999999 99999999999999999999 - + -- % %1 %d".split(" "),
  ..."a s h show a[1] h[ a=1 = * [ é constructor __proto__".split(" "),
  "",
  "a b",
];

const commandLine = fc.constantFrom(...Object.entries(COMMANDS)).chain(([command, letters]) => {
  const operand = fc.constantFrom(...OPERANDS).map(quoted);
  const option = fc.constantFrom(...[...letters || "-"].map((letter) => `-${letter}`));
  return fc.tuple(
    fc.array(fc.oneof({ arbitrary: option, weight: 2 }, operand), { maxLength: 3 }),
    fc.array(operand, { maxLength: 3 }),
  ).map((words) => [command, ...words.flat()].join(" "));
});

export function checkBuiltins(seed, count) {
  const lines = samples(commandLine, seed, count);
  const results = runLines(EXECUTABLE, [
    `zmodload ${MODULES.replace(/\S+/g, "zsh/$&")}; pcre_compile a; TERM=xterm`,
    ...lines.map((line) => `(${line}) </dev/null >/dev/null 2>|.errors; print -r -- "$(<.errors)"`),
  ]).slice(1);
  assertEquals(results.length, lines.length, `the shell ended or hung at: ${lines[results.length]}`);
  assertEquals(lines.filter((_, index) => results[index].includes("internal error")), []);
}
