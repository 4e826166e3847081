/** Keymaps, their names, and which of them are selected. */

/** A widget's name, or keys to be read in place of the bound ones. */
export type KeyBinding = string | { readonly sends: string };

const BYTE_COUNT = 256;

class Bindings {
  /** Those of single bytes, by their codes, and those of longer sequences. */
  readonly bytes = new Array<KeyBinding | undefined>(BYTE_COUNT).fill(undefined);
  readonly sequences = new Map<string, KeyBinding>();
  /** For each proper prefix, how many bound sequences start with it. */
  readonly prefixes = new Map<string, number>();
}

export class Keymap {
  /** It goes up with every change. */
  version = 0;
  private made: Bindings | undefined;

  /** `fill` makes its first bindings, and runs only if it is ever used. */
  constructor(private readonly fill?: (keymap: Keymap) => void, readonly immutable = false) {}

  static of(entries: readonly (readonly [keys: string, binding: KeyBinding])[]): Keymap {
    return new Keymap((keymap) => {
      for (const [keys, binding] of entries) keymap.bind(keys, binding);
    });
  }

  lookUp(keys: string): KeyBinding | undefined {
    const { bytes, sequences } = this.bindings();
    return keys.length === 1 ? bytes[keys.charCodeAt(0)] : sequences.get(keys);
  }

  isPrefix(keys: string): boolean {
    return (this.bindings().prefixes.get(keys) ?? 0) > 0;
  }

  /** Binding to `undefined-key` unbinds. */
  bind(keys: string, binding: KeyBinding): void {
    if (keys.length === 1) return this.bindRange(keys, keys, binding);
    const { sequences, prefixes } = this.bindings();
    const size = sequences.size;
    this.version++;
    if (binding === "undefined-key") sequences.delete(keys);
    else sequences.set(keys, binding);
    for (let length = 1; length < keys.length; length++) {
      const prefix = keys.slice(0, length);
      prefixes.set(prefix, (prefixes.get(prefix) ?? 0) + sequences.size - size);
    }
  }

  /** Every byte from `first` to `last`. */
  bindRange(first: string, last: string, binding: KeyBinding): void {
    const stored = binding === "undefined-key" ? undefined : binding;
    this.bindings().bytes.fill(stored, first.charCodeAt(0), last.charCodeAt(0) + 1);
    this.version++;
  }

  /** In the order of their bytes. */
  entries(): [string, KeyBinding][] {
    const { bytes, sequences } = this.bindings();
    const entries = [...sequences];
    bytes.forEach((binding, code) =>
      binding !== undefined && entries.push([String.fromCharCode(code), binding])
    );
    return entries.sort((a, b) => a[0] < b[0] ? -1 : 1);
  }

  private bindings(): Bindings {
    if (this.made === undefined) {
      this.made = new Bindings();
      this.fill?.(this);
    }
    return this.made;
  }
}

/** A keymap may have several names. */
export const keymaps = new Map<string, Keymap>();

export const selected = {
  /** `$KEYMAP`. */
  name: "main",
  /** It stays in use even if its name is deleted. */
  keymap: new Keymap(),
};

export const inViCommandMode = (): boolean => selected.name === "vicmd";
