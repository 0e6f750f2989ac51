// Sets an ANAFI Ai's camera up for slow motion, records two seconds, and puts it back. Try it with --sim anafi-ai.
import { delay, type Drone } from "voltige";
import { Camera2 } from "voltige/peripherals";

export default async function (drone: Drone) {
  const camera = Camera2.of(drone);
  await camera.ready();
  // An editor that is not touched keeps the configuration that it started from.
  const before = camera.edit();

  const editor = camera.edit();
  console.log("Frame rates as it is set up:", editor.currentSupportedValues("video_recording_framerate").join(", "));
  editor.set("video_recording_framerate", "120");
  console.log(`At 120, the resolution is ${editor.get("video_recording_resolution") ?? "cleared"}.`);
  const config = await editor.autoComplete().commit();
  console.log(`Now ${config.video_recording_resolution} at ${config.video_recording_framerate} frames a second.`);

  await camera.startRecording();
  await drone(delay("2s"));
  const { mediaId } = await camera.stopRecording();
  console.log(`Saved as media ${mediaId}.`);

  await before.commit();
}
