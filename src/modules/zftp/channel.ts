/** A TCP connection on which no operation waits longer than `ZFTP_TMOUT`. Failures leave their reason in `errno()`. */
import { getNumber } from "../../state/values.ts";
import { close, control, makePrivate, read } from "../../sys/descriptors.ts";
import { errno, setErrno } from "../../sys/libc.ts";
import { Control, Errno, Open, Poll } from "../../sys/platform.ts";
import {
  accept,
  connect,
  createSocket,
  type Endpoint,
  hasConnected,
  listenAt,
  send,
} from "../../sys/sockets.ts";
import { awaitEvents } from "../waiting.ts";

export const timedOut = (): boolean => errno() === Errno.ETIMEDOUT;

export class Channel {
  readonly fd: number;

  private constructor(socket: number) {
    this.fd = makePrivate(socket);
    control(this.fd, Control.F_SETFL, Open.O_NONBLOCK);
  }

  static connectedTo(peer: Endpoint): Channel | undefined {
    return Channel.prepared(peer, (channel) =>
      connect(channel.fd, peer) ||
      (errno() === Errno.EINPROGRESS && channel.becomesReady(Poll.POLLOUT) && hasConnected(channel.fd)));
  }

  static listeningAt(place: Endpoint): Channel | undefined {
    return Channel.prepared(place, ({ fd }) => listenAt(fd, place));
  }

  private static prepared(endpoint: Endpoint, prepare: (channel: Channel) => boolean): Channel | undefined {
    const socket = createSocket(endpoint);
    if (socket < 0) return undefined;
    const channel = new Channel(socket);
    let isReady = false;
    try {
      isReady = prepare(channel);
    } finally {
      if (!isReady) channel.close();
    }
    return isReady ? channel : undefined;
  }

  accept(): Channel | undefined {
    const accepted = this.becomesReady(Poll.POLLIN) ? accept(this.fd) : undefined;
    return accepted && new Channel(accepted.fd);
  }

  hasInput(): boolean {
    return Boolean(awaitEvents([{ fd: this.fd, events: Poll.POLLIN }], 0)?.[0]);
  }

  /** Up to `size` bytes; "" at the end. */
  read(size?: number): string | undefined {
    for (;;) {
      const text = read(this.fd, size);
      if (text !== undefined || errno() !== Errno.EAGAIN || !this.becomesReady(Poll.POLLIN)) return text;
    }
  }

  /** `size` bytes, unless the input ends or fails first. */
  readExactly(size: number): string | undefined {
    let text = "";
    while (text.length < size) {
      const more = this.read(size - text.length);
      if (more === "") setErrno(Errno.EIO);
      if (!more) return undefined;
      text += more;
    }
    return text;
  }

  write(text: string, urgent = false): boolean {
    for (let rest = text; rest !== "";) {
      const sent = send(this.fd, rest, urgent);
      if (sent >= 0) rest = rest.slice(sent);
      else if (errno() !== Errno.EAGAIN || !this.becomesReady(Poll.POLLOUT)) return false;
    }
    return true;
  }

  close(): void {
    close(this.fd);
  }

  private becomesReady(events: Poll): boolean {
    const seconds = getNumber("ZFTP_TMOUT") ?? 0;
    const result = awaitEvents([{ fd: this.fd, events }], seconds > 0 ? seconds * 1000 : -1)?.[0];
    if (result === 0) setErrno(Errno.ETIMEDOUT);
    return Boolean(result);
  }
}
