/** The parts of the shell's state that text depends on. `state/text-settings.ts` supplies them. */

export type TextOption =
  | "RcQuotes"
  | "ExtendedGlob"
  | "MagicEqualSubst"
  | "PrintEightBit"
  | "PosixStrings";

export interface TextSettings {
  isSet(option: TextOption): boolean;
  /** The character that starts a history expansion, or "" without BANG_HIST. */
  historyCharacter(): string;
  /** Whether commands come from a user, whose history character therefore needs quoting. */
  expandsHistory(): boolean;
  /** The exported `TZ`. */
  timeZone(): string | undefined;
}

export let textSettings: TextSettings = {
  isSet: () => false,
  historyCharacter: () => "!",
  expandsHistory: () => false,
  timeZone: () => undefined,
};

export function useTextSettings(settings: TextSettings): void {
  textSettings = settings;
}
