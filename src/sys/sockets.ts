/** Stream sockets, in the Unix domain and on the Internet. */
import { copyBytes, fromCString, Scratch, toBytes } from "./bytes.ts";
import { gated, permitsEndpoint, probing, Use } from "./gate.ts";
import { bind, checked, memoryAt, readCString, setErrno } from "./libc.ts";
import { Errno, LAYOUTS, Socket } from "./platform.ts";

const libc = bind({
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  setsockopt: { parameters: ["i32", "i32", "i32", "buffer", "u32"], result: "i32" },
  bind: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  listen: { parameters: ["i32", "i32"], result: "i32" },
  connect: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  accept: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  getsockname: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  getsockopt: { parameters: ["i32", "i32", "i32", "buffer", "buffer"], result: "i32" },
  send: { parameters: ["i32", "buffer", "usize", "i32"], result: "i32" },
  inet_pton: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  inet_ntop: { parameters: ["i32", "buffer", "buffer", "u32"], result: "pointer" },
  getaddrinfo: { parameters: ["buffer", "pointer", "buffer", "buffer"], result: "i32" },
  freeaddrinfo: { parameters: ["pointer"], result: "void" },
  gethostbyname: { parameters: ["buffer"], result: "pointer" },
  gethostbyaddr: { parameters: ["buffer", "u32", "i32"], result: "pointer" },
  getservbyname: { parameters: ["buffer", "buffer"], result: "pointer" },
});
const first = new Scratch();
const second = new Scratch();
const UNIX = LAYOUTS["struct sockaddr_un"];
const INTERNET = LAYOUTS["struct sockaddr_in"];
const INTERNET6 = LAYOUTS["struct sockaddr_in6"];

export interface Endpoint {
  /** In dotted form, or with colons for IPv6. */
  readonly address: string;
  readonly port: number;
  /** The name that the address was found under. */
  readonly host?: string;
}

/** A path is in the Unix domain. */
export type Address = string | Endpoint;

export const ANY_ADDRESS = "0.0.0.0";

