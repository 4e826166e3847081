/** The entries of `--allow-net` and `--deny-net`. */

export interface EndpointRule {
  /** In lower case; `*.example.com` takes in the hosts beneath it. Absent for any host. */
  readonly host?: string;
  /** Absent for any port. */
  readonly port?: number;
}

const SYNTAX = /^(?:\[([\da-f:.]+)\]|((?:\*\.)?[\w-]+(?:\.[\w-]+)*)\.?)?(?::(\d+))?$/;

/** Takes `host`, `host:port`, `:port` and `[IPv6]:port`. */
export function parseEndpoint(text: string): EndpointRule | undefined {
  const match = SYNTAX.exec(text.toLowerCase());
  if (match === null || Number(match[3]) > 0xffff) return undefined;
  const host = match[1] ?? match[2];
  return { host: host && canonicalHost(host), port: match[3] === undefined ? undefined : Number(match[3]) };
}

/** One spelling for each host. An IPv4 address that is wrapped in an IPv6 one is unwrapped. */
export function canonicalHost(host: string): string {
  const name = host.toLowerCase().replace(/\.$/, "");
  const address = /^[\da-f.]*:[\da-f:.]*$/.test(name) && URL.parse(`tcp://[${name}]`)?.hostname.slice(1, -1);
  const halves = /^::ffff:(\w+):(\w+)$/.exec(address || "")?.slice(1).map((half) => parseInt(half, 16));
  return halves?.flatMap((half) => [half >> 8, half & 0xff]).join(".") ?? (address || name);
}

/** The names that all reach this machine, so that to deny one is to deny them all. */
export const isThisMachine = (host: string): boolean =>
  /^(localhost|127(\.\d+){3}|0\.0\.0\.0|::1?)$/.test(host);

export const needsLookup = (host: string): boolean => host !== "localhost" && !/^[\d.]+$|:/.test(host);

/** `host` must be canonical. */
export function matchesEndpoint(rule: EndpointRule, host: string, port: number): boolean {
  if (rule.port !== undefined && rule.port !== port) return false;
  return rule.host === undefined || rule.host === host ||
    (rule.host.startsWith("*.") && `.${host}`.endsWith(rule.host.slice(1)));
}
