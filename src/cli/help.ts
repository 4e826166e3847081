/** The answers to `--version` and `--help`. */
import { OPTION_ALIASES, ZSH_LETTERS } from "../state/option-table.ts";
import { ALL_OPTIONS, optionName } from "../state/options.ts";
import { DZSH_VERSION } from "../state/version.ts";
import { ARCHITECTURE } from "../sys/startup.ts";

export function versionText(): string {
  return `dzsh ${DZSH_VERSION}, zsh 5.9 (${ARCHITECTURE}-linux-gnu)\n`;
}

export function helpText(name: string): string {
  const equivalents = (table: Readonly<Record<string, string>>, dashes: string): string[] =>
    Object.entries(table).map(([key, option]) =>
      `  ${(dashes + key).padEnd(16)} same as --${option.replaceAll("_", "")}`
    );
  return [
    `Usage: ${name} [options] [script [argument ...]]`,
    `       ${name} [options] -c command [name [argument ...]]`,
    "",
    "  --help           print this text",
    "  --version        print the version",
    "  --init           print the starter configuration, to save as ~/.zshrc",
    "  --emulate MODE   start as sh, ksh, csh or zsh would; give it first",
    "  -c               run the first operand as commands",
    "  -b               end the options, as -- does",
    "  -o NAME          turn an option on, as --NAME does",
    "  +o NAME          turn an option off, as --no-NAME does",
    "",
    "Permissions (any --allow flag denies all that it does not grant; --deny wins):",
    "  --allow-read[=PATH,...]        --deny-read[=PATH,...]",
    "  --allow-write[=PATH,...]       --deny-write[=PATH,...]",
    "  --allow-run[=PROGRAM,...]      --deny-run[=PROGRAM,...]",
    "  --allow-net[=HOST[:PORT],...]  --deny-net[=HOST[:PORT],...]",
    "  --allow-env[=NAME,PREFIX_*]    --deny-env[=NAME,PREFIX_*]",
    "  --allow-all                    grant all but what --deny flags name",
    "  --sandbox                      grant only what --allow flags name",
    "  --permission-report            run, and then print the flags that the script needed",
    "  --unconfined-children          start programs even where the kernel cannot confine them",
    "",
    "Options:",
    ...ALL_OPTIONS.map((option) => `  --${optionName(option)}`),
    "",
    "Other names for options:",
    ...equivalents(OPTION_ALIASES, "--"),
    "",
    "Letters, which + turns off:",
    ...equivalents(ZSH_LETTERS, "-"),
    "",
  ].join("\n");
}
