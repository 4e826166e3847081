/** Operations on lists of words. The runtime's own cost several times as much on the short lists of a shell. */
import { claimMemory } from "../sys/memory-budget.ts";

const FEW_WORDS = 16;

export function holdsWord(words: readonly string[], word: string): boolean {
  for (let index = 0; index < words.length; index++) if (words[index] === word) return true;
  return false;
}

function uniqueAmongMany(words: readonly string[]): string[] {
  const unique = new Set<string>();
  for (const word of words) {
    claimMemory(word.length);
    unique.add(word);
  }
  return [...unique];
}

/** The first of each word that occurs, in order. */
export function uniqueWords(words: readonly string[]): string[] {
  if (words.length > FEW_WORDS) return uniqueAmongMany(words);
  const unique: string[] = [];
  for (let index = 0; index < words.length; index++) {
    if (!holdsWord(unique, words[index])) unique.push(words[index]);
  }
  return unique;
}

export function joinWith(words: readonly string[], separator: string): string {
  if (words.length > FEW_WORDS) return words.join(separator);
  let text = words.length === 0 ? "" : words[0];
  for (let index = 1; index < words.length; index++) text += separator + words[index];
  return text;
}

/** Compares bytes without `<`, which leaves the optimised code for any word that is a slice of another. */
function isAfter(a: string, b: string): boolean {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const difference = a.charCodeAt(index) - b.charCodeAt(index);
    if (difference !== 0) return difference > 0;
  }
  return a.length > b.length;
}

/** A copy in the order of the bytes. */
export function sortBytewise(words: readonly string[]): string[] {
  if (words.length > FEW_WORDS) return words.toSorted();
  const sorted = words.slice();
  for (let next = 1; next < sorted.length; next++) {
    const word = sorted[next];
    let place = next;
    for (; place > 0 && isAfter(sorted[place - 1], word); place--) sorted[place] = sorted[place - 1];
    sorted[place] = word;
  }
  return sorted;
}
