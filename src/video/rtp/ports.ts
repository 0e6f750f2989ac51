import { createSocket } from "node:dgram";
import { once } from "node:events";
import type { VideoPorts } from "../../link/channel.js";
import type { DatagramPort } from "../../link/transport.js";

const MAX_TRIES = 50;
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

export interface PortPair {
  readonly stream: DatagramPort;
  readonly control: DatagramPort;
}

async function bindDatagramPort(address: string, port: number, host: string): Promise<DatagramPort> {
  const socket = createSocket("udp4").bind({ address, port, exclusive: true });
  const closed = new Promise<void>((resolve) => socket.once("close", resolve));
  await once(socket, "listening").catch((problem: unknown) => {
    socket.close();
    throw problem;
  });
  socket.on("error", () => {});
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
  } catch {
    // Some systems refuse a size that is over their limit.
  }
  const own: DatagramPort = {
    number: socket.address().port,
    receive() {},
    send: (datagram, to) => socket.send(datagram, to, host, () => {}),
    close: () => (socket.close(), closed),
  };
  socket.on("message", (datagram, sender) => sender.address === host && own.receive(datagram));
  return own;
}

/** Both hear only `host`. Without `wanted` they are free ones, an even and the next, as RTP has it. */
export async function bindPair(address: string, host: string, wanted?: VideoPorts): Promise<PortPair> {
  for (let tries = 1; ; tries++) {
    const first = await bindDatagramPort(address, wanted?.stream ?? 0, host);
    try {
      const second = await bindDatagramPort(address, wanted?.control ?? first.number ^ 1, host);
      return wanted || first.number % 2 === 0 ? { stream: first, control: second } : { stream: second, control: first };
    } catch (problem) {
      await first.close();
      if (wanted || tries === MAX_TRIES) throw problem;
    }
  }
}
