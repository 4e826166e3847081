/** `_description`: the options for `compadd` that the styles of a tag call for. */
import { assignReference } from "../../../expand/reference.ts";
import { setArray } from "../../../state/assignment.ts";
import { append, elements, local, run, text, type Words } from "./shell.ts";
import { FALSE_WORDS, Styles, TRUE_WORDS } from "./styles.ts";

/** How many of the first words are among `-1`, `-2`, `-V`, `-J` and `-x`. */
export function groupFlagCount(words: Words): number {
  let count = 0;
  while (count < words.length && /^-[12VJx]+$/.test(words[count])) count++;
  return count;
}

function matcherOptions(styles: Styles): string[] {
  const options: string[] = [];
  for (const matcher of [styles.text("matcher"), text("_matcher")]) if (matcher) options.push("-M", matcher);
  return options;
}

function orderOptions(styles: Styles, flags: string): string[] {
  const values = styles.list("sort") ?? new Styles().list("sort") ?? [];
  const order = values.join(",");
  const isUnsorted = FALSE_WORDS.includes(order) ||
    (flags.includes("V") && !/match|numeric|reverse/.test(order));
  if (isUnsorted) return ["-o", "nosort"];
  return order === "" || order === "menu" || TRUE_WORDS.includes(order) ? [] : ["-o", order];
}

function addFakes(fakes: Words | undefined, options: Words): void {
  if (fakes === undefined) return;
  local("__fakes", [...fakes]);
  run(["_compsys_add_fakes", "__fakes", ...options]);
}

/** Fills `$_comp_ignore`, and returns the option that names it if it has any patterns. */
function ignoreOptions(styles: Styles): string[] {
  const ignores = text("_comp_no_ignore") === "";
  setArray("_comp_ignore", ignores ? styles.list("ignored-patterns")?.slice() ?? [] : []);
  const onLine = ignores ? styles.text("ignore-line") : undefined;
  if (onLine !== undefined) run(["_compsys_ignore_line", onLine]);
  return elements("_comp_ignore").length > 0 ? ["-F", "_comp_ignore"] : [];
}

function formatHeading(format: string, description: string, escapes: Words): string {
  local("__heading");
  run(["_compsys_format_heading", "__heading", format, description, ...escapes]);
  return text("__heading");
}

export function description(args: Words): boolean {
  const count = groupFlagCount(args);
  const flags = args.slice(0, count).join("");
  const [tag = "", name = "", given = ""] = args.slice(count);
  const heading = given.replace(/^[\t-\r ]+|[\t-\r ]+$/g, "");
  if (heading !== "") append("_lastdescr", [heading]);

  const styles = new Styles(tag);
  const groupName = styles.text("group-name");
  const group = groupName === undefined ? "-default-" : groupName || tag;
  run(["_setup", tag, group]);

  const format = styles.text("format") ?? new Styles("descriptions").text("format");
  const hidden = styles.text("hidden") ?? "";
  const options = hidden === "all" || TRUE_WORDS.includes(hidden) ? ["-n"] : [];
  options.push(...matcherOptions(styles), ...orderOptions(styles, flags));
  if (flags.includes("1")) options.push("-1");
  if (flags.includes("2")) options.push("-2");
  options.push("-J", group);
  if (format && heading !== "" && hidden !== "all") {
    options.push(flags.includes("x") ? "-x" : "-X", formatHeading(format, heading, args.slice(count + 3)));
  }

  addFakes(styles.list("fake-always"), options);
  options.unshift(...ignoreOptions(styles));
  addFakes(styles.list("fake"), options);
  assignReference(name, options);
  return true;
}
