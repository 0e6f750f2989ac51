import type { TcpLink } from "../../../vehicles/network.js";
import { eachFrame, unitsToSend } from "../../video/frames.js";
import { annexB, Encoder } from "../../video/h264/encoder.js";
import { FIRST_MARKER } from "../../video/marker.js";
import { Scene } from "../../video/scene/scene.js";
import type { Arena } from "../arena.js";
import type { Firmware } from "./firmware.js";

const HEADER_BYTES = 68;
const PERIOD_FRAMES = 15;
/** A viewer that is this far behind misses frames. */
const MAX_BACKLOG_BYTES = 1 << 20;
/** The cameras are above the ground even when the drone is on it. */
const LENS_HEIGHT_M = 0.1;

/** Streams PaVE frames to one viewer, who joins between two IDR frames. Returns the function that ends it. */
export function streamVideo(viewer: TcpLink, { flight, settings }: Firmware, arena: Arena): () => void {
  let source: { height: number; scene: Scene; encoder: Encoder } | undefined;
  let frameNumber = 0;
  const { link: clock } = arena.clocks;
  const timer = eachFrame(clock, clock.now(), 100, (atMs) => {
    const height = settings.text("video:video_codec") === "131" ? 720 : 360;
    const size = { width: (height * 16) / 9, height };
    if (source?.height !== height) {
      const encoder = new Encoder({ ...size, refresh: "idr", periodFrames: PERIOD_FRAMES });
      source = { height, scene: new Scene(size), encoder };
    }
    const looksDown = settings.number("video:video_channel") % 2 === 1;
    const picture = source.scene.draw({
      ...{ northM: flight.northM, eastM: flight.eastM, altitudeM: flight.altitudeM + LENS_HEIGHT_M, zoom: 1 },
      ...{ headingRad: flight.yawRad, pitchRad: looksDown ? -Math.PI / 2 : flight.pitchRad },
      ...{ markerNorthM: FIRST_MARKER.northM, markerEastM: FIRST_MARKER.eastM },
    });
    const encoded = source.encoder.encode(picture);
    if (frameNumber++ === 0 || arena.conditions.outage || viewer.backlogBytes > MAX_BACKLOG_BYTES) return;

    const payload = annexB(unitsToSend(source.encoder, encoded));
    const header = Buffer.alloc(HEADER_BYTES);
    header.write("PaVE\x02\x04", "latin1");
    header.writeUInt16LE(HEADER_BYTES, 6);
    header.writeUInt32LE(payload.length, 8);
    [size.width, 16 * Math.ceil(height / 16), size.width, height].forEach((px, index) =>
      header.writeUInt16LE(px, 12 + 2 * index),
    );
    header.writeUInt32LE(frameNumber, 20);
    header.writeUInt32LE(atMs >>> 0, 24);
    header.set([1, 0, encoded.isEntry ? 1 : 3], 28);
    header.set(encoded.isEntry ? [1, 0, 4 + source.encoder.sps.length, 4 + source.encoder.pps.length] : [1], 42);
    header.writeUInt32LE(payload.length, 48);
    viewer.write(Buffer.concat([header, payload]));
  });
  return () => timer.cancel();
}
