/** Aliases and reserved words: the tables that change how commands are read. */
import { type Alias, RESERVED_WORDS } from "../syntax/vocabulary.ts";
import { Table } from "./table.ts";

/** Regular and global aliases, which share their names. */
class AliasTable extends Table<Alias> {
  /** Those of every global alias so far. They spare most words of a script a look-up. */
  globalInitials = "";

  override set(name: string, alias: Alias, disabled = false): void {
    if (alias.global && !this.globalInitials.includes(name.charAt(0))) this.globalInitials += name[0];
    super.set(name, alias, disabled);
  }
}

export const aliases = new AliasTable();
aliases.set("run-help", { text: "man", global: false });
aliases.set("which-command", { text: "whence", global: false });

export const suffixAliases = new Table<Alias>();

export const reservedWords = new Table<true>();
for (const word of RESERVED_WORDS) reservedWords.set(word, true);
