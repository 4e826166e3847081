/** `_compsys_arguments`, which is `_arguments` with one specification for all the names of an option. */
import { compstate } from "../../../../completion/specials.ts";
import { cachedByText } from "../../../../expand/cached-by-text.ts";
import { statusOf, type Words } from "../shell.ts";

const WITH_SYNONYMS = /^(\*?)(-[^[:,=]+(?:,-[^[:,=]+)+)(=-|=|)(\[.*)$/s;

/** How a short name takes the argument that the long one takes in each way. */
const SHORT_FORMS: Readonly<Record<string, string>> = { "=-": "-", "=": "+", "": "" };

function spellOut(spec: string): string | string[] {
  const parts = WITH_SYNONYMS.exec(spec);
  if (parts === null) return spec;
  const [, star, list, form, rest] = parts;
  const names = list.split(",");
  const prefix = star || `(${names.join(" ")})`;
  return names.map((name) => prefix + name + (name.length === 2 ? SHORT_FORMS[form] : form) + rest);
}

const spelledOut = cachedByText(spellOut);

export function completeWithSynonyms(specs: Words): number {
  // As after `_arguments` itself, the caller goes on with the words as they are then.
  compstate.set("restore", "");
  return statusOf(["_arguments", "-0"].concat(...specs.map(spelledOut)));
}
