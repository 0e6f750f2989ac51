import { degrees } from "../../../base/angles.js";
import type { Identity } from "../identity.js";
import type { PictureSize } from "../picture.js";
import { fieldOfViewRad } from "../view.js";
import { writeTime } from "./messages.js";

export const CONTROL = "front";

export interface Description {
  readonly identity: Identity;
  readonly host: string;
  readonly version: number;
  readonly size: PictureSize;
  /** A live stream has none. */
  readonly durationMs: number | undefined;
}

/** It has no parameter sets: a viewer has to take those from the stream. */
export function writeSdp({ identity, host, version, size, durationMs }: Description): string {
  const parrot = (values: Record<string, string>) =>
    Object.entries(values).map(([name, value]) => `a=X-com-parrot-${name.replace("_", "-")}:${value}`);
  const fieldOfView = fieldOfViewRad(size, 1).map((angleRad) => degrees(angleRad).toFixed(2));
  return [
    "v=0",
    `o=- 1 ${version} IN IP4 ${host}`,
    `s=${durationMs === undefined ? "live" : "replay"}`,
    `i=${identity.name}`,
    "c=IN IP4 0.0.0.0",
    "t=0 0",
    `a=tool:${identity.firmware}`,
    "a=recvonly",
    `a=range:npt=${durationMs === undefined ? "now-" : `0-${writeTime(durationMs)}`}`,
    ...parrot({ ...identity.details, serial: identity.serial }),
    "m=video 0 RTP/AVP 96",
    "i=Front camera",
    `a=control:${CONTROL}`,
    "a=rtpmap:96 H264/90000",
    "a=fmtp:96 packetization-mode=1",
    ...parrot({ default_media: "1", camera_type: "front", picture_fov: fieldOfView.join() }),
    "",
  ].join("\r\n");
}
