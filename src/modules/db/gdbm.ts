/** zsh/db/gdbm: associative arrays that are tied to database files. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { assignReference } from "../../expand/reference.ts";
import { createParameter, unsetParameter } from "../../state/assignment.ts";
import type { Association } from "../../state/association.ts";
import { fail } from "../../state/diagnostics.ts";
import { type Accessor, Attribute, type Parameter, Type } from "../../state/parameter.ts";
import { bindingOf, declaredParameter, findParameter } from "../../state/scope.ts";
import { specialArray } from "../../state/special.ts";
import { realPath } from "../../sys/files.ts";
import { gdbmErrorText, GdbmFile, libgdbm } from "../../sys/gdbm.ts";
import { bindingFailure } from "../../sys/libc.ts";
import { isIdentifier } from "../../text/identifier.ts";
import type { Module } from "../module.ts";

const BACKEND = "db/gdbm";

const ties = new Set<Tie>();

/** Nothing is kept in memory: each reference goes to the file. */
class Tie implements Accessor<Association> {
  private readonly view: Association = {
    get: (key) => this.file.fetch(key),
    set: (key, value) => this.store(key, value),
    delete: (key) => this.file.delete(key),
    keys: () => this.file.keys(),
    get size() {
      return this.keys().length;
    },
  };

  constructor(readonly parameter: Parameter, readonly path: string, private readonly file: GdbmFile) {
    ties.add(this);
  }

  get(): Association {
    return this.view;
  }

  set(table: Association): void {
    for (const key of table.keys()) this.store(key, table.get(key)!);
    // Last, so that a failure to write loses nothing.
    for (const key of this.file.keys()) if (table.get(key) === undefined) this.file.delete(key);
  }

  /** Leaves the file's contents alone, and the parameter an ordinary one. */
  unset(): void {
    if (!ties.delete(this)) return;
    this.parameter.setAccessor(undefined).setAttributes(Attribute.Special | Attribute.Removable, false);
    this.file.close();
  }

  expire(): void {
    this.unset();
  }

  private store(key: string, value: string): void {
    if (!this.file.store(key, value)) fail(`error writing database file ${this.path} (${gdbmErrorText()})`);
  }
}

const ztie: Builtin = {
  options: "d:f:r",
  minimumOperands: 1,
  run(call) {
    const backend = call.value("d") ?? call.refuse(`you must pass \`-d ${BACKEND}'`);
    const path = call.value("f") ?? call.refuse("you must pass `-f' with a filename");
    if (backend !== BACKEND) return call.error(`unsupported backend type \`${backend}'`);
    const [name] = call.operands;
    if (!isIdentifier(name, false)) return call.error(`cannot create the requested parameter ${name}`);
    // This comes first, since the name may be tied to the same file, and hold its lock.
    unsetParameter(name);
    if (declaredParameter(name)?.has(Attribute.Special)) {
      return call.error(`cannot create the requested parameter ${name}`);
    }
    const file = GdbmFile.open(path, call.has("r"));
    if (typeof file === "string") return call.error(`error opening database file ${path} (${file})`);
    const parameter = createParameter(bindingOf(name), Type.Association);
    parameter.attributes |= Attribute.Special | Attribute.Removable |
      (call.has("r") ? Attribute.Readonly : 0);
    parameter.setAccessor(new Tie(parameter, realPath(path) ?? path, file));
    return 0;
  },
};

function untie(call: Call, name: string): number {
  const parameter = findParameter(name);
  if (parameter === undefined) return call.error(`cannot untie ${name}`);
  if (!(parameter.accessor instanceof Tie)) return call.error(`not a tied gdbm hash: ${name}`);
  if (call.has("u")) parameter.setAttributes(Attribute.Readonly, false);
  unsetParameter(name);
  return 0;
}

const zuntie: Builtin = {
  options: "u",
  minimumOperands: 1,
  run: (call) => call.operands.reduce((status, name) => status | untie(call, name), 0),
};

const zgdbmpath: Builtin = {
  minimumOperands: 1,
  run(call) {
    const [name] = call.operands;
    const { accessor } = findParameter(name) ?? call.refuse(`no such parameter: ${name}`);
    if (!(accessor instanceof Tie)) return call.error(`not a tied gdbm parameter: ${name}`);
    assignReference("REPLY", accessor.path);
    return 0;
  },
};

export const gdbm: Module = {
  builtins: { ztie, zuntie, zgdbmpath },
  parameters: { zgdbm_tied: specialArray({ get: () => [...ties].map(({ parameter }) => parameter.name) }) },
  obstacle: () => bindingFailure(libgdbm),
  tearDown: () => ties.forEach((tie) => tie.unset()),
};
