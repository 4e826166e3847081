/** Keymaps, their names, and which of them are selected. */

/** A widget's name, or keys to be read in place of the bound ones. */
export type KeyBinding = string | { readonly sends: string };

export class Keymap {
  private readonly bindings = new Map<string, KeyBinding>();
  /** For each proper prefix, how many bound sequences start with it. */
  private readonly prefixes = new Map<string, number>();

  constructor(entries: Iterable<readonly [string, KeyBinding]> = [], readonly immutable = false) {
    for (const [keys, binding] of entries) this.bind(keys, binding);
  }

  lookUp(keys: string): KeyBinding | undefined {
    return this.bindings.get(keys);
  }

  isPrefix(keys: string): boolean {
    return (this.prefixes.get(keys) ?? 0) > 0;
  }

  /** Binding to `undefined-key` unbinds. */
  bind(keys: string, binding: KeyBinding): void {
    const size = this.bindings.size;
    if (binding === "undefined-key") this.bindings.delete(keys);
    else this.bindings.set(keys, binding);
    for (let length = 1; length < keys.length; length++) {
      const prefix = keys.slice(0, length);
      this.prefixes.set(prefix, (this.prefixes.get(prefix) ?? 0) + this.bindings.size - size);
    }
  }

  /** In the order of their bytes. */
  entries(): [string, KeyBinding][] {
    return [...this.bindings].sort(([a], [b]) => a < b ? -1 : 1);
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
