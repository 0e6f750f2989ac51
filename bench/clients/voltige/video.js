import { VideoStream } from "voltige/video";
import { finish, peakMemoryBytes, settings } from "../talk.js";
import { tallyFrames } from "../video-tally.js";

const video = await VideoStream.open(`rtsp://127.0.0.1:${settings.port}/live`);
const recording = video.record(settings.path, { overwrite: true });
const cpuPercent = await new Promise((resolve) => video.on("frame", tallyFrames(resolve)));
const summary = await recording.stop();
finish({ cpuPercent, peakBytes: peakMemoryBytes(), ...video.format, ...video.stats, ...summary });
