/** Calling the completion function, or the default completion, to collect the matches. */
import { withEditorParameters } from "../editor/parameters.ts";
import { editor } from "../editor/session.ts";
import { callKeepingStatus, withoutStandardInput, withoutTracing } from "../editor/shell-function.ts";
import { collectInto, Collection } from "./collection.ts";
import { currentListStyle, type Intention, resetCompstate } from "./compstate.ts";
import type { Context } from "./context/context.ts";
import { type Decision, readDecision } from "./decision.ts";
import { addDefaultMatches } from "./default-matches.ts";
import { extensions } from "./extensions.ts";
import { withCompletionParameters } from "./parameters.ts";
import { QUOTES } from "./quoting.ts";
import { specials } from "./specials.ts";
import { completion, type ListStyle } from "./state.ts";

export interface Generated {
  readonly matches: Collection;
  readonly decision: Decision;
  readonly listStyle: ListStyle;
  /** The function's. */
  readonly status: number;
}

function resetSpecials({ word, words, current, redirections, inBackquotes }: Context): void {
  const quotes = word.quote === "\\" ? undefined : QUOTES[word.quote];
  Object.assign(
    specials,
    {
      words,
      redirections,
      CURRENT: current,
      QIPREFIX: quotes?.opener ?? "",
      IPREFIX: word.ignoredPrefix,
      PREFIX: word.prefix,
      SUFFIX: word.suffix,
      ISUFFIX: word.ignoredSuffix,
      QISUFFIX: word.isClosed ? quotes!.closer : "",
      quotes: [word.quote],
      inBackquotes,
      inBraces: word.braces.length > 0,
    } satisfies typeof specials,
  );
  completion.typed = { prefix: word.prefix, suffix: word.suffix };
}

/** Runs `action` as a completion function would be run. */
function asCompletionFunction<T>(action: () => T): T {
  const { completing } = editor;
  editor.completing = true;
  try {
    return withoutTracing(() => withoutStandardInput(() => withCompletionParameters(action)));
  } finally {
    editor.completing = completing;
  }
}

function runGenerator(): number {
  const { functionName, args } = completion.generator;
  if (functionName !== undefined) {
    return asCompletionFunction(() =>
      withEditorParameters("read-only", () => callKeepingStatus(functionName, args))
    ) ?? 0;
  }
  (extensions.addDefaultMatches ?? addDefaultMatches)();
  return 0;
}

export function generate(context: Context, intention: Intention): Generated {
  resetSpecials(context);
  resetCompstate(context, intention);
  const { QIPREFIX, IPREFIX, PREFIX, SUFFIX, ISUFFIX, QISUFFIX } = specials;
  const matches = new Collection(context.word, [
    (QIPREFIX + IPREFIX + PREFIX).length,
    (SUFFIX + ISUFFIX + QISUFFIX).length,
  ]);
  return collectInto(matches, () => {
    const status = runGenerator();
    return { matches, status, decision: readDecision(), listStyle: currentListStyle() };
  });
}