const addressBytes = (address: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(address.split("."), Number);

export const isVersion6 = ({ address }: Endpoint): boolean => address.includes(":");

const familyOf = (address: Address): Socket =>
  typeof address === "string" ? Socket.AF_UNIX : isVersion6(address) ? Socket.AF_INET6 : Socket.AF_INET;

/** Where the address proper starts in the struct of an Internet family. */
const addressOffset = (family: Socket): number =>
  family === Socket.AF_INET6 ? INTERNET6.sin6_addr : INTERNET.sin_addr;

type AddressCall = (address: Uint8Array<ArrayBuffer>) => number;

function callWithPath(path: string, call: AddressCall): number {
  if (path.length >= UNIX.size - UNIX.sun_path) return setErrno(Errno.ENAMETOOLONG);
  const bytes = new Uint8Array(UNIX.size);
  bytes[0] = Socket.AF_UNIX;
  copyBytes(path, bytes, UNIX.sun_path);
  return checked(call(bytes));
}

/** A socket in the Unix domain counts as a file to write; `use` adds how its path is treated. */
function callWithAddress(address: Address, use: Use, call: AddressCall): number {
  if (typeof address === "string") return gated(Use.Write | use, address, (at) => callWithPath(at, call));
  if (!permitsEndpoint(address.host ?? address.address, address.port, address.address)) return -1;
  const bytes = new Uint8Array(INTERNET6.size);
  bytes[0] = familyOf(address);
  new DataView(bytes.buffer).setUint16(INTERNET.sin_port, address.port);
  libc().inet_pton(bytes[0], first.cString(address.address), bytes.subarray(addressOffset(bytes[0])));
  return checked(call(bytes));
}

function decode(bytes: Uint8Array<ArrayBuffer>): Address {
  if (bytes[0] === Socket.AF_UNIX) return fromCString(bytes, UNIX.sun_path);
  const text = new Uint8Array(64);
  libc().inet_ntop(bytes[0], bytes.subarray(addressOffset(bytes[0])), text, text.length);
  return { address: fromCString(text), port: new DataView(bytes.buffer).getUint16(INTERNET.sin_port) };
}

/** A socket of the kind that suits `address`. Urgent data arrives in line with the rest. */
export function createSocket(address: Address): number {
  const fd = checked(libc().socket(familyOf(address), Socket.SOCK_STREAM, 0));
  if (fd >= 0) libc().setsockopt(fd, Socket.SOL_SOCKET, Socket.SO_OOBINLINE, Int32Array.of(1), 4);
  return fd;
}

export function connect(fd: number, address: Address): boolean {
  return callWithAddress(address, Use.None, (bytes) => libc().connect(fd, bytes, bytes.length)) === 0;
}

export function listenAt(fd: number, address: Address): boolean {
  return callWithAddress(address, Use.Name, (bytes) => libc().bind(fd, bytes, bytes.length)) === 0 &&
    checked(libc().listen(fd, 1)) === 0;
}

export function accept(listener: number): { fd: number; peer: Address } | undefined {
  const bytes = new Uint8Array(UNIX.size);
  const fd = checked(libc().accept(listener, bytes, Uint32Array.of(bytes.length)));
  return fd < 0 ? undefined : { fd, peer: decode(bytes) };
}

/** This end of an Internet socket. */
export function localEndpoint(fd: number): Endpoint {
  const bytes = new Uint8Array(INTERNET6.size);
  libc().getsockname(fd, bytes, Uint32Array.of(bytes.length));
  return decode(bytes) as Endpoint;
}

/** How a `connect` that did not wait has turned out, once the socket is writable. */
export function hasConnected(fd: number): boolean {
  const error = new Int32Array(1);
  libc().getsockopt(fd, Socket.SOL_SOCKET, Socket.SO_ERROR, error, Uint32Array.of(4));
  return error[0] === 0 || setErrno(error[0]) >= 0;
}

/** Returns how much was sent. A closed connection is an error, and no signal. */
export function send(fd: number, text: string, urgent = false): number {
  const flags = Socket.MSG_NOSIGNAL | (urgent ? Socket.MSG_OOB : 0);
  return checked(libc().send(fd, toBytes(text), BigInt(text.length), flags));
}

const pointerAt = (memory: Deno.PointerObject, offset: number): Deno.PointerValue =>
  new Deno.UnsafePointerView(memory).getPointer(offset);

/** The places where `host` may be reached; none if it is unknown. */
export function resolveHost(host: string, port: number): Endpoint[] {
  const entry = permitsEndpoint(host, port) ? libc().gethostbyname(first.cString(host)) : null;
  const list = entry && pointerAt(entry, LAYOUTS["struct hostent"].h_addr_list);
  const endpoints: Endpoint[] = [];
  for (let item = list && pointerAt(list, 0); item !== null; item = pointerAt(list!, endpoints.length * 8)) {
    endpoints.push({ address: new Uint8Array(memoryAt(item, 4)).join("."), port, host });
  }
  return endpoints;
}

/** As `resolveHost`, but with IPv6 too, and with the host's official name. */
export function resolveAnyHost(
  host: string,
  port: number,
): { name: string; endpoints: Endpoint[] } | undefined {
  const layout = LAYOUTS["struct addrinfo"];
  const hints = new Uint8Array(layout.size);
  hints[layout.ai_flags] = Socket.AI_CANONNAME;
  hints[layout.ai_socktype] = Socket.SOCK_STREAM;
  const result = new BigUint64Array(1);
  if (!permitsEndpoint(host, port)) return undefined;
  if (libc().getaddrinfo(first.cString(host), null, hints, result) !== 0) return undefined;
  const list = Deno.UnsafePointer.create(result[0])!;
  const endpoints: Endpoint[] = [];
  for (let item: Deno.PointerValue = list; item !== null; item = pointerAt(item, layout.ai_next)) {
    const bytes = new Uint8Array(memoryAt(pointerAt(item, layout.ai_addr)!, INTERNET6.size));
    endpoints.push({ ...decode(bytes) as Endpoint, port, host });
  }
  const name = readCString(pointerAt(list, layout.ai_canonname));
  libc().freeaddrinfo(list);
  return { name, endpoints };
}

/** The name of the host, or else its address. */
export function hostNameOf(endpoint: Endpoint): string {
  const { address, port } = endpoint;
  if (address === ANY_ADDRESS || isVersion6(endpoint)) return address;
  if (!probing(() => permitsEndpoint(address, port))) return address;
  const entry = libc().gethostbyaddr(addressBytes(address), 4, Socket.AF_INET);
  return entry === null ? address : readCString(pointerAt(entry, LAYOUTS["struct hostent"].h_name));
}

/** The TCP port of a service such as `http`. */
export function portOfService(name: string): number | undefined {
  const entry = libc().getservbyname(first.cString(name), second.cString("tcp"));
  const { size, s_port } = LAYOUTS["struct servent"];
  return entry === null ? undefined : new DataView(memoryAt(entry, size)).getUint16(s_port);
}
