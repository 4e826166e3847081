/** What a fresh shell knows of its modules. */

/** The features that load their module when they are first used. */
export const NATIVE_AUTOLOADS: Readonly<Record<string, string>> = {
  "zsh/compctl": "b:compcall b:compctl",
  "zsh/complete": "b:compadd b:compset c:after c:between c:prefix c:suffix",
  "zsh/computil":
    "b:comparguments b:compdescribe b:compfiles b:compgroups b:compquote b:comptags b:comptry b:compvalues",
  "zsh/param/private": "b:private",
  "zsh/parameter": "p:aliases p:builtins p:commands p:dirstack p:dis_aliases p:dis_builtins " +
    "p:dis_functions p:dis_functions_source p:dis_galiases p:dis_patchars p:dis_reswords p:dis_saliases " +
    "p:funcfiletrace p:funcsourcetrace p:funcstack p:functions p:functions_source p:functrace p:galiases " +
    "p:history p:historywords p:jobdirs p:jobstates p:jobtexts " +
    "p:modules p:nameddirs p:options p:parameters p:patchars p:reswords p:saliases p:userdirs p:usergroups",
  "zsh/rlimits": "b:limit b:ulimit b:unlimit",
  "zsh/sched": "b:sched p:zsh_scheduled_events",
  "zsh/termcap": "b:echotc p:termcap",
  "zsh/terminfo": "b:echoti p:terminfo",
  "zsh/watch": "b:log p:WATCH p:watch",
  "zsh/zle": "b:bindkey b:vared b:zle",
  "zsh/zleparameter": "p:keymaps p:widgets",
  "zsh/zutil": "b:zformat b:zparseopts b:zregexparse b:zstyle",
};

/** The same for a shell that starts as sh, ksh or csh. */
export const EMULATED_AUTOLOADS: Readonly<Record<string, string>> = {
  "zsh/rlimits": "b:ulimit",
};

export const DEFAULT_DEPENDENCIES: Readonly<Record<string, readonly string[]>> = {
  "zsh/compctl": ["zsh/complete", "zsh/zle"],
  "zsh/complete": ["zsh/zle"],
  "zsh/complist": ["zsh/complete", "zsh/zle"],
  "zsh/computil": ["zsh/complete", "zsh/zle"],
  "zsh/zleparameter": ["zsh/zle"],
  "zsh/zutil": ["zsh/complete"],
};
