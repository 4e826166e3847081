/** The operands of `typeset` and its kin, where the parser has read them as assignments. */
import { compileItems } from "../expand/array-items.ts";
import { expandAsQuoted } from "../expand/text.ts";
import { WordList } from "../expand/word-list.ts";
import { compileScalar } from "../expand/words.ts";
import type { Assignment, Word } from "../syntax/tree.ts";
import type { DeclaredOperand } from "./builtin-table.ts";
import { traceValue, traceWord } from "./trace.ts";

type OperandSource = (into: DeclaredOperand[]) => void;

function compileName(target: Word): () => string {
  if (/^\w+$/.test(target.text)) return () => target.text;
  return /^\w+\[/.test(target.text) ? () => expandAsQuoted(target.text) : compileScalar(target);
}

function compileOperand(operand: Assignment | Word): OperandSource {
  if ("text" in operand) {
    const list = new WordList([operand]);
    return (into) => {
      for (const word of list.expand("argument")) {
        const equals = /^[^=[]*(\[.*\])?=/s.exec(word)?.[0].length;
        into.push(
          equals === undefined
            ? { name: word }
            : { name: word.slice(0, equals - 1), value: word.slice(equals) },
        );
      }
    };
  }
  const name = compileName(operand.target);
  const value = "text" in operand.value
    ? compileScalar(operand.value, "assignment")
    : compileItems(operand.value);
  return (into) => void into.push({ name: name(), value: value() });
}

export function compileDeclaredOperands(operands: readonly (Assignment | Word)[]): () => DeclaredOperand[] {
  const sources = operands.map(compileOperand);
  return () => {
    const declared: DeclaredOperand[] = [];
    for (let index = 0; index < sources.length; index++) sources[index](declared);
    return declared;
  };
}

export function traceOperand({ name, value }: DeclaredOperand): string {
  return value === undefined ? traceWord(name) : `${traceWord(name)}=${traceValue(value)}`;
}
