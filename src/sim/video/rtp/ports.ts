import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";

const MAX_TRIES = 20;

/** Two UDP ports in a row, since some clients take RTCP's to be RTP's plus one. */
export interface PortPair {
  readonly rtp: Socket;
  readonly rtcp: Socket;
  /** RTP's. */
  readonly port: number;
  close(): Promise<void>;
}

const close = (socket: Socket) => new Promise<void>((resolve) => socket.close(resolve));

async function bind(address: string, port: number): Promise<Socket> {
  // Node's own lookup defers each send, and a packet would be lost if the socket closed meanwhile.
  const socket = createSocket({ type: "udp4", lookup: (host, _options, callback) => callback(null, host, 4) });
  try {
    const listening = once(socket, "listening");
    socket.bind({ address, port, exclusive: true });
    await listening;
    return socket.on("error", () => {});
  } catch (problem) {
    await close(socket);
    throw problem;
  }
}

export async function bindPortPair(address: string): Promise<PortPair> {
  for (let tries = 1; ; tries++) {
    const rtp = await bind(address, 0);
    const { port } = rtp.address();
    try {
      const rtcp = await bind(address, port + 1);
      return { rtp, rtcp, port, close: async () => void (await Promise.all([close(rtp), close(rtcp)])) };
    } catch (problem) {
      await close(rtp);
      if (tries === MAX_TRIES) throw problem;
    }
  }
}
