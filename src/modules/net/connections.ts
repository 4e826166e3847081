/** What `zsocket` and `ztcp` share. Each function ends the builtin if it fails, and leaves nothing open. */
import { type Call, Refusal } from "../../builtins/builtin.ts";
import { isShellDescriptor } from "../../exec/user-descriptors.ts";
import { errorText } from "../../state/diagnostics.ts";
import { close } from "../../sys/descriptors.ts";
import { Poll } from "../../sys/platform.ts";
import { accept, type Address, connect, createSocket, listenAt } from "../../sys/sockets.ts";
import { leadingNumber } from "../../text/number.ts";
import { assignDescriptor, giveToUser } from "../user-descriptors.ts";
import { awaitEvents, despiteSignals } from "../waiting.ts";

/** Checks the descriptor that `-d` asks for, before anything is opened. */
export function checkRequestedDescriptor(call: Call): void {
  const text = call.value("d");
  if (text === undefined) return;
  const fd = leadingNumber(text);
  if (fd <= 0) call.refuse(`${text} is an invalid argument to -d`);
  if (isShellDescriptor(fd)) call.refuse(`file descriptor ${fd} is in use by the shell`);
}

/** Moves a socket to where `-d` asks, or else to `place`, and leaves its number in `REPLY`. */
function handOver(call: Call, socket: number, place: number | "high"): number {
  const target = call.has("d") ? leadingNumber(call.value("d")!) : place;
  const fd = giveToUser(socket, target);
  if (fd < 0) call.refuse(`could not duplicate socket fd to ${target}: ${errorText()}`);
  assignDescriptor("REPLY", fd);
  return fd;
}

/** A socket on which `prepare` has succeeded, or -1. */
function openSocket(call: Call, address: Address, prepare: typeof connect): number {
  const fd = createSocket(address);
  if (fd < 0) call.refuse(`socket creation failed: ${errorText()}`);
  let ready = false;
  try {
    ready = despiteSignals(() => prepare(fd, address));
  } finally {
    if (!ready) close(fd);
  }
  return ready ? fd : -1;
}

export function listenOn(call: Call, address: Address): number {
  const socket = openSocket(call, address, listenAt);
  if (socket >= 0) return handOver(call, socket, "high");
  call.refuse(
    `could not bind to ${typeof address === "string" ? address : `port ${address.port}`}: ${errorText()}`,
  );
}

export function connectToFirst<T extends Address>(
  call: Call,
  candidates: readonly T[],
): { fd: number; peer: T } {
  for (const peer of candidates) {
    const socket = openSocket(call, peer, connect);
    if (socket >= 0) return { fd: handOver(call, socket, socket), peer };
  }
  call.refuse(`connection failed: ${errorText()}`);
}

export function givenListener(call: Call): number {
  const fd = leadingNumber(call.operands.at(0) ?? call.refuse("-a requires an argument"));
  return fd > 0 ? fd : call.refuse("invalid numerical argument");
}

/** With `-t`, having nobody to accept is a silent failure. */
export function acceptOn(call: Call, listener: number): { fd: number; peer: Address } {
  if (call.has("t") && !awaitEvents([{ fd: listener, events: Poll.POLLIN }], 0)?.[0]) throw new Refusal(1);
  const { fd, peer } = despiteSignals(() => accept(listener)) ??
    call.refuse(`could not accept connection: ${errorText()}`);
  return { fd: handOver(call, fd, fd), peer };
}
