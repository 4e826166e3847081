/** File names as text. */

/** What follows the last slash. */
export function lastComponent(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
