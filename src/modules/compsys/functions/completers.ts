/** Trying the completers in turn. */
import { setNumber, setScalar } from "../../../state/assignment.ts";
import { getNumber } from "../../../state/values.ts";
import { local, run, text, type Words } from "./shell.ts";
import { Styles, withCompleter } from "./styles.ts";

/** An entry of the completer style is `function[:name]`. A name that starts with `-` extends the function's. */
function parseEntry(entry: string): { handler: string; name: string } {
  const [handler] = entry.split(":", 1);
  const [usual, given] = [handler.replace(/^_/, "").replaceAll("_", "-"), entry.slice(handler.length + 1)];
  return { handler, name: given === "" || given[0] === "-" ? usual + given : given };
}

function tryMatchers(handler: string, specifications: Words): boolean {
  local("_matchers", [...specifications]);
  setScalar("_matcher", "");
  return specifications.some((specification, index) => {
    setNumber("_matcher_num", index + 1);
    setScalar(
      "_matcher",
      specification[0] === "+" ? `${text("_matcher")} ${specification.slice(1)}` : specification,
    );
    setScalar("_comp_mesg", "");
    return run([handler]);
  });
}

/** Calls each once for each entry of the matcher-list style, until one succeeds. */
export function tryCompleters(entries: Words): boolean {
  let [isFound, wasAnnounced] = [false, false];
  for (const entry of entries) {
    const { handler, name } = parseEntry(entry);
    setNumber("_completer_num", (getNumber("_completer_num") ?? 0) + 1);
    setScalar("_completer", name);
    setScalar("curcontext", withCompleter(name));
    const styles = new Styles();
    if (styles.test("show-completer")) {
      run(["zle", "-R", `Trying completion for :completion:${text("curcontext")}`]);
      wasAnnounced = true;
    }
    const specifications = styles.list("matcher-list");
    isFound = tryMatchers(handler, specifications?.length ? specifications : [""]);
    // A message is an answer too: later completers would only bury it.
    if (isFound || text("_comp_mesg") !== "") break;
  }
  if (wasAnnounced) run(["zle", "-R", ""]);
  return isFound;
}
