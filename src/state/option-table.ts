/** The manual's Options chapter, as data. */

/** In alphabetical order, which is the order of listings. */
export enum Option {
  Aliases,
  AliasFuncDef,
  AllExport,
  AlwaysLastPrompt,
  AlwaysToEnd,
  AppendCreate,
  AppendHistory,
  AutoCd,
  AutoContinue,
  AutoList,
  AutoMenu,
  AutoNameDirs,
  AutoParamKeys,
  AutoParamSlash,
  AutoPushd,
  AutoRemoveSlash,
  AutoResume,
  BadPattern,
  BangHist,
  BareGlobQual,
  BashAutoList,
  BashRematch,
  Beep,
  BgNice,
  BraceCcl,
  BsdEcho,
  CaseGlob,
  CaseMatch,
  CasePaths,
  CBases,
  CdableVars,
  CdSilent,
  ChaseDots,
  ChaseLinks,
  CheckJobs,
  CheckRunningJobs,
  Clobber,
  ClobberEmpty,
  CombiningChars,
  CompleteAliases,
  CompleteInWord,
  ContinueOnError,
  Correct,
  CorrectAll,
  CPrecedences,
  CshJunkieHistory,
  CshJunkieLoops,
  CshJunkieQuotes,
  CshNullcmd,
  CshNullGlob,
  DebugBeforeCmd,
  Dvorak,
  Emacs,
  Equals,
  ErrExit,
  ErrReturn,
  EvalLineno,
  Exec,
  ExtendedGlob,
  ExtendedHistory,
  FlowControl,
  ForceFloat,
  FunctionArgzero,
  Glob,
  GlobalExport,
  GlobalRcs,
  GlobAssign,
  GlobComplete,
  GlobDots,
  GlobStarShort,
  GlobSubst,
  HashCmds,
  HashDirs,
  HashExecutablesOnly,
  HashListAll,
  HistAllowClobber,
  HistBeep,
  HistExpireDupsFirst,
  HistFcntlLock,
  HistFindNoDups,
  HistIgnoreAllDups,
  HistIgnoreDups,
  HistIgnoreSpace,
  HistLexWords,
  HistNoFunctions,
  HistNoStore,
  HistReduceBlanks,
  HistSaveByCopy,
  HistSaveNoDups,
  HistSubstPattern,
  HistVerify,
  Hup,
  IgnoreBraces,
  IgnoreCloseBraces,
  IgnoreEof,
  IncAppendHistory,
  IncAppendHistoryTime,
  Interactive,
  InteractiveComments,
  KshArrays,
  KshAutoload,
  KshGlob,
  KshOptionPrint,
  KshTypeset,
  KshZeroSubscript,
  ListAmbiguous,
  ListBeep,
  ListPacked,
  ListRowsFirst,
  ListTypes,
  LocalLoops,
  LocalOptions,
  LocalPatterns,
  LocalTraps,
  Login,
  LongListJobs,
  MagicEqualSubst,
  MailWarning,
  MarkDirs,
  MenuComplete,
  Monitor,
  Multibyte,
  MultiFuncDef,
  Multios,
  Nomatch,
  Notify,
  NullGlob,
  NumericGlobSort,
  OctalZeroes,
  Overstrike,
  PathDirs,
  PathScript,
  PipeFail,
  PosixAliases,
  PosixArgzero,
  PosixBuiltins,
  PosixCd,
  PosixIdentifiers,
  PosixJobs,
  PosixStrings,
  PosixTraps,
  PrintEightBit,
  PrintExitValue,
  Privileged,
  PromptBang,
  PromptCr,
  PromptPercent,
  PromptSp,
  PromptSubst,
  PushdIgnoreDups,
  PushdMinus,
  PushdSilent,
  PushdToHome,
  RcExpandParam,
  RcQuotes,
  Rcs,
  RecExact,
  RematchPcre,
  Restricted,
  RmStarSilent,
  RmStarWait,
  ShareHistory,
  ShFileExpansion,
  ShGlob,
  ShinStdin,
  ShNullcmd,
  ShOptionLetters,
  ShortLoops,
  ShortRepeat,
  ShWordSplit,
  SingleCommand,
  SingleLineZle,
  SourceTrace,
  SunKeyboardHack,
  TransientRprompt,
  TrapsAsync,
  TypesetSilent,
  TypesetToUnset,
  Unset,
  Verbose,
  Vi,
  WarnCreateGlobal,
  WarnNestedVar,
  Xtrace,
  Zle,
}

