/** Deno's own permissions, which count when the shell runs from source although FFI could bypass them. */
import { toBytes } from "../bytes.ts";
import { executable } from "../executable.ts";
import type { Permission } from "../gate.ts";

const TARGET_FIELDS = { read: "path", write: "path", run: "command", net: "host", env: "variable" } as const;

function query(permission: Permission, target?: string): Deno.PermissionStatus {
  const descriptor = { name: permission, [TARGET_FIELDS[permission]]: target };
  return Deno.permissions.querySync(descriptor as Deno.PermissionDescriptor);
}

/** The permissions that Deno has not granted whole. */
export function limitedByRuntime(): Permission[] {
  if (executable !== undefined) return [];
  return (Object.keys(TARGET_FIELDS) as Permission[]).filter((permission) => {
    const { state, partial } = query(permission);
    return state !== "granted" || partial;
  });
}

/** With `whole`, nothing beneath `target` may be denied either. */
export function runtimeGrants(permission: Permission, target: string, whole = false): boolean {
  try {
    const { state, partial } = query(permission, new TextDecoder().decode(toBytes(target)));
    return state === "granted" && !(whole && partial);
  } catch {
    // Deno throws on a name that it cannot parse.
    return false;
  }
}
