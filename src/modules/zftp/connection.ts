/** The control connection to a server. */
import { errorText, warn } from "../../state/diagnostics.ts";
import { close, createMemoryFile, makePrivate, read, seek, write } from "../../sys/descriptors.ts";
import { Seek } from "../../sys/platform.ts";
import { type Endpoint, localEndpoint } from "../../sys/sockets.ts";
import { sessions as tcpSessions } from "../net/tcp.ts";
import { type Channel, timedOut } from "./channel.ts";
import { publish } from "./parameters.ts";
import { readReply, Reply, TELNET } from "./replies.ts";

export type TransferType = "A" | "I";

/** What a subshell may change, and the other shells must then know. */
interface Settings {
  type: TransferType;
  /** The type that the server was last told. */
  serverType: TransferType;
  mode: "S" | "B";
  isClosed: boolean;
}

const DELAY_EXPECTED = 120;
const CLOSING = 421;

export class Connection {
  /** The commands that the server has turned out to lack. */
  readonly unsupported = new Set<string>();
  readonly local: Endpoint;
  isOpen = true;
  private isQuitting = false;
  /** A file, since forked shells share it. */
  private readonly settingsFile = makePrivate(createMemoryFile(""));

  constructor(
    private readonly channel: Channel,
    readonly peer: Endpoint,
    private readonly onClose: () => void,
  ) {
    this.local = localEndpoint(channel.fd);
    this.save({ type: "A", serverType: "A", mode: "S", isClosed: false });
    tcpSessions.set(channel.fd, { kind: "zftp", local: this.local, peer });
  }

  get settings(): Settings {
    seek(this.settingsFile, 0, Seek.SEEK_SET);
    const [type, serverType, mode, state] = (this.isOpen && read(this.settingsFile)) || "AAS-";
    return { type, serverType, mode, isClosed: state === "-" } as Settings;
  }

  change(changes: Partial<Settings>): void {
    if (this.isOpen) this.save({ ...this.settings, ...changes });
  }

  private save({ type, serverType, mode, isClosed }: Settings): void {
    seek(this.settingsFile, 0, Seek.SEEK_SET);
    write(this.settingsFile, type + serverType + mode + (isClosed ? "-" : "+"));
  }

  /** Sends a command and returns its reply. */
  ask(...words: readonly string[]): Reply {
    if (!this.isOpen) return new Reply();
    const line = words.join(" ");
    // The rest would be taken for another command.
    if (/[\r\n]/.test(line)) warn("a line break cannot be sent to the server", "zftp");
    else if (this.channel.write(`${line}\r\n`)) return this.nextReply();
    else this.lose(`failure sending control message: ${errorText()}`);
    return new Reply();
  }

  nextReply(): Reply {
    if (!this.isOpen) return new Reply();
    let reply: Reply | undefined;
    try {
      reply = readReply(this.channel);
    } catch (thrown) {
      // With a reply unread, every later one would be taken for that of another command.
      this.drop();
      throw thrown;
    }
    if (reply === undefined && timedOut()) this.lose("timeout getting response");
    else if (!reply?.code) this.lose("remote server has closed connection");
    else publish({ CODE: reply.line.slice(0, 3), REPLY: reply.line });
    if (reply?.code === CLOSING) this.lose("remote server has closed connection");
    if (reply?.code !== DELAY_EXPECTED) return reply ?? new Reply();
    warn(`delay expected, waiting: ${reply.text}`, "zftp");
    return this.nextReply();
  }

  /** Tells the server the type, if it has another. */
  useType(type = this.settings.type): void {
    if (type !== this.settings.serverType && this.ask("TYPE", type).isPositive) {
      this.change({ serverType: type });
    }
  }

  /** Stops a transfer. The server answers both for that and for the abort. */
  abort(): void {
    this.channel.write(TELNET.command + TELNET.interrupt + TELNET.command);
    this.channel.write(TELNET.dataMark, true);
    this.ask("ABOR");
    this.nextReply();
  }

  /** Notices that the server has hung up, or that a subshell or `ztcp -cf` has. */
  check(): void {
    if (this.settings.isClosed || !this.ownsDescriptor()) this.drop();
    else if (this.channel.hasInput()) this.nextReply();
  }

  quit(): void {
    this.isQuitting = true;
    if (!this.settings.isClosed && this.ownsDescriptor()) this.ask("QUIT");
    this.drop();
  }

  private ownsDescriptor(): boolean {
    return tcpSessions.get(this.channel.fd)?.local === this.local;
  }

  private lose(message: string): void {
    if (!this.isQuitting) warn(message, "zftp");
    this.drop();
  }

  private drop(): void {
    if (!this.isOpen) return;
    this.change({ isClosed: true });
    this.isOpen = false;
    close(this.settingsFile);
    if (this.ownsDescriptor()) {
      tcpSessions.delete(this.channel.fd);
      this.channel.close();
    }
    this.onClose();
  }
}