export const OPTION_COUNT: number = Option.Zle + 1;

export type Emulation = "zsh" | "sh" | "ksh" | "csh";

function options(names: string): readonly Option[] {
  return names.trim().split(/\s+/).map((name) => Option[name as keyof typeof Option]);
}

const ON_EVERYWHERE = options(`
  Aliases AlwaysLastPrompt AppendHistory AutoList AutoMenu AutoParamKeys AutoParamSlash AutoRemoveSlash
  Beep CaseGlob CaseMatch Clobber DebugBeforeCmd Exec FlowControl Glob GlobalRcs HashCmds HashDirs
  HashListAll HistBeep HistSaveByCopy ListAmbiguous ListBeep ListTypes Multibyte PromptCr PromptSp Rcs
`);

/** The options that are on by default in each emulation. */
export const DEFAULTS: Readonly<Record<Emulation, readonly Option[]>> = {
  zsh: ON_EVERYWHERE.concat(options(`
  BadPattern BangHist BareGlobQual BgNice CheckJobs CheckRunningJobs Equals EvalLineno FunctionArgzero
  GlobalExport Hup MultiFuncDef Multios Nomatch Notify PromptPercent ShortLoops Unset
`)),
  sh: ON_EVERYWHERE.concat(options(`
  AliasFuncDef AppendCreate BsdEcho CPrecedences GlobSubst IgnoreBraces InteractiveComments KshArrays
  KshAutoload OctalZeroes PathScript PosixAliases PosixBuiltins PosixCd PosixIdentifiers PosixJobs
  PosixStrings PosixTraps PromptSubst RmStarSilent ShFileExpansion ShGlob ShNullcmd ShOptionLetters
  ShWordSplit TypesetSilent TypesetToUnset Unset
`)),
  ksh: ON_EVERYWHERE.concat(options(`
  AliasFuncDef AppendCreate CPrecedences GlobSubst InteractiveComments KshArrays KshAutoload KshGlob
  KshOptionPrint LocalOptions LocalTraps PathScript PosixAliases PosixBuiltins PosixCd PosixIdentifiers
  PosixJobs PosixStrings PosixTraps PromptBang PromptSubst RmStarSilent ShareHistory ShFileExpansion
  ShGlob ShNullcmd ShOptionLetters ShWordSplit SingleLineZle TypesetSilent TypesetToUnset Unset
`)),
  csh: ON_EVERYWHERE.concat(options(`
  BadPattern BangHist BgNice CPrecedences CshJunkieHistory CshJunkieLoops CshJunkieQuotes CshNullcmd
  CshNullGlob ExtendedHistory FunctionArgzero GlobAssign GlobSubst Nomatch PromptPercent ShortLoops
`)),
};

