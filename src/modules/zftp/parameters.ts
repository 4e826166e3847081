/** The parameters and functions through which `zftp` reports to scripts, and is steered by them. */
import { callFunction } from "../../exec/function-calls.ts";
import { execution } from "../../state/execution.ts";
import { functions } from "../../state/functions.ts";
import { Attribute } from "../../state/parameter.ts";
import { setGlobalParameter } from "../../state/scope.ts";
import { preset } from "../../state/special.ts";
import { getScalar } from "../../state/values.ts";

/** Each stands for the readonly parameter `ZFTP_` and its name. `undefined` is unset. */
export type Facts = Record<string, string | number | undefined>;

export function publish(facts: Facts): void {
  for (const [key, value] of Object.entries(facts)) {
    const name = `ZFTP_${key}`;
    setGlobalParameter(name, value === undefined ? undefined : preset(value, Attribute.Readonly)(name));
  }
}

export type Hook = "zftp_chpwd" | "zftp_progress";

export const hasHook = (name: Hook): boolean => functions.get(name) !== undefined;

export function callHook(name: Hook): void {
  const { status } = execution;
  if (hasHook(name)) callFunction(functions.get(name)!, []);
  execution.status = status;
}

export const preferenceLetters = (): string => (getScalar("ZFTP_PREFS") ?? "PS").toUpperCase();

export const preferences = {
  passive: (): boolean => /^[^S]*P/.test(preferenceLetters()),
  sendport: (): boolean => preferenceLetters().includes("S"),
  dumb: (): boolean => preferenceLetters().includes("D"),
};
