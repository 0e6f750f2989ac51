import type { Socket as DgramSocket, SocketOptions } from "node:dgram";
import type { Socket } from "node:net";
import { DgramAsPromised } from "dgram-as-promised";
import type { Connection, ConnectionListener, DatagramPort } from "./transport.js";

/** Holds what arrives while the event loop is blocked. Memory is taken only for datagrams that wait. */
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

/** Node's own lookup defers every send to the next tick, even for an address that needs none. */
const lookup: SocketOptions["lookup"] = (address, _options, callback) => callback(null, address, 4);

/** `datagramPort` is the local port that `bind` asks for; 0 takes a free one. */
export function connectionOf(socket: Socket, datagramPort: number): Connection {
  const closed = new Promise<void>((resolve) => socket.once("close", () => resolve()));
  socket.setNoDelay(true);
  return {
    get host() {
      return socket.remoteAddress ?? "";
    },
    write: (bytes) => void socket.write(bytes),
    bind() {
      const { localAddress, remoteAddress } = socket;
      if (!localAddress || !remoteAddress) return Promise.reject(new Error("the TCP connection has closed"));
      return bindDatagramPort(localAddress, datagramPort, remoteAddress);
    },
    close() {
      socket.destroy();
      return closed;
    },
  };
}

export function listenTo(socket: Socket, listener: ConnectionListener): void {
  let failure: Error | undefined;
  socket.on("connect", () => listener.opened?.());
  socket.on("data", (bytes) => listener.data(bytes));
  socket.on("error", (error) => (failure = error));
  socket.on("close", () => listener.closed(failure));
}

export interface BoundSocket {
  readonly socket: DgramSocket;
  readonly number: number;
  /** A datagram that cannot be sent is lost like any other. */
  readonly send: (datagram: Uint8Array, port: number, host: string) => void;
  /** Safe to call twice. */
  readonly close: () => Promise<void>;
}

export async function bindSocket(address: string, port: number): Promise<BoundSocket> {
  const promised = DgramAsPromised.createSocket({ type: "udp4", lookup });
  const bound = await promised.bind({ address, port, exclusive: true }).catch(async (error: unknown) => {
    await promised.close();
    throw error;
  });
  try {
    promised.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
  } catch {
    // Linux trims the size to what it allows; other systems refuse, and keep their default.
  }

  // Datagrams bypass the wrapper, which would cost a promise for each and lose some in a burst.
  const { socket } = promised;
  let closed: Promise<void> | undefined;
  return {
    socket,
    number: bound.port,
    send: (datagram, peerPort, host) => void (closed ?? socket.send(datagram, peerPort, host)),
    close: () => (closed ??= promised.close()),
  };
}

export async function bindDatagramPort(address: string, port: number, peerAddress: string): Promise<DatagramPort> {
  const { socket, number, send, close } = await bindSocket(address, port);
  const datagrams: DatagramPort = {
    number,
    receive() {},
    send: (datagram, peerPort) => send(datagram, peerPort, peerAddress),
    close,
  };
  socket.on("message", (datagram, sender) => {
    if (sender.address === peerAddress) datagrams.receive(datagram);
  });
  return datagrams;
}
