/** zsh/files: the common commands on files, as builtins. Each also has a name that hides no program. */
import type { Builtin } from "../../builtins/builtin.ts";
import { flushFileSystems } from "../../sys/file-changes.ts";
import type { Module } from "../module.ts";
import { mkdir, rmdir } from "./directories.ts";
import { ln, mv } from "./links.ts";
import { chgrp, chmod, chown } from "./permissions.ts";
import { rm } from "./rm.ts";

const sync: Builtin = {
  maximumOperands: 0,
  run() {
    flushFileSystems();
    return 0;
  },
};

const COMMANDS = Object.entries({ chgrp, chmod, chown, ln, mkdir, mv, rm, rmdir, sync });

export const files: Module = {
  builtins: Object.fromEntries([...COMMANDS, ...COMMANDS.map(([name, builtin]) => [`zf_${name}`, builtin])]),
};
