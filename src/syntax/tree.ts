/** The syntax tree of the manual's Shell Grammar. Nodes are plain data, and never change once parsed. */

/** Options that change how text is read. A word remembers those in force when it was. */
export enum Dialect {
  Zsh = 0,
  RcQuotes = 1 << 0,
  IgnoreBraces = 1 << 1,
  IgnoreCloseBraces = 1 << 2,
  ShGlob = 1 << 3,
  KshGlob = 1 << 4,
  KshArrays = 1 << 5,
  PosixIdentifiers = 1 << 6,
  PosixAliases = 1 << 7,
  PosixBuiltins = 1 << 8,
  CshJunkieQuotes = 1 << 9,
  CshJunkieLoops = 1 << 10,
  NoShortLoops = 1 << 11,
  ShortRepeat = 1 << 12,
  NoMultiFuncDef = 1 << 13,
  AliasFuncDef = 1 << 14,
  NoComments = 1 << 15,
  /** A `!` may be quoted by a backslash inside double quotes. */
  BangHist = 1 << 16,
}

/** A word as it was written, less any line continuations. It is taken apart when it first runs. */
export interface Word {
  readonly text: string;
  readonly dialect: Dialect;
}

export type List = readonly Sublist[];

/** Pipelines joined by `&&` and `||`. `mode` applies to the last of them alone. */
export interface Sublist {
  readonly pipelines: readonly Pipeline[];
  /** One fewer than the pipelines. */
  readonly operators: readonly ("&&" | "||")[];
  readonly mode: "foreground" | "background" | "disowned";
}

/** The line of the body in `name() command`, which in zsh keeps that of its caller. */
export const NO_LINE = -1;

/** `|&` appears as `2>&1` on the command before it. A lone `!` has no commands. */
export interface Pipeline {
  readonly prefix: "" | "!" | "coproc";
  readonly commands: readonly Command[];
  readonly line: number;
}

/** One spelling for each meaning: `>!` is stored as `>|`, `>&|` as `&>|`, `>>&` as `&>>`. */
export type RedirectionOperator =
  | "<"
  | "<>"
  | ">"
  | ">|"
  | ">>"
  | ">>|"
  | "&>"
  | "&>|"
  | "&>>"
  | "&>>|"
  | "<&"
  | ">&"
  | "<<"
  | "<<-"
  | "<<<";

export interface Redirection {
  readonly operator: RedirectionOperator;
  /** The digit written before the operator, or else the operator's default. */
  readonly fd: number;
  /** The name in `{name}>file`. */
  readonly variable?: string;
  /** For a here-document, its delimiter as written. */
  readonly target: Word;
  readonly document?: HereDocument;
}

/** The parser fills in `text` when it reaches the end of the line. */
export interface HereDocument {
  /** With its final newline, and without the tabs that `<<-` strips. */
  text: string;
  /** The delimiter without its quotes. */
  readonly delimiter: string;
  /** The delimiter was quoted, so the text is not expanded. */
  readonly literal: boolean;
}

export interface Assignment {
  readonly kind: "assignment";
  /** As written, with any subscript. After `typeset` it may hold quotes and substitutions. */
  readonly target: Word;
  readonly append: boolean;
  readonly value: Word | readonly Word[];
}

interface CommandBase {
  readonly line: number;
  readonly redirections: readonly Redirection[];
}

export interface SimpleCommand extends CommandBase {
  readonly kind: "simple";
  readonly assignments: readonly Assignment[];
  readonly words: readonly Word[];
}

/** `typeset` or one of its kin, read as a reserved word, with an assignment among its arguments. */
export interface Declaration extends CommandBase {
  readonly kind: "declaration";
  readonly assignments: readonly Assignment[];
  /** The command's name, and its arguments before the first assignment. */
  readonly words: readonly Word[];
  /** The first assignment, and all that follows it. */
  readonly operands: readonly (Assignment | Word)[];
}

export interface Subshell extends CommandBase {
  readonly kind: "subshell";
  readonly body: List;
}

export interface Group extends CommandBase {
  readonly kind: "group";
  readonly body: List;
}

export interface TryBlock extends CommandBase {
  readonly kind: "try";
  readonly body: List;
  readonly always: List;
}

export interface If extends CommandBase {
  readonly kind: "if";
  readonly branches: readonly { readonly test: List; readonly body: List }[];
  readonly otherwise?: List;
}

/** Without `words`, the loop runs over the positional parameters. `select` has one name. */
export interface WordLoop extends CommandBase {
  readonly kind: "for" | "select";
  readonly names: readonly string[];
  readonly words?: readonly Word[];
  readonly body: List;
}

export interface ArithmeticFor extends CommandBase {
  readonly kind: "arithmetic-for";
  readonly start: string;
  readonly test: string;
  readonly step: string;
  readonly body: List;
}

export interface ConditionalLoop extends CommandBase {
  readonly kind: "while" | "until";
  readonly test: List;
  readonly body: List;
}

export interface Repeat extends CommandBase {
  readonly kind: "repeat";
  readonly count: Word;
  readonly body: List;
}

export interface Case extends CommandBase {
  readonly kind: "case";
  readonly subject: Word;
  readonly clauses: readonly CaseClause[];
}

export interface CaseClause {
  readonly patterns: readonly Word[];
  readonly body: List;
  readonly terminator: ";;" | ";&" | ";|";
}

/** With no names the function is anonymous, and runs at once with `arguments`. */
export interface FunctionDefinition extends CommandBase {
  readonly kind: "function";
  readonly names: readonly Word[];
  /** Its lines count from the line of the definition, which is line 0. */
  readonly body: List;
  readonly arguments: readonly Word[];
  /** `function -T`. */
  readonly traced: boolean;
}

export interface Timed extends CommandBase {
  readonly kind: "time";
  readonly pipeline?: Pipeline;
}

export interface ArithmeticCommand extends CommandBase {
  readonly kind: "arithmetic";
  readonly expression: string;
}

export interface ConditionalCommand extends CommandBase {
  readonly kind: "conditional";
  readonly condition: Condition;
}

export type Command =
  | SimpleCommand
  | Declaration
  | Subshell
  | Group
  | TryBlock
  | If
  | WordLoop
  | ArithmeticFor
  | ConditionalLoop
  | Repeat
  | Case
  | FunctionDefinition
  | Timed
  | ArithmeticCommand
  | ConditionalCommand;

/** Operators are stored as written, dash included. A lone word is stored as `-n word`. */
export type Condition =
  | { readonly kind: "&&" | "||"; readonly left: Condition; readonly right: Condition }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Word }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Word; readonly right: Word }
  /** A condition that a module may define. An infix one stands between its two operands. */
  | {
    readonly kind: "module";
    readonly operator: Word;
    readonly infix: boolean;
    readonly operands: readonly Word[];
  };

export const NOTHING: readonly never[] = [];

/** For an array that goes into a tree. One that has grown holds room for many more, which would double the tree. */
export const compact = <T>(items: readonly T[]): readonly T[] => items.length === 0 ? NOTHING : items.slice();
