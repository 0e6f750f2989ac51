// Records the live video during a short flight, and reads each frame's metadata. It needs no FFmpeg.
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { VideoStream } from "voltige/video";

export default async function (drone: Drone) {
  const path = join(tmpdir(), `flight-${Date.now()}.mp4`);
  await using video = await VideoStream.open(drone);
  const recording = video.record(path);

  let highestM = 0;
  video.on("frame", ({ metadata }) => {
    highestM = Math.max(highestM, metadata?.groundDistanceM ?? 0);
  });

  await drone(
    takeOff()
      .then(move({ upM: 3 }))
      .then(land()),
  );
  const { frames } = await recording.stop();
  console.log(`${frames} frames, from up to ${highestM.toFixed(0)} m, are in ${path}`);
}
