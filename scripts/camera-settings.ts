// Takes a zoomed burst with an ANAFI's camera, on the ground, and puts the settings back.
import type { Drone } from "voltige";
import { Camera1 } from "voltige/peripherals";

export default async function (drone: Drone) {
  const camera = Camera1.of(drone);
  const [photo, exposure] = [camera.photo.value, camera.exposure.value];

  await camera.mode.set("photo");
  await camera.photo.set({ mode: "burst", burst: "burst_4_over_1s" });
  await camera.exposure.set({ mode: "manual_shutter_speed", shutter_speed: "shutter_1_over_1000" });
  await camera.zoom.setLevel(2);
  const { mediaId } = await camera.takePhoto();
  console.log(`The burst is media ${mediaId}.`);

  await camera.zoom.reset();
  if (photo) await camera.photo.set(photo);
  if (exposure) await camera.exposure.set(exposure);
}
