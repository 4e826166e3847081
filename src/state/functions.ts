/** Shell functions, and functions for arithmetic. */
import type { List, Redirection } from "../syntax/tree.ts";
import type { ShellNumber } from "../text/number.ts";
import type { Emulation, OptionSetting } from "./options.ts";
import { Table } from "./table.ts";

/** A function may have both, and is then traced as with `Local` alone. */
export enum Trace {
  None = 0,
  /** `functions -t`: so are the functions that it calls. */
  Inherited = 1,
  /** `functions -T`. */
  Local = 2,
}

export const hasTrace = ({ trace = Trace.None }: Pick<ShellFunction, "trace">, kind: Trace): boolean =>
  (trace & kind) !== 0;

/** The emulation under which a function was defined by `emulate -c`, and under which it always runs. */
export interface StickyEmulation {
  readonly emulation: Emulation;
  readonly fully: boolean;
  readonly settings: readonly OptionSetting[];
}

/** Never changed in place: to alter a function, store an altered copy. */
export interface ShellFunction {
  readonly name: string;
  /** Absent until an autoloaded function is loaded. */
  readonly body?: List;
  readonly redirections?: readonly Redirection[];
  /** Where it was defined or loaded from. */
  readonly file?: string;
  /** The line of `file` from which the body's lines count. */
  readonly line: number;
  /** `functions -t` traces the functions that it calls too; `-T` traces it alone. */
  readonly trace?: Trace;
  /** `functions -W`. */
  readonly warnsNested?: boolean;
  readonly sticky?: StickyEmulation;
  /** How it is, or was, autoloaded. */
  readonly autoload?: AutoloadOptions;
}

export interface AutoloadOptions {
  /** `-U`. */
  readonly noAliases?: boolean;
  /** `-z` or `-k`; with neither, KSH_AUTOLOAD decides. */
  readonly style?: "zsh" | "ksh";
  /** The one directory to search, from a full path, `-r` or `-R`. */
  readonly directory?: string;
  /** `directory` came from a full path, so functions that this one autoloads are sought there too. */
  readonly byAbsolutePath?: boolean;
  /** `-d`: search `fpath` if `directory` lacks the file. */
  readonly fallsBackOnFpath?: boolean;
}

/** Define and remove them through `exec/functions.ts`, which keeps the `TRAP` functions in step with the traps. */
export const functions = new Table<ShellFunction>();

/** The file that a function came from, or will, if that is known. */
export function functionSource({ name, body, file, autoload }: ShellFunction): string | undefined {
  if (body !== undefined) return file;
  return autoload?.directory === undefined ? undefined : `${autoload.directory}/${name}`;
}

/** Surrounds a call of a shell function, from the caller's scope. It must call `run`, once. */
export type FunctionWrapper = (name: string, run: () => number) => number;

/** Those of the modules that are loaded. */
export let functionWrappers: readonly FunctionWrapper[] = [];

export function addFunctionWrapper(wrapper: FunctionWrapper): void {
  if (!functionWrappers.includes(wrapper)) functionWrappers = [...functionWrappers, wrapper];
}

export function removeFunctionWrapper(wrapper: FunctionWrapper): void {
  functionWrappers = functionWrappers.filter((other) => other !== wrapper);
}

/** `maximum` is -1 where any number of arguments will do. */
export type MathFunction =
  | {
    readonly kind: "numeric";
    readonly minimum: number;
    readonly maximum: number;
    call(values: ShellNumber[]): ShellNumber;
  }
  | { readonly kind: "string"; call(text: string): ShellNumber }
  /** From `functions -M`. */
  | {
    readonly kind: "shell";
    readonly minimum: number;
    readonly maximum: number;
    readonly implementation: string;
    readonly takesString: boolean;
  }
  /** Stands in for a module's function; `load` replaces it, or fails. */
  | { readonly kind: "autoload"; readonly module: string; load(): void };

export const mathFunctions = new Table<MathFunction>();
