// Takes a photo from 5 m up, downloads it while the drone lands, and then frees the drone's card of it.
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Drone } from "voltige";
import { land, move, pointGimbal, takeOff, takePhoto } from "voltige/maneuvers";
import { Media } from "voltige/peripherals";

const FOLDER = join(tmpdir(), "drone-photos");

export default async function (drone: Drone) {
  const media = Media.of(drone);
  await drone(takeOff().then(move({ upM: 4 }).and(pointGimbal({ pitch: -15 }))));

  const photo = await drone(takePhoto());
  const [[file]] = await Promise.all([media.download(photo, FOLDER), drone(land())]);
  console.log(`The photo is in ${file.path}.`);
  await media.delete(photo);
}
