// Says when a video turns dark or light, with the heavy part in a thread of its own. It needs FFmpeg.
// Run it with: node scripts/watch-video.js film.mp4
import { inWorker, Robot, videoEnvironment } from "voltige/autonomy";

const actions = { say: (text) => console.log(text) };

await new Robot(videoEnvironment(process.argv[2], { width: 320, actions }))
  .produce("isDark", ["frame"], inWorker(new URL("./watch-video-worker.js", import.meta.url)))
  .control("report", ["isDark"], ({ isDark }) => ({ name: "say", args: isDark ? "It is dark." : "It is light." }))
  .run();
