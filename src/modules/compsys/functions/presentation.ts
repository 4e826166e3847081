/** Once the completers have run: whether there is a menu, a list or a warning, and in which colours. */
import { collection } from "../../../completion/collection.ts";
import { compstateView } from "../../../completion/compstate.ts";
import { compstate } from "../../../completion/specials.ts";
import { setScalar, unsetParameter } from "../../../state/assignment.ts";
import { getNumber } from "../../../state/values.ts";
import { quote } from "../../../text/quote.ts";
import { requireModule } from "../../loader.ts";
import type { Wishes } from "./setup.ts";
import { elements, local, run, text, type Words } from "./shell.ts";
import { FALSE_WORDS, TRUE_WORDS, withCompleter } from "./styles.ts";

export const keepsOldList = (): boolean => compstate.get("old_list") === "keep";

const insertion = (): string => compstate.get("insert") ?? "";

function isTooLong(): boolean {
  const rows = Number(compstateView.get("list_lines")) + (getNumber("BUFFERLINES") ?? 0) + 1;
  return rows > (getNumber("LINES") ?? 0);
}

/** The menu style. A value is a word, perhaps with a condition, as in `select=long` or `yes=5`. */
class MenuStyle {
  private readonly isTooLong: boolean;

  constructor(private readonly values: Words, private readonly count: number) {
    this.isTooLong = values.some((value) => value.includes("=long")) && isTooLong();
  }

  /** Whether a list that was asked for, and does not fit, is to become a menu. */
  get takesOverList(): boolean {
    return this.isTooLong && (compstate.get("list") ?? "").split(" ").includes("list") &&
      [...TRUE_WORDS, "select"].some((word) => this.values.includes(`${word}=long-list`));
  }

  /** The value for `compstate[insert]`, by the first of the style's that applies. */
  get insertion(): string {
    for (const value of this.values) {
      const [word, condition] = value.split("=");
      const holds = condition === undefined || (/^\d+$/.test(condition) && this.count >= Number(condition));
      if (TRUE_WORDS.includes(word) && (holds || (condition.startsWith("long") && this.isTooLong))) {
        return "menu";
      }
      if (FALSE_WORDS.includes(word) && holds) return "unambiguous";
      if (word.startsWith("auto")) {
        return insertion().endsWith("unambiguous") ? "automenu-unambiguous" : insertion();
      }
    }
    return insertion();
  }

  /** The least number of matches for menu selection, if it is wanted. */
  get threshold(): number | undefined {
    const { values, isTooLong } = this;
    if (values.includes("no-select")) return undefined;
    if (values.some((value) => value === "select" || (isTooLong && value.startsWith("select=long")))) {
      return 0;
    }
    const numbers = values.flatMap((value) => /^select=(\d+)$/.exec(value)?.[1] ?? []).map(Number);
    return numbers.length > 0 ? Math.min(...numbers) : undefined;
  }

  get mode(): string | undefined {
    const mode = this.values.find((value) => value === "interactive" || value.startsWith("search"));
    return mode?.startsWith("search") && mode !== "search-backward" ? "search-forward" : mode;
  }
}

function chooseMenu(count: number, wishes: Wishes): void {
  const style = new MenuStyle(wishes.menu, count);
  const isUntouched = insertion() !== "" && insertion() === wishes.defaults.get("insert");
  if (style.takesOverList) compstate.set("insert", "menu");
  else if (isUntouched) compstate.set("insert", style.insertion);
  if (!insertion().includes("menu")) return;
  unsetParameter("MENUSELECT");
  unsetParameter("MENUMODE");
  const { threshold, mode } = style;
  if (threshold === undefined) return;
  requireModule("zsh/complist");
  setScalar("MENUSELECT", `${threshold}`);
  if (mode !== undefined) setScalar("MENUMODE", mode);
}

/** `count` is the number of matches. It declares a local, so it needs a scope of its own. */
export function present(count: number, wishes: Wishes): void {
  local("curcontext", withCompleter(""));
  if (keepsOldList() || count > 1) chooseMenu(count, wishes);
  else if (count === 0 && text("_comp_mesg") !== "") compstate.set("insert", "").set("list", "list force");
  else if (count === 0 && elements("_lastdescr").length > 0) run(["_compsys_warn_no_matches"]);

  const least = text("_comp_force_list");
  if (least === "always" || (least !== "" && count >= Number(least))) {
    compstate.set("list", `${(compstate.get("list") ?? "").replaceAll("messages", "")} force`);
  }
}

/** The rule for `ZLS_COLORS` that marks the first character at which the matches differ. */
function ambiguityRule(colour: string): string[] {
  const unambiguous = colour === "" ? undefined : collection().unambiguous();
  // The list shows only the last part of a path.
  const common = unambiguous?.text.slice(0, unambiguous.cursor).split("/").at(-1);
  return common ? [`=(#bi)${quote(common, "pattern").replace(/[=:]/g, "?")}(?)*==${colour}`] : [];
}

/** Hands the colours to `zsh/complist`, which draws the list after the widget has returned. */
export function exportColours({ ambiguityColour }: Wishes): void {
  if (keepsOldList()) return;
  const colours = ambiguityRule(ambiguityColour).concat(elements("_comp_colors"));
  if (colours.length > 0) return void setScalar("ZLS_COLORS", colours.join(":"));
  unsetParameter("ZLS_COLORS");
  unsetParameter("ZLS_COLOURS");
}
