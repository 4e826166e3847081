/** The generated lines that can meet one of the faults of zsh that docs/compatibility.md lists. */
const KNOWN_FAULTS = {
  "an empty word from inner quotes": /[-+](""|"\$a\[@\]")\}|".*[-+]\$z\}|".*\$\{.*\$\{.*@/,
  "position 0 of an empty array": /(z|\})\[(k|\([RI]\)[^\]]*)\]/,
  "(A) with padding": /\(A[lr]:|:A\)/,
  "a slice of an element of a nested array": /\][^}]*(:1|: -2)[^}]*\}/,
  "an error in a nested substitution": /\$\{.*\$\{\([^)]*(b[bq]|[qQ+-]b|[qQ+-]q[+-]|q-q)/,
  "32 bits before && or ||": /\d{10}.*(&&|\|\|)/,
  "several ^ or ~ in one pattern": /^\[\[.*(\(\^|~).*(\(\^|~)/,
};

/** The name of a fault that may be why the shells differ on `line`. */
export function knownFault(line) {
  return Object.keys(KNOWN_FAULTS).find((name) => KNOWN_FAULTS[name].test(line));
}
