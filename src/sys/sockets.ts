/** Stream sockets, in the Unix domain and on IPv4. */
import { copyBytes, fromCString, Scratch } from "./bytes.ts";
import { permits } from "./gate.ts";
import { bind, checked, memoryAt, readCString, setErrno } from "./libc.ts";
import { Errno, LAYOUTS, Socket } from "./platform.ts";

const libc = bind({
  socket: { parameters: ["i32", "i32", "i32"], result: "i32" },
  setsockopt: { parameters: ["i32", "i32", "i32", "buffer", "u32"], result: "i32" },
  bind: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  listen: { parameters: ["i32", "i32"], result: "i32" },
  connect: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  accept: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  gethostbyname: { parameters: ["buffer"], result: "pointer" },
  gethostbyaddr: { parameters: ["buffer", "u32", "i32"], result: "pointer" },
  getservbyname: { parameters: ["buffer", "buffer"], result: "pointer" },
});
const first = new Scratch();
const second = new Scratch();
const UNIX = LAYOUTS["struct sockaddr_un"];
const INTERNET = LAYOUTS["struct sockaddr_in"];

export interface Endpoint {
  /** In dotted form. */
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

/** Gives `undefined` for an address that may not, or cannot, be used. */
function encode(address: Address): Uint8Array<ArrayBuffer> | undefined {
  const bytes = new Uint8Array(typeof address === "string" ? UNIX.size : INTERNET.size);
  if (typeof address === "string") {
    if (address.length >= UNIX.size - UNIX.sun_path) return void setErrno(Errno.ENAMETOOLONG);
    bytes[0] = Socket.AF_UNIX;
    copyBytes(address, bytes, UNIX.sun_path);
    return permits("write", address) ? bytes : undefined;
  }
  bytes[0] = Socket.AF_INET;
  new DataView(bytes.buffer).setUint16(INTERNET.sin_port, address.port);
  bytes.set(addressBytes(address.address), INTERNET.sin_addr);
  return permits("net", `${address.host ?? address.address}:${address.port}`) ? bytes : undefined;
}

function decode(bytes: Uint8Array): Address {
  if (bytes[0] !== Socket.AF_INET) return fromCString(bytes, UNIX.sun_path);
  return {
    address: bytes.subarray(INTERNET.sin_addr, INTERNET.sin_addr + 4).join("."),
    port: new DataView(bytes.buffer).getUint16(INTERNET.sin_port),
  };
}

/** A socket of the kind that suits `address`. Urgent data arrives in line with the rest. */
export function createSocket(address: Address): number {
  const family = typeof address === "string" ? Socket.AF_UNIX : Socket.AF_INET;
  const fd = checked(libc().socket(family, Socket.SOCK_STREAM, 0));
  if (fd >= 0) libc().setsockopt(fd, Socket.SOL_SOCKET, Socket.SO_OOBINLINE, Int32Array.of(1), 4);
  return fd;
}

export function connect(fd: number, address: Address): boolean {
  const bytes = encode(address);
  return bytes !== undefined && checked(libc().connect(fd, bytes, bytes.length)) === 0;
}

export function listenAt(fd: number, address: Address): boolean {
  const bytes = encode(address);
  return bytes !== undefined && checked(libc().bind(fd, bytes, bytes.length)) === 0 &&
    checked(libc().listen(fd, 1)) === 0;
}

export function accept(listener: number): { fd: number; peer: Address } | undefined {
  const bytes = new Uint8Array(UNIX.size);
  const fd = checked(libc().accept(listener, bytes, Uint32Array.of(bytes.length)));
  return fd < 0 ? undefined : { fd, peer: decode(bytes) };
}

const pointerAt = (memory: Deno.PointerObject, offset: number): Deno.PointerValue =>
  new Deno.UnsafePointerView(memory).getPointer(offset);

/** The places where `host` may be reached; none if it is unknown. */
export function resolveHost(host: string, port: number): Endpoint[] {
  const entry = permits("net", `${host}:${port}`) ? libc().gethostbyname(first.cString(host)) : null;
  const list = entry && pointerAt(entry, LAYOUTS["struct hostent"].h_addr_list);
  const endpoints: Endpoint[] = [];
  for (let item = list && pointerAt(list, 0); item !== null; item = pointerAt(list!, endpoints.length * 8)) {
    endpoints.push({ address: new Uint8Array(memoryAt(item, 4)).join("."), port, host });
  }
  return endpoints;
}

/** The name of the host, or else its address. */
export function hostNameOf({ address, port }: Endpoint): string {
  if (address === ANY_ADDRESS || !permits("net", `${address}:${port}`)) return address;
  const entry = libc().gethostbyaddr(addressBytes(address), 4, Socket.AF_INET);
  return entry === null ? address : readCString(pointerAt(entry, LAYOUTS["struct hostent"].h_name));
}

/** The TCP port of a service such as `http`. */
export function portOfService(name: string): number | undefined {
  const entry = libc().getservbyname(first.cString(name), second.cString("tcp"));
  const { size, s_port } = LAYOUTS["struct servent"];
  return entry === null ? undefined : new DataView(memoryAt(entry, size)).getUint16(s_port);
}
