import { VideoEnable } from "../../../generated/ardrone3/MediaStreaming.js";
import { VideoEnableChanged } from "../../../generated/ardrone3/MediaStreamingState.js";
import type { Clock } from "../../base/clock.js";
import { warnOfThrow } from "../../link/callbacks.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import type { PortPair } from "./rtp/ports.js";

/** A Bebop's video: RTP to the ports that the controller named in its handshake, from `VideoEnable(1)` on. */
export function addArStream(vehicle: Vehicle, parts: MulticopterParts, clock: Clock): void {
  let from: PortPair | undefined;
  let stream: AbortController | undefined;
  const tell = (enabled: "enabled" | "disabled" | "error") => vehicle.states.announce(VideoEnableChanged, { enabled });

  function stop() {
    stream?.abort();
    stream = undefined;
    tell("disabled");
  }

  function start() {
    const { host, videoPorts } = vehicle.controller ?? {};
    if (!from || !host || !videoPorts) return tell("error");
    tell("enabled");
    if (stream) return;
    const { signal } = (stream = new AbortController());
    const route = { from, to: { host, rtpPort: videoPorts.stream, rtcpPort: videoPorts.control } };
    Promise.all([import("./live.js"), import("./rtp/sender.js")])
      .then(([{ Live }, { Sender }]) => {
        if (signal.aborted) return;
        const sender = new Sender({ vehicle, clock, form: "v2", ...route });
        const watching = new Live(vehicle, parts, clock).watch(sender);
        signal.addEventListener("abort", () => {
          watching.cancel();
          sender.close();
        });
      })
      .catch(warnOfThrow);
  }

  stop();
  vehicle.on("disconnected", stop);
  vehicle.handle(VideoEnable, { run: ({ enable }) => (enable ? start() : stop()), refuse: () => tell("error") });
  vehicle.services.offerDatagrams(async (host) => {
    const ports = (from = await (await import("./rtp/ports.js")).bindPortPair(host));
    vehicle.handshakeReply.arstream2_server_stream_port = ports.port;
    vehicle.handshakeReply.arstream2_server_control_port = ports.port + 1;
    return () => {
      from = undefined;
      stop();
      return ports.close();
    };
  });
}
