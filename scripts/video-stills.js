// Saves a JPEG of each second of a video, named after its time. It needs FFmpeg.
// Run it with: node video-stills.js flight.mp4
import { writeFile } from "node:fs/promises";
import { VideoStream } from "voltige/video";

const video = await VideoStream.open(process.argv[2], { speed: Infinity });
try {
  let nextMs = 0;
  for await (const { data, timeMs, isClean, metadata } of video.decode({ format: "jpeg" })) {
    if (timeMs < nextMs || !isClean) continue;
    nextMs = timeMs + 1000;
    await writeFile(`still-${Math.round(timeMs)}.jpg`, data);
    console.log(timeMs, metadata?.position);
  }
} finally {
  await video.close();
}
