/**
 * Parameter expansion as a list of stages, in the order of the manual's Rules. Only the stages that
 * an expansion asks for are compiled.
 */
import { fail } from "../../state/diagnostics.ts";
import { isSet, Option } from "../../state/options.ts";
import { type Context, Expansion, type Stage, type Substitution } from "../expansion.ts";
import type { ParameterExpansion } from "../syntax/parts.ts";
import { compileDefaults, isDefaultOperation } from "./defaults.ts";
import {
  compileArrayFlag,
  compileJoinAfterOperation,
  compileJoinAndSplit,
  compileJoinBeforeOperation,
} from "./joining.ts";
import { compileLength } from "./length.ts";
import { compileOperation } from "./operations.ts";
import { compilePadding } from "./padding.ts";
import { compileShellSplit } from "./shell-split.ts";
import { compileNameHandover, compileSubject } from "./subject.ts";
import * as transforms from "./transforms.ts";

type StageCompiler = (node: ParameterExpansion, context: Context) => Stage | undefined;

/** These follow rules 1 to 4 and 6, which find the value. */
const STAGES: readonly StageCompiler[] = [
  compileJoinBeforeOperation, // 5
  compileSetTest,
  compileDefaults, // 7
  compileOperation, // 7
  compileJoinAfterOperation, // 5
  transforms.compileCharacterCodes, // 8
  compileLength, // 9
  compileJoinAndSplit, // 10, 11
  transforms.compileCase, // 12
  transforms.compileEscapes, // 13
  transforms.compilePromptEscapes, // 13
  transforms.compileQuoting, // 14
  transforms.compileDirectoryNames, // 15
  transforms.compileVisibility, // 16
  compileShellSplit, // 17
  compileArrayFlag,
  transforms.compileUniqueness, // 18
  transforms.compileOrdering, // 19
  transforms.compileReevaluation, // 21
  compilePadding, // 22
  compileNameHandover, // 25
];

/** The parameter as messages name it. */
export function nameOf(node: ParameterExpansion, expansion: Expansion): string {
  if (expansion.name !== undefined) return expansion.name;
  return typeof node.subject === "string"
    ? node.subject + node.subscripts.map((text) => `[${text}]`).join("")
    : "";
}

/** `${+name}`. */
function compileSetTest(node: ParameterExpansion): Stage | undefined {
  return !node.testsSet ? undefined : (expansion) => {
    expansion.value = expansion.unset ? "0" : "1";
    expansion.unset = false;
  };
}

export function compileParameterExpansion(node: ParameterExpansion, context: Context): Substitution {
  const fetch = compileSubject(node, context);
  const needsValue = !node.testsSet && !isDefaultOperation(node.operation);
  const stages = STAGES.map((compile) => compile(node, context)).filter((stage) => stage !== undefined);
  const globSubst = !context.quoted && (node.globSubst ?? isSet(Option.GlobSubst));
  return () => {
    const expansion = new Expansion();
    fetch(expansion);
    if (expansion.unset && needsValue && !isSet(Option.Unset)) {
      fail(`${nameOf(node, expansion)}: parameter not set`);
    }
    expansion.checkSize();
    for (let index = 0; index < stages.length; index++) {
      stages[index](expansion);
      expansion.checkSize();
    }
    if (globSubst && (node.globSubst || !expansion.literal)) expansion.markPatterns();
    return expansion;
  };
}
