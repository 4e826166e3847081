/** The resource limits of this process. */
import { bind, checked } from "./libc.ts";

export interface Limit {
  readonly soft: bigint;
  readonly hard: bigint;
}

export const UNLIMITED = 0xffff_ffff_ffff_ffffn;

const libc = bind({
  getrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  setrlimit: { parameters: ["i32", "buffer"], result: "i32" },
});

export function getLimit(resource: number): Limit | undefined {
  const words = new BigUint64Array(2);
  return checked(libc().getrlimit(resource, words)) < 0 ? undefined : { soft: words[0], hard: words[1] };
}

export function setLimit(resource: number, { soft, hard }: Limit): boolean {
  return checked(libc().setrlimit(resource, BigUint64Array.of(soft, hard))) === 0;
}
