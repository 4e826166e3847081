/** The options of a completion function, most of which it passes on to `compadd`. */
import type { Words } from "./shell.ts";

/** Words that are no options are passed over, and so are options that are not known. */
export class Flags {
  private readonly given: { readonly letter: string; readonly value?: string }[] = [];

  /** In `letters`, a colon follows each that takes an argument. */
  constructor(words: Words, letters: string) {
    for (let index = 0; index < words.length && words[index] !== "-" && words[index] !== "--"; index++) {
      const word = words[index];
      for (let offset = 1; word[0] === "-" && offset < word.length; offset++) {
        const letter = word[offset];
        if (letter === ":" || !letters.includes(letter)) break;
        if (!letters.includes(`${letter}:`)) this.given.push({ letter });
        else {
          this.given.push({ letter, value: word.slice(offset + 1) || (words[++index] ?? "") });
          break;
        }
      }
    }
  }

  /** Whether any of them was given. */
  has(letters: string): boolean {
    return this.given.some(({ letter }) => letters.includes(letter));
  }

  values(wanted: string): string[] {
    return this.given.filter(({ letter }) => letter === wanted).map(({ value }) => value!);
  }

  /** These options as words again, in their order. So are the `singles`, but only the last use of each. */
  words(letters: string, singles = ""): string[] {
    const words: string[] = [];
    for (const flag of this.given) {
      const { letter, value } = flag;
      const isLast = singles.includes(letter) &&
        flag === this.given.findLast((other) => other.letter === letter);
      if (!isLast && !letters.includes(letter)) continue;
      words.push(`-${letter}`);
      if (value !== undefined) words.push(value);
    }
    return words;
  }
}
