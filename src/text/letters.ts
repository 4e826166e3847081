/** Sets of flags or options, as strings of a few letters. On those a loop is quicker than `includes`. */

export function holdsLetter(letters: string, letter: string): boolean {
  const code = letter.charCodeAt(0);
  for (let index = 0; index < letters.length; index++) if (letters.charCodeAt(index) === code) return true;
  return false;
}

export function shareLetter(some: string, others: string): boolean {
  for (let index = 0; index < some.length; index++) if (holdsLetter(others, some[index])) return true;
  return false;
}
