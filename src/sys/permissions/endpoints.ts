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
  return { host: match[1] ?? match[2], port: match[3] === undefined ? undefined : Number(match[3]) };
}

/** The names that all reach this machine, so that to deny one is to deny them all. */
export const isThisMachine = (host: string): boolean =>
  /^(localhost|127(\.\d+){3}|0\.0\.0\.0|::1)$/.test(host);

export const needsLookup = (host: string): boolean => host !== "localhost" && !/^[\d.]+$|:/.test(host);

export function matchesEndpoint(rule: EndpointRule, host: string, port: number): boolean {
  if (rule.port !== undefined && rule.port !== port) return false;
  const name = host.toLowerCase().replace(/\.$/, "");
  return rule.host === undefined || rule.host === name ||
    (rule.host.startsWith("*.") && `.${name}`.endsWith(rule.host.slice(1)));
}
