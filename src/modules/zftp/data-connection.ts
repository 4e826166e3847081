/** Setting up the connection that carries a file or a listing. */
import type { Call } from "../../builtins/builtin.ts";
import { errorText } from "../../state/diagnostics.ts";
import { isVersion6, localEndpoint } from "../../sys/sockets.ts";
import { Channel } from "./channel.ts";
import type { Connection } from "./connection.ts";
import { preferences } from "./parameters.ts";

function passivePort(text: string): number {
  const [, high, low] = /\d+,\d+,\d+,\d+,(\d+),(\d+)/.exec(text) ?? [];
  return high === undefined ? Number(/\((.)\1\1(\d+)\1\)/.exec(text)?.[2]) : Number(high) * 256 + Number(low);
}

/**
 * The address in the server's reply is passed over: behind a router it is often wrong, and a hostile
 * server could name a third machine.
 */
function connectPassively(connection: Connection, call: Call): Channel | "unsupported" | undefined {
  const command = isVersion6(connection.peer) ? "EPSV" : "PASV";
  if (connection.unsupported.has(command)) return "unsupported";
  const { isPositive, isUnsupported, text } = connection.ask(command);
  if (isUnsupported) connection.unsupported.add(command);
  if (!isPositive) return isUnsupported ? "unsupported" : undefined;
  const port = passivePort(text);
  if (!(port > 0 && port < 2 ** 16)) return void call.error(`bad response to ${command}: ${text}`);
  return Channel.connectedTo({ ...connection.peer, port }) ??
    void call.error(`connect failed: ${errorText()}`);
}

function listenForServer(connection: Connection, call: Call): Channel | undefined {
  if (!preferences.sendport()) return void call.error("only sendport mode available for data");
  const listener = Channel.listeningAt({ ...connection.local, port: 0 });
  if (listener === undefined) return void call.error(`failure on data socket: ${errorText()}`);
  const { address, port } = localEndpoint(listener.fd);
  const reply = isVersion6(connection.local)
    ? connection.ask("EPRT", `|2|${address}|${port}|`)
    : connection.ask("PORT", [...address.split("."), port >> 8, port & 0xff].join(","));
  if (reply.isPositive) return listener;
  listener.close();
  return void call.error("port command failed");
}

export interface DataConnection {
  readonly channel: Channel;
  /** What the server said as it began. */
  readonly announcement: string;
}

/** Has the server start on `command`, from the byte `restart` if that is given. The caller closes the channel. */
export function openDataConnection(
  connection: Connection,
  call: Call,
  command: readonly string[],
  restart?: string,
): DataConnection | undefined {
  if (!preferences.passive() && !preferences.sendport()) {
    call.refuse("Must set preference S or P to transfer data");
  }
  const passive = preferences.passive() ? connectPassively(connection, call) : "unsupported";
  const first = passive === "unsupported" ? listenForServer(connection, call) : passive;
  let channel: Channel | undefined;
  try {
    if (first === undefined || (restart !== undefined && !connection.ask("REST", restart).wantsMore)) {
      return undefined;
    }
    const { isPositive, text } = connection.ask(...command);
    if (!isPositive) return undefined;
    channel = first === passive ? first : first.accept();
    if (channel !== undefined) return { channel, announcement: text };
    call.error(`unable to accept data: ${errorText()}`);
    return void connection.abort();
  } finally {
    if (channel !== first) first?.close();
  }
}
