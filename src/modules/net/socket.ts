/** zsh/net/socket: stream connections in the Unix domain. */
import type { Builtin, Call } from "../../builtins/builtin.ts";
import type { Module } from "../module.ts";
import {
  acceptOn,
  checkRequestedDescriptor,
  connectToFirst,
  givenListener,
  listenOn,
} from "./connections.ts";

/** Returns what `-v` says of it. */
function openAsAsked(call: Call): string {
  if (call.has("l")) {
    const path = call.operands.at(0) ?? call.refuse("-l requires an argument");
    return `${path} listener is on fd ${listenOn(call, path)}`;
  }
  if (call.has("a")) {
    const { fd, peer } = acceptOn(call, givenListener(call));
    return `new connection from ${typeof peer === "string" ? peer : peer.address} is on fd ${fd}`;
  }
  const path = call.operands.at(0) ?? call.refuse("zsocket requires an argument");
  return `${path} is now on fd ${connectToFirst(call, [path]).fd}`;
}

const zsocket: Builtin = {
  options: "ad:ltv",
  maximumOperands: 3,
  run(call) {
    checkRequestedDescriptor(call);
    const report = openAsAsked(call);
    if (call.has("v")) call.writeLine(report);
    return 0;
  },
};

export const socket: Module = { builtins: { zsocket } };
