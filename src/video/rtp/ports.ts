import type { VideoPorts } from "../../link/channel.js";
import { bindDatagramPort } from "../../link/sockets.js";
import type { DatagramPort } from "../../link/transport.js";

const MAX_TRIES = 50;

export interface PortPair {
  readonly stream: DatagramPort;
  readonly control: DatagramPort;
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
