/** Puts a shell under its permission flags. A shell that has none never loads this folder. */
import { finalSteps } from "../../exec/exit.ts";
import { replacementSteps } from "../../exec/programs.ts";
import { setScalar, unsetParameter } from "../../state/assignment.ts";
import { DEFAULT_PATH } from "../../state/commands.ts";
import { warn } from "../../state/diagnostics.ts";
import { installGuard } from "../../sys/gate.ts";
import { eraseEnvironment, nameOfEntry } from "../../sys/permissions/environment.ts";
import { PolicyGuard } from "../../sys/permissions/guard.ts";
import { Policy } from "../../sys/permissions/policy.ts";
import { limitedByRuntime, runtimeGrants } from "../../sys/permissions/runtime-grants.ts";
import { parsePermissionFlags, UNCONFINED_FLAG } from "./flags.ts";
import { Report, watchVariable } from "./report.ts";
import { Wording } from "./wording.ts";

/** The shell would make these up from the password database. */
const DERIVED_VARIABLES = ["HOME", "LOGNAME"];

export class Sandbox {
  /** What the shell may inherit. */
  readonly environment: readonly string[];
  private readonly policy: Policy;
  private readonly searchPath: string | undefined;
  private readonly runtimeLimits = limitedByRuntime();
  private readonly report: Report | undefined;
  private readonly guard: PolicyGuard | undefined;

  constructor(words: readonly string[], environment: readonly string[], script: string | undefined) {
    const { scopes, reports, allowsUnconfined } = parsePermissionFlags(words);
    this.searchPath = environment.find((entry) => entry.startsWith("PATH="))?.slice(5);
    const folders = [...this.searchPath?.split(":") ?? [], ...DEFAULT_PATH].filter((folder) =>
      folder[0] === "/"
    );
    const policy = this.policy = new Policy(scopes, [...new Set(folders)]);
    this.environment = environment.filter((entry) => this.grantsVariable(nameOfEntry(entry)));
    if (policy.isUnlimited && !reports && this.runtimeLimits.length === 0) return;

    eraseEnvironment((name) => this.grantsVariable(name));
    const wording = new Wording(policy);
    const report = this.report = reports ? new Report(wording) : undefined;
    this.guard = new PolicyGuard(policy, {
      script,
      allowsUnconfined,
      explain: (refusal) => warn(wording.refusal(refusal)),
      explainUnconfined: (program, cause) =>
        warn(
          `cannot confine ${program}: ${cause}; to start it all the same, run again with ${UNCONFINED_FLAG}`,
        ),
      observe: report && ((access) => report.note(access)),
    });
  }

  /** The report must come after the last command, which so cannot replace the shell. */
  get outlivesCommands(): boolean {
    return this.report !== undefined;
  }

  /** Call it once the parameters exist, and before any code of the user's runs. */
  close(): void {
    const { guard, report } = this;
    if (guard === undefined) return;
    for (const name of DERIVED_VARIABLES) if (!this.grantsVariable(name)) unsetParameter(name);
    // Allowed programs can always be found, though they do not inherit the path.
    const keepsPath = !this.grantsVariable("PATH") && this.policy.judgeVariable("PATH") !== "denied";
    if (keepsPath && this.searchPath !== undefined) setScalar("PATH", this.searchPath);
    installGuard(guard);
    if (report === undefined) return;
    for (const name of this.environment.map(nameOfEntry)) {
      watchVariable(name, () => guard.observe({ permission: "env", target: name }));
    }
    finalSteps.push(() => report.print());
    replacementSteps.push((path) => {
      report.note({ permission: "run", target: path });
      report.print();
    });
  }

  /** The start-up files have run. */
  beginScript(): void {
    this.report?.start();
  }

  private grantsVariable(name: string): boolean {
    return this.policy.judgeVariable(name) === "granted" &&
      (!this.runtimeLimits.includes("env") || runtimeGrants("env", name));
  }
}
