/** The table of styles, and finding the definition that a context selects. */
import { evaluateCode } from "../../exec/evaluate.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import { unsetParameter } from "../../state/assignment.ts";
import { attempt } from "../../state/diagnostics.ts";
import { findParameter } from "../../state/scope.ts";
import { Table } from "../../state/table.ts";
import { elementsOf } from "../../state/values.ts";
import { BoundedCache } from "../../text/bounded-cache.ts";
import { saveBackreferences } from "./backreferences.ts";

export interface Definition {
  /** The pattern as it was written. */
  readonly source: string;
  readonly pattern: Pattern;
  readonly values: readonly string[];
  /** From `zstyle -e`: the values are code that sets `reply`. */
  readonly evaluated: boolean;
}

const REMEMBERED_CONTEXTS = 1000;

/** Never changed, only replaced, so what it remembers of contexts cannot go stale. */
export class Style {
  private readonly selections = new BoundedCache<Definition | null>(REMEMBERED_CONTEXTS);

  /** The definitions are in the order in which they are tried. */
  constructor(readonly definitions: readonly Definition[]) {}

  definitionOf(source: string): Definition | undefined {
    return this.definitions.find((definition) => definition.source === source);
  }

  select(context: string): Definition | null {
    let selection = this.selections.get(context);
    if (selection === undefined) {
      selection = this.definitions.find(({ pattern }) => matchesWithoutTrace(pattern, context)) ?? null;
      this.selections.set(context, selection);
    }
    return selection;
  }
}

export const styles = new Table<Style>();

function matchesWithoutTrace(pattern: Pattern, context: string): boolean {
  if (!pattern.setsParameters) return pattern.matches(context);
  const restore = saveBackreferences();
  const matches = pattern.matches(context);
  restore();
  return matches;
}

const WILDCARD = /[(|*[<?#^]/;
/** One more component outweighs any difference within components. */
const COMPONENT_WEIGHT = 2 ** 24;

function specificity(source: string): number {
  let weight = 0;
  for (const component of source.split(":")) {
    weight += COMPONENT_WEIGHT + (component === "*" ? 0 : WILDCARD.test(component) ? 1 : 2);
  }
  return weight;
}

/** A pattern that is defined again keeps its place, and the meaning that the options first gave it. */
export function defineStyle(name: string, definition: Definition): void {
  const definitions = styles.get(name)?.definitions ?? [];
  const earlier = definitions.findIndex(({ source }) => source === definition.source);
  if (earlier >= 0) {
    const { pattern } = definitions[earlier];
    return styles.set(name, new Style(definitions.with(earlier, { ...definition, pattern })));
  }
  const weight = specificity(definition.source);
  const place = definitions.findLastIndex(({ source }) => specificity(source) >= weight) + 1;
  styles.set(name, new Style(definitions.toSpliced(place, 0, definition)));
}

export function deleteDefinition(name: string, source: string): void {
  const style = styles.get(name);
  const unwanted = style?.definitionOf(source);
  if (style === undefined || unwanted === undefined) return;
  if (style.definitions.length === 1) styles.delete(name);
  else styles.set(name, new Style(style.definitions.filter((definition) => definition !== unwanted)));
}

/** The style's values in `context`, or `undefined` if it is not set there. */
export function lookUpStyle(context: string, name: string): readonly string[] | undefined {
  const definition = styles.get(name)?.select(context);
  if (!definition) return undefined;
  return definition.evaluated ? evaluate(definition, context) : definition.values;
}

function evaluate({ pattern, values }: Definition, context: string): readonly string[] | undefined {
  const restore = saveBackreferences();
  // The code may use what the pattern captures from the context.
  if (pattern.setsParameters) pattern.matches(context);
  const result = attempt(() => {
    unsetParameter("reply");
    evaluateCode(values.join(" "), "style");
    const reply = findParameter("reply");
    const elements = reply && elementsOf(reply).slice();
    unsetParameter("reply");
    return elements;
  });
  restore();
  return result;
}
