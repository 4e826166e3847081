/** zsh/net/tcp: TCP connections, kept in a table of sessions. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import { ANY_ADDRESS, type Endpoint, hostNameOf, portOfService, resolveHost } from "../../sys/sockets.ts";
import type { Module } from "../module.ts";
import { closeForUser } from "../user-descriptors.ts";
import {
  acceptOn,
  checkRequestedDescriptor,
  connectToFirst,
  givenListener,
  listenOn,
} from "./connections.ts";

/** The letter for `ztcp -L`, and the arrow of the plain listing. */
const KINDS = {
  listener: { letter: "L", arrow: "-<" },
  inbound: { letter: "I", arrow: "<-" },
  outbound: { letter: "O", arrow: "->" },
  zftp: { letter: "Z", arrow: "->" },
};

export interface Session {
  readonly kind: keyof typeof KINDS;
  /** Known only for a listener. */
  readonly local?: Endpoint;
  readonly peer?: Endpoint;
}

/** By descriptor. */
export const sessions = new Map<number, Session>();

const NOWHERE: Endpoint = { address: ANY_ADDRESS, port: 0 };
const DEFAULT_PORT = 23;

const ztcp: Builtin = {
  options: "acd:flLtv",
  maximumOperands: 3,
  run(call) {
    checkRequestedDescriptor(call);
    if (call.has("c")) return closeAsAsked(call);
    if (call.operands.length === 0 && !call.hasAny("la")) return list(call);
    const report = call.has("l") ? listen(call) : call.has("a") ? accept(call) : connect(call);
    if (call.has("v")) call.writeLine(report);
    return 0;
  },
};

function portNamed(call: Call, text: string): number {
  const port = portOfService(text) ?? parseInt(text, 10);
  return port > 0 && port < 2 ** 16 ? port : call.refuse("bad service name or port number");
}

function listen(call: Call): string {
  const local = {
    address: ANY_ADDRESS,
    port: portNamed(call, call.operands.at(0) ?? call.refuse("-l requires an argument")),
  };
  const fd = listenOn(call, local);
  sessions.set(fd, { kind: "listener", local });
  return `${local.port} listener is on fd ${fd}`;
}

function accept(call: Call): string {
  const listener = givenListener(call);
  const { kind } = sessions.get(listener) ??
    call.refuse(`fd ${call.operands[0]} is not registered as a tcp connection`);
  if (kind !== "listener") call.refuse("tcp connection not a listener");
  const { fd, peer } = acceptOn(call, listener) as { fd: number; peer: Endpoint };
  sessions.set(fd, { kind: "inbound", peer });
  return `${peer.port} is on fd ${fd}`;
}

function connect(call: Call): string {
  const [host, service] = call.operands;
  const candidates = resolveHost(host, service === undefined ? DEFAULT_PORT : portNamed(call, service));
  if (candidates.length === 0) call.refuse(`host resolution failure: ${host}`);
  const { fd, peer } = connectToFirst(call, candidates);
  sessions.set(fd, { kind: "outbound", peer });
  return `${host}:${peer.port} is now on fd ${fd}`;
}

function closeAll(): void {
  for (const fd of sessions.keys()) closeForUser(fd);
  sessions.clear();
}

function closeAsAsked(call: Call): number {
  const [text] = call.operands;
  if (text === undefined) {
    closeAll();
    return 0;
  }
  const fd = parseInt(text, 10) || call.refuse(`${text} is an invalid argument to -c`);
  const { kind } = sessions.get(fd) ?? call.refuse(`fd ${text} not found in tcp table`);
  if (kind === "zftp" && !call.has("f")) {
    return call.error("use -f to force closure of a zftp control connection");
  }
  sessions.delete(fd);
  closeForUser(fd);
  return 0;
}

function list(call: Call): number {
  for (const [fd, { kind, local = NOWHERE, peer = NOWHERE }] of sessions) {
    const { letter, arrow } = KINDS[kind];
    const [here, there] = [local, peer].map((end) =>
      `${hostNameOf(end)}${call.has("L") ? " " : ":"}${end.port}`
    );
    call.writeLine(
      call.has("L")
        ? `${fd} ${letter} ${here} ${there}`
        : `${here} ${arrow} ${there} is on fd ${fd}${kind === "zftp" ? " ZFTP" : ""}`,
    );
  }
  return 0;
}

export const tcp: Module = { builtins: { ztcp }, tearDown: closeAll };
