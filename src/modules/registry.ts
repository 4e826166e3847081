/** The modules that `zmodload` knows. A module's code is evaluated when it is first loaded. */
import { loadNow } from "../sys/on-demand.ts";
import type { Module } from "./module.ts";

export const MODULES: Readonly<Record<string, () => Module>> = {
  "zsh/attr": () => loadNow(import.meta, () => import("./attr.ts")).attr,
  "zsh/cap": () => loadNow(import.meta, () => import("./cap.ts")).cap,
  "zsh/datetime": () => loadNow(import.meta, () => import("./datetime.ts")).datetime,
  "zsh/db/gdbm": () => loadNow(import.meta, () => import("./db/gdbm.ts")).gdbm,
  "zsh/deltochar": () => loadNow(import.meta, () => import("./deltochar.ts")).deltochar,
  "zsh/example": () => loadNow(import.meta, () => import("./example.ts")).example,
  "zsh/files": () => loadNow(import.meta, () => import("./files/module.ts")).files,
  "zsh/langinfo": () => loadNow(import.meta, () => import("./langinfo.ts")).langinfo,
  "zsh/main": () => ({}),
  "zsh/mapfile": () => loadNow(import.meta, () => import("./mapfile.ts")).mapfile,
  "zsh/mathfunc": () => loadNow(import.meta, () => import("./mathfunc.ts")).mathfunc,
  "zsh/net/socket": () => loadNow(import.meta, () => import("./net/socket.ts")).socket,
  "zsh/net/tcp": () => loadNow(import.meta, () => import("./net/tcp.ts")).tcp,
  "zsh/param/private": () => loadNow(import.meta, () => import("./param/private.ts")).privateParameters,
  "zsh/parameter": () => loadNow(import.meta, () => import("./parameter/module.ts")).parameter,
  "zsh/pcre": () => loadNow(import.meta, () => import("./pcre.ts")).pcre,
  "zsh/regex": () => loadNow(import.meta, () => import("./regex.ts")).regex,
  "zsh/rlimits": () => loadNow(import.meta, () => import("./rlimits/module.ts")).rlimits,
  "zsh/sched": () => loadNow(import.meta, () => import("./sched.ts")).sched,
  "zsh/stat": () => loadNow(import.meta, () => import("./stat.ts")).stat,
  "zsh/system": () => loadNow(import.meta, () => import("./system/module.ts")).system,
  "zsh/termcap": () => loadNow(import.meta, () => import("./terminal-capabilities.ts")).termcap,
  "zsh/terminfo": () => loadNow(import.meta, () => import("./terminal-capabilities.ts")).terminfo,
  "zsh/zle": () => loadNow(import.meta, () => import("./zle/module.ts")).zleModule,
  "zsh/zleparameter": () => loadNow(import.meta, () => import("./zleparameter.ts")).zleparameter,
  "zsh/zpty": () => loadNow(import.meta, () => import("./zpty/module.ts")).zpty,
  "zsh/zselect": () => loadNow(import.meta, () => import("./zselect.ts")).zselect,
  "zsh/zutil": () => loadNow(import.meta, () => import("./zutil/module.ts")).zutil,
};
