/** Aliases and reserved words: the tables that change how commands are read. */
import { type Alias, RESERVED_WORDS } from "../syntax/vocabulary.ts";
import { Table } from "./table.ts";

/** Regular and global aliases, which share their names. */
export const aliases = new Table<Alias>();
aliases.set("run-help", { text: "man", global: false });
aliases.set("which-command", { text: "whence", global: false });

export const suffixAliases = new Table<Alias>();

export const reservedWords = new Table<true>();
for (const word of RESERVED_WORDS) reservedWords.set(word, true);
