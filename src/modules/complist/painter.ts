/** Choosing the colour of each match, and writing it with its codes. The results are marked as prompts are. */
import { markColours } from "../../completion/listing/formats.ts";
import { GAP, labelOf, type Section, typeMarkOf } from "../../completion/listing/layout.ts";
import type { Match } from "../../completion/matches.ts";
import { HIDDEN_END, HIDDEN_START } from "../../expand/prompt/marked-prompt.ts";
import { suffixAliases } from "../../state/aliases.ts";
import { Mode } from "../../sys/platform.ts";
import { makeVisible, textWidth } from "../../text/visible.ts";
import type { Capability, Colouring, ColourScheme } from "./colour-scheme.ts";

const FILE_TYPES: Readonly<Record<number, Capability>> = {
  [Mode.S_IFLNK]: "ln",
  [Mode.S_IFIFO]: "pi",
  [Mode.S_IFSOCK]: "so",
  [Mode.S_IFBLK]: "bd",
  [Mode.S_IFCHR]: "cd",
};

const OTHERS_WRITE = 0o002;
const EXECUTABLE = 0o111;

function capabilityForDirectory(mode: number): Capability {
  const isSticky = (mode & Mode.S_ISVTX) !== 0;
  if (mode & OTHERS_WRITE) return isSticky ? "tw" : "ow";
  return isSticky ? "st" : "di";
}

/** There is none for an ordinary file. */
function capabilityForMode(mode: number): Capability | undefined {
  const type = mode & Mode.S_IFMT;
  if (type === Mode.S_IFDIR) return capabilityForDirectory(mode);
  if (type in FILE_TYPES) return FILE_TYPES[type];
  if (mode & Mode.S_ISUID) return "su";
  if (mode & Mode.S_ISGID) return "sg";
  return mode & EXECUTABLE ? "ex" : undefined;
}

function hasSuffixAlias(name: string): boolean {
  const dot = name.lastIndexOf(".");
  return dot > 0 && suffixAliases.get(name.slice(dot + 1)) !== undefined;
}

/** Paints the matches of one group. */
export class Painter {
  private readonly group: string;
  private readonly marksTypes: boolean;
  private readonly end: string;
  private readonly spacing: string;

  constructor(private readonly scheme: ColourScheme, section: Section, private readonly isMenu: boolean) {
    this.group = section.group.name;
    this.marksTypes = section.marksTypes;
    this.end = scheme.defines("ec")
      ? HIDDEN_START + scheme.code("ec") + HIDDEN_END
      : this.start(scheme.code("no"));
    this.spacing = this.start(this.code("sp"));
  }

  /** A match with a line of its own, whose display string is shown as it is. */
  line(match: Match, isMarked: boolean): string {
    const text = labelOf(match);
    const special = this.specialCapability(match, isMarked);
    const colouring = special && this.scheme.defines(special)
      ? { code: this.code(special) }
      : this.plainColouring(text);
    return this.write(text, colouring, markColours) + this.end;
  }

  /** A match in a column. The mark covers its type character and its padding too. */
  cell(match: Match, width: number, isMarked: boolean, isLast: boolean): string {
    const text = match.kind === "all" ? labelOf(match) : match.display ?? match.text;
    const special = this.specialCapability(match, isMarked);
    const colouring = special
      ? { code: this.code(special) }
      : this.fileColouring(match) ?? this.plainColouring(text);
    const typeMark = this.marksTypes ? this.typeMark(match) : "";
    const padding = " ".repeat(Math.max(width - GAP - textWidth(makeVisible(text)) - typeMark.length, 0));
    let painted = this.write(text, colouring, makeVisible);
    if (typeMark) painted += (isMarked ? "" : this.end + this.start(this.code("tc"))) + typeMark;
    if (padding) painted += (isMarked ? "" : this.end + this.spacing) + padding;
    return painted + this.end + (isLast ? "" : this.blank(GAP));
  }

  /** The place of a match that a short column lacks. */
  vacancy(width: number): string {
    return this.blank(Math.max(width - GAP, 0));
  }

  private blank(width: number): string {
    return this.spacing + " ".repeat(width) + this.end;
  }

  private code(name: Capability): string {
    return this.scheme.code(name, this.group);
  }

  private start(code: string): string {
    return HIDDEN_START + this.scheme.code("lc") + code + this.scheme.code("rc") + HIDDEN_END;
  }

  private specialCapability(match: Match, isMarked: boolean): Capability | undefined {
    if (isMarked) return "ma";
    if (match.setting.unlisted) return "hi";
    return this.isMenu && (match.isRepeat || match.hasRepeats) ? "du" : undefined;
  }

  private plainColouring(text: string): Colouring {
    return this.scheme.byPattern(text, this.group) ?? { code: this.code("no") };
  }

  /** A file is coloured by its name, whatever is displayed for it. */
  private fileColouring({ file, text }: Match): Colouring | undefined {
    const { scheme, group } = this;
    if (!file || !scheme.coloursFiles || file.type(false) === 0) return undefined;
    const byPattern = scheme.byPattern(text, group);
    if (byPattern) return byPattern;
    const isOrphan = file.type(true) === Mode.S_IFLNK;
    const capability = isOrphan ? "or" : capabilityForMode(file.status(scheme.followsLinks)?.mode ?? 0);
    if (capability) return { code: this.code(capability) };
    return { code: scheme.byExtension(text, group) ?? this.code(hasSuffixAlias(text) ? "sa" : "fi") };
  }

  private typeMark(match: Match): string {
    const mark = typeMarkOf(match);
    return mark === "@" && this.scheme.followsLinks ? match.file!.typeMark(true).replace(/[@ ]/, "") : mark;
  }

  /** `show` makes a piece of the text fit for the screen. */
  private write(text: string, { code, spans = [] }: Colouring, show: (piece: string) => string): string {
    if (spans.length === 0) return this.start(code) + show(text);
    const edges = [...new Set([0, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
    const reset = this.start(this.scheme.code("no"));
    return this.start(code) + edges.filter((edge) => edge < text.length).map((edge, index) => {
      const innermost = spans.findLast(({ start, end }) => start <= edge && edge < end);
      const change = innermost || edge > 0 ? reset + this.start(innermost?.code ?? code) : "";
      return change + show(text.slice(edge, edges[index + 1]));
    }).join("");
  }
}
