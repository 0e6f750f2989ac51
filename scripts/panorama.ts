// A vertical panorama from 10 m up: four photos, from the horizon to straight down, by steps of the gimbal's pitch.
import type { Drone } from "voltige";
import { land, move, pointGimbal, takeOff, takePhoto } from "voltige/maneuvers";
import { Gimbal } from "voltige/peripherals";

const PHOTOS = 4;

export default async function (drone: Drone) {
  const gimbal = Gimbal.of(drone);
  await gimbal.maxSpeedDegPerS.set({ pitch: 90 });
  await drone(takeOff().then(move({ upM: 9 }).and(pointGimbal({ pitch: 0 }))));

  const pitch = gimbal.axis("pitch");
  pitch.speed = 40;
  pitch.acceleration = 80;
  for (let photo = 0; photo < PHOTOS; photo++) {
    if (photo > 0) await pitch.moveBy(-90 / (PHOTOS - 1));
    const { mediaId } = await drone(takePhoto());
    console.log(`Photo ${mediaId} at ${pitch.position}°.`);
  }

  await gimbal.reset();
  await drone(land());
}
