/** Moving files and listings between the server and the standard descriptors. */
import type { Call } from "../../builtins/builtin.ts";
import { errorText } from "../../state/diagnostics.ts";
import { writeTo } from "../../state/output.ts";
import { read } from "../../sys/descriptors.ts";
import { fstat } from "../../sys/file-status.ts";
import { despiteSignals } from "../waiting.ts";
import type { Channel } from "./channel.ts";
import type { Connection } from "./connection.ts";
import { openDataConnection } from "./data-connection.ts";
import { remoteFact } from "./files.ts";
import { callHook, type Facts, hasHook, preferences, publish } from "./parameters.ts";
import { connected, type Subcommand, type Subcommands } from "./sessions.ts";

/** The next piece; "" at the end, and `undefined` on failure. */
type Source = () => string | undefined;
/** It is given the final "" too. */
type Sink = (piece: string) => boolean;

/** The flags in the header of a block (RFC 959, section 3.4.2). */
enum Block {
  RestartMarker = 16,
  EndOfFile = 64,
}

/** Small enough to fit a block even when every byte is a newline to be doubled. */
const PIECE_SIZE = 32767;

function blocksFrom(channel: Channel): Source {
  let hasEnded = false;
  return () => {
    while (!hasEnded) {
      const header = channel.readExactly(3);
      const data = header && channel.readExactly(header.charCodeAt(1) << 8 | header.charCodeAt(2));
      if (header === undefined || data === undefined) return undefined;
      hasEnded = (header.charCodeAt(0) & Block.EndOfFile) !== 0;
      if (data !== "" && !(header.charCodeAt(0) & Block.RestartMarker)) return data;
    }
    return "";
  };
}

const asBlock = (piece: string): string =>
  String.fromCharCode(piece === "" ? Block.EndOfFile : 0, piece.length >> 8, piece.length & 0xff) + piece;

/** A carriage return that ends a piece waits to see what follows it. */
function withUnixLineEnds(source: Source): Source {
  let held = "";
  return () => {
    for (let piece = source(); piece !== undefined; piece = source()) {
      const text = held + piece;
      held = piece.endsWith("\r") ? "\r" : "";
      if (text !== held || piece === "") {
        return text.slice(0, text.length - held.length).replaceAll("\r\n", "\n");
      }
    }
  };
}

function endsOf(connection: Connection, channel: Channel, receives: boolean): [Source, Sink] {
  const { serverType, mode } = connection.settings;
  if (receives) {
    const source = mode === "B" ? blocksFrom(channel) : () => channel.read();
    return [
      serverType === "A" ? withUnixLineEnds(source) : source,
      (piece) => piece === "" || writeTo(1, piece),
    ];
  }
  return [() => despiteSignals(() => read(0, PIECE_SIZE)), (piece) => {
    const text = serverType === "A" ? piece.replaceAll("\n", "\r\n") : piece;
    return channel.write(mode === "B" ? asBlock(text) : text);
  }];
}

function copy(call: Call, [source, sink]: [Source, Sink], onPiece?: (size: number) => void): boolean {
  for (;;) {
    const piece = source();
    if (piece === undefined || !sink(piece)) {
      call.error(`${piece === undefined ? "read" : "write"} failed: ${errorText()}`);
      return false;
    }
    if (piece === "") return true;
    onPiece?.(piece.length);
  }
}

/** However `move` ends, the server's last word on the transfer is read, so that the connection stays usable. */
function conclude(connection: Connection, channel: Channel, move: () => boolean): boolean {
  let isComplete = false;
  try {
    isComplete = move();
  } finally {
    channel.close();
    if (!isComplete) connection.abort();
  }
  return isComplete && connection.nextReply().isPositive;
}

function listing(command: "LIST" | "NLST"): Subcommand {
  return connected([0, Infinity], (connection, call) => {
    connection.useType("A");
    const channel = openDataConnection(connection, call, [command, ...call.operands])?.channel;
    return channel !== undefined &&
      conclude(connection, channel, () => copy(call, endsOf(connection, channel, true)));
  });
}

type Command = "RETR" | "STOR" | "APPE";

function expectedSize(connection: Connection, command: Command, path: string): number | undefined {
  if (command !== "RETR") return fstat(0)?.size || undefined;
  const size = preferences.dumb() ? undefined : remoteFact(connection, "SIZE", path);
  return typeof size === "string" && parseInt(size, 10) || undefined;
}

function reportProgress(facts: Facts): void {
  if (!hasHook("zftp_progress")) return;
  publish(facts);
  callHook("zftp_progress");
}

function transferFile(
  connection: Connection,
  call: Call,
  command: Command,
  path: string,
  restart?: string,
): boolean {
  const direction = command === "RETR" ? "G" : "P";
  const size = hasHook("zftp_progress") ? expectedSize(connection, command, path) : undefined;
  connection.useType();
  const data = openDataConnection(connection, call, [command, path], restart);
  if (data === undefined) return false;
  const announcedSize = Number(/(\d+) *bytes/.exec(data.announcement)?.[1]) || undefined;
  let count = parseInt(restart ?? "", 10) || 0;
  try {
    const succeeded = conclude(connection, data.channel, () => {
      reportProgress({ FILE: path, TRANSFER: direction, SIZE: size ?? announcedSize, COUNT: 0 });
      const ends = endsOf(connection, data.channel, direction === "G");
      return copy(call, ends, (length) => reportProgress({ COUNT: count += length }));
    });
    reportProgress({ TRANSFER: `${direction}F` });
    return succeeded;
  } finally {
    publish({ FILE: undefined, TRANSFER: undefined, SIZE: undefined, COUNT: undefined });
  }
}

const wholeFiles = (command: Command): Subcommand =>
  connected(
    [1, Infinity],
    (connection, call) =>
      call.operands.map((path) => transferFile(connection, call, command, path)).every(Boolean),
  );

const restOfFile = (command: Command): Subcommand =>
  connected(
    [2, 2],
    (connection, call) => transferFile(connection, call, command, call.operands[0], call.operands[1]),
  );

export const transferSubcommands: Subcommands = {
  dir: listing("LIST"),
  ls: listing("NLST"),
  get: wholeFiles("RETR"),
  put: wholeFiles("STOR"),
  append: wholeFiles("APPE"),
  getat: restOfFile("RETR"),
  putat: restOfFile("STOR"),
  appendat: restOfFile("APPE"),
};
