/** `_setup`: the styles that say how the matches of a tag are listed and inserted. */
import { type Collection, collection } from "../../../completion/collection.ts";
import { compstate } from "../../../completion/specials.ts";
import { setArray, setScalar } from "../../../state/assignment.ts";
import { requireModule } from "../../loader.ts";
import { append, text, type Words } from "./shell.ts";
import { Styles } from "./styles.ts";

/** What the styles have asked for so far in one completion. */
export class Wishes {
  /** Values of `compstate` for the tags whose styles are silent. */
  readonly defaults = new Map(compstate);
  ambiguityColour = "";
  private defaultMenu: Words = [];
  private tagMenus: Words = [];
  /** The menu style of a tag counts only if matches are added after it. */
  private pending: { readonly menu: Words; readonly count: number } | undefined;

  /** The values of the menu style, the weightiest first. */
  get menu(): Words {
    this.settlePending();
    return this.tagMenus.concat(this.defaultMenu);
  }

  noteMenu(tag: string, menu: Words | undefined): void {
    this.settlePending();
    if (tag === "default") this.defaultMenu = menu ?? [];
    else this.pending = menu && { menu, count: collection().count };
  }

  private settlePending(): void {
    const { pending } = this;
    if (pending && collection().count > pending.count) this.tagMenus = pending.menu.concat(this.tagMenus);
    this.pending = undefined;
  }
}

const wishes = new WeakMap<Collection, Wishes>();

export function freshWishes(): Wishes {
  const fresh = new Wishes();
  wishes.set(collection(), fresh);
  return fresh;
}

const requireComplist = (): boolean => requireModule("zsh/complist");

function applyColours(styles: Styles, tag: string, group: string): void {
  const colours = styles.list("list-colors");
  if (colours === undefined) return;
  requireComplist();
  if (tag === "default") return void setArray("_comp_colors", colours.length > 0 ? [...colours] : [""]);
  const namesGroup = (colour: string): boolean => /^\(.*\)/s.test(colour);
  const own = colours.filter((colour) => colour !== "" && !namesGroup(colour));
  append("_comp_colors", own.map((colour) => `(${group})${colour}`).concat(colours.filter(namesGroup)));
}

const UNDERLINE = "4";

function applyAmbiguityColour(styles: Styles, wishes: Wishes): void {
  const value = styles.text("show-ambiguity");
  if (value === undefined) return;
  requireComplist();
  if (["yes", "true", "on"].includes(value)) wishes.ambiguityColour = UNDERLINE;
  else wishes.ambiguityColour = ["no", "false", "off"].includes(value) ? "" : value;
}

function setListFlag(flag: string, choice: boolean | undefined, { defaults }: Wishes): void {
  const list = compstate.get("list") ?? "";
  const others = list.includes(flag) ? list.split(" ").filter((word) => word !== flag).join(" ") : list;
  const isWanted = choice ?? defaults.get("list")?.includes(flag);
  compstate.set("list", others.trimStart() + (isWanted ? ` ${flag}` : ""));
}

function setKey(key: string, value: string, choice: boolean | undefined, { defaults }: Wishes): void {
  if (choice === undefined) compstate.set(key, defaults.get(key) ?? "");
  else compstate.set(key, choice ? value : "");
}

/** The lowest threshold of all the tags holds. */
function applyForceList(styles: Styles): void {
  const earlier = text("_comp_force_list");
  const value = earlier === "always" ? undefined : styles.text("force-list");
  if (value === undefined) return;
  const isLower = /^\d+$/.test(value) && (earlier === "" || Number(value) < Number(earlier));
  if (value === "always" || isLower) setScalar("_comp_force_list", value);
}

const COMPLIST_PARAMETERS = {
  "list-prompt": "LISTPROMPT",
  "select-prompt": "MENUPROMPT",
  "select-scroll": "MENUSCROLL",
};

/** What the `default` tag says is the fallback for every other. */
function applyDefaults(styles: Styles, { defaults }: Wishes): void {
  for (const key of ["list", "last_prompt", "exact"]) defaults.set(key, compstate.get(key)!);
  for (const [style, name] of Object.entries(COMPLIST_PARAMETERS)) {
    const value = styles.text(style);
    if (value === undefined) continue;
    requireComplist();
    setScalar(name, value);
  }
}

export function setup([tag = "", group]: Words): boolean {
  const styles = new Styles(tag);
  const current = wishes.get(collection()) ?? freshWishes();
  applyColours(styles, tag, group || tag);
  applyAmbiguityColour(styles, current);
  setListFlag("packed", styles.test("list-packed"), current);
  setListFlag("rows", styles.test("list-rows-first"), current);
  setKey("last_prompt", "yes", styles.test("last-prompt"), current);
  setKey("exact", "accept", styles.test("accept-exact"), current);
  current.noteMenu(tag, styles.list("menu"));
  applyForceList(styles);
  if (tag === "default") applyDefaults(styles, current);
  return true;
}
