/** A word that serves as a pattern. */
import { type Code, js, Variable } from "../codegen/code.ts";
import { inlined } from "../codegen/inlining.ts";
import { compilePattern, type Pattern, patternSyntaxVersion } from "../pattern/pattern.ts";
import { type Alternatives, matchCode } from "../pattern/wildcard-code.ts";
import type { TextSource } from "./substitutions.ts";

/** The pattern is compiled again only when its text, or the syntax of patterns, has changed. */
export class PatternSource {
  private text: string | undefined = undefined;
  private version = 0;
  private pattern: Pattern | undefined = undefined;

  /** `source` gives a marked string. `extended` turns on EXTENDED_GLOB for it. */
  constructor(
    private readonly source: TextSource,
    private readonly extended = false,
    private readonly errorStatus = 1,
  ) {}

  get(): Pattern {
    return this.patternFor(this.source());
  }

  /**
   * Code that uses the pattern. If the last one amounted to text and stars, `simple` may give code for
   * that, which runs for as long as the pattern stays the same.
   */
  code(general: (pattern: Code) => Code, simple: (alternatives: Alternatives) => Code | undefined): Code {
    const known = this.pattern?.alternatives(), special = known && simple(known), text = new Variable();
    if (special === undefined) return general(js`${this}.patternFor(${inlined(this.source)})`);
    return js`((${text} = ${
      inlined(this.source)
    }) === ${this.text} && ${patternSyntaxVersion}() === ${this.version}
      ? ${special} : ${general(js`${this}.patternFor(${text})`)})`;
  }

  /** Code for whether all of `text` matches. */
  matchCode(text: Variable): Code {
    return this.code((pattern) => js`${pattern}.matches(${text})`, (known) => matchCode(known, text));
  }

  private patternFor(text: string): Pattern {
    if (text !== this.text || this.version !== patternSyntaxVersion()) {
      this.pattern = compilePattern(text, this.extended ? { extended: true } : undefined, this.errorStatus);
      this.text = text;
      this.version = patternSyntaxVersion();
    }
    return this.pattern!;
  }
}
