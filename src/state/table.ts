/** A table of named things (functions, aliases, builtins) whose entries can be disabled. */
import { journal, recordUndo } from "./journal.ts";

export class Table<T> {
  /** Counts changes, so that a cached look-up can tell that it is stale. */
  version = 0;
  private readonly enabled = new Map<string, T>();
  private readonly disabled = new Map<string, T>();

  /** The number of enabled entries. */
  get size(): number {
    return this.enabled.size;
  }

  /** Finds an enabled entry. */
  get(name: string): T | undefined {
    return this.enabled.get(name);
  }

  getEvenIfDisabled(name: string): T | undefined {
    return this.enabled.get(name) ?? this.disabled.get(name);
  }

  isDisabled(name: string): boolean {
    return this.disabled.has(name);
  }

  set(name: string, entry: T, disabled = false): void {
    this.replace(name, entry, disabled);
  }

  /** Returns whether there was such an entry. */
  delete(name: string): boolean {
    const existed = this.getEvenIfDisabled(name) !== undefined;
    if (existed) this.replace(name, undefined, false);
    return existed;
  }

  /** Returns whether there is such an entry. */
  setDisabled(name: string, disabled: boolean): boolean {
    const entry = this.getEvenIfDisabled(name);
    if (entry !== undefined) this.replace(name, entry, disabled);
    return entry !== undefined;
  }

  clear(): void {
    for (const name of this.allNames()) this.delete(name);
  }

  /** In the order of their creation. */
  names(which: "enabled" | "disabled" = "enabled"): string[] {
    return [...this[which].keys()];
  }

  allNames(): string[] {
    return [...this.names(), ...this.names("disabled")];
  }

  private replace(name: string, entry: T | undefined, disabled: boolean): void {
    if (journal.epoch !== 0) {
      const earlier = this.getEvenIfDisabled(name);
      const wasDisabled = this.isDisabled(name);
      recordUndo(() => this.replace(name, earlier, wasDisabled));
    }
    const home = disabled ? this.disabled : this.enabled, other = disabled ? this.enabled : this.disabled;
    other.delete(name);
    if (entry === undefined) home.delete(name);
    else home.set(name, entry);
    this.version++;
  }
}