/** The options that a plain `emulate` resets, since they change what a script means. */
export const PORTABILITY_OPTIONS = options(`
  Aliases AliasFuncDef AllExport AppendCreate AutoCd BadPattern BareGlobQual BgNice BraceCcl BsdEcho
  CdableVars ChaseDots ChaseLinks CheckJobs CheckRunningJobs Clobber CPrecedences CshJunkieHistory
  CshJunkieLoops CshJunkieQuotes CshNullcmd CshNullGlob Equals ErrExit ErrReturn EvalLineno ExtendedGlob
  FunctionArgzero Glob GlobalExport GlobAssign GlobDots GlobStarShort GlobSubst HistSubstPattern Hup
  IgnoreBraces IgnoreCloseBraces KshArrays KshAutoload KshGlob KshOptionPrint LocalLoops LocalOptions
  LocalPatterns LocalTraps MagicEqualSubst MultiFuncDef Multios Nomatch NullGlob NumericGlobSort
  OctalZeroes PathDirs PathScript PipeFail PosixAliases PosixArgzero PosixBuiltins PosixCd
  PosixIdentifiers PosixJobs PosixStrings PosixTraps PushdIgnoreDups PushdMinus PushdToHome
  RcExpandParam RcQuotes ShFileExpansion ShGlob ShNullcmd ShOptionLetters ShortLoops ShortRepeat
  ShWordSplit TypesetSilent TypesetToUnset Unset WarnCreateGlobal WarnNestedVar
`);

/** The options that describe the shell's situation, which not even `emulate -R` resets. */
export const SITUATION_OPTIONS = options(`
  Interactive Login Monitor Privileged Restricted ShinStdin SingleCommand Zle
`);

/** Other shells' names for options. */
export const OPTION_ALIASES: Readonly<Record<string, string>> = {
  braceexpand: "no_ignore_braces",
  dotglob: "glob_dots",
  hashall: "hash_cmds",
  histappend: "append_history",
  histexpand: "bang_hist",
  log: "no_hist_no_functions",
  mailwarn: "mail_warning",
  onecmd: "single_command",
  physical: "chase_links",
  promptvars: "prompt_subst",
  stdin: "shin_stdin",
  trackall: "hash_cmds",
};

export const ZSH_LETTERS: Readonly<Record<string, string>> = {
  "0": "correct",
  "1": "print_exit_value",
  "2": "no_bad_pattern",
  "3": "no_nomatch",
  "4": "glob_dots",
  "5": "notify",
  "6": "bg_nice",
  "7": "ignore_eof",
  "8": "mark_dirs",
  "9": "auto_list",
  "B": "no_beep",
  "C": "no_clobber",
  "D": "pushd_to_home",
  "E": "pushd_silent",
  "F": "no_glob",
  "G": "null_glob",
  "H": "rm_star_silent",
  "I": "ignore_braces",
  "J": "auto_cd",
  "K": "no_bang_hist",
  "L": "sun_keyboard_hack",
  "M": "single_line_zle",
  "N": "auto_pushd",
  "O": "correct_all",
  "P": "rc_expand_param",
  "Q": "path_dirs",
  "R": "long_list_jobs",
  "S": "rec_exact",
  "T": "cdable_vars",
  "U": "mail_warning",
  "V": "no_prompt_cr",
  "W": "auto_resume",
  "X": "list_types",
  "Y": "menu_complete",
  "Z": "zle",
  "a": "all_export",
  "d": "no_global_rcs",
  "e": "err_exit",
  "f": "no_rcs",
  "g": "hist_ignore_space",
  "h": "hist_ignore_dups",
  "i": "interactive",
  "k": "interactive_comments",
  "l": "login",
  "m": "monitor",
  "n": "no_exec",
  "p": "privileged",
  "r": "restricted",
  "s": "shin_stdin",
  "t": "single_command",
  "u": "no_unset",
  "v": "verbose",
  "w": "chase_links",
  "x": "xtrace",
  "y": "sh_word_split",
};

/** The letters in force under SH_OPTION_LETTERS. */
export const SH_LETTERS: Readonly<Record<string, string>> = {
  "C": "no_clobber",
  "T": "traps_async",
  "X": "mark_dirs",
  "a": "all_export",
  "b": "notify",
  "e": "err_exit",
  "f": "no_glob",
  "i": "interactive",
  "l": "login",
  "m": "monitor",
  "n": "no_exec",
  "p": "privileged",
  "r": "restricted",
  "s": "shin_stdin",
  "t": "single_command",
  "u": "no_unset",
  "v": "verbose",
  "x": "xtrace",
};
