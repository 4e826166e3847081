/** What prefix keys give the next command: a numeric argument and a vi register. */

export interface Argument {
  count: number;
  /** Whether `count` was asked for, rather than being the default. */
  given: boolean;
  /** The number that is being typed. */
  typed: number | undefined;
  /** Only a minus sign has been typed so far. */
  signOnly: boolean;
  base: number;
  /** As it was named: a capital appends. */
  register: string | undefined;
  /** The widget was itself a prefix, so the argument passes to the next one. */
  carriesOver: boolean;
}

const NO_ARGUMENT: Readonly<Argument> = {
  count: 1,
  given: false,
  typed: undefined,
  signOnly: false,
  base: 10,
  register: undefined,
  carriesOver: false,
};

/** Beyond this a count is a slip of the fingers, which would exhaust time or memory. */
const LARGEST_COUNT = 1_000_000;

export const argument: Argument = { ...NO_ARGUMENT };

export function resetArgument(to: Readonly<Argument> = NO_ARGUMENT): void {
  Object.assign(argument, to);
}

export function setCount(count: number | undefined): void {
  argument.count = Math.max(-LARGEST_COUNT, Math.min(count ?? 1, LARGEST_COUNT));
  argument.given = count !== undefined;
}

/** After each command. */
export function settleArgument(): void {
  if (!argument.carriesOver) return resetArgument();
  argument.carriesOver = false;
  if (argument.typed !== undefined) setCount(argument.typed);
}
