// Records a video while the drone flies forward and the camera tilts down. It works with either generation of camera.
import type { Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Camera, Gimbal } from "voltige/peripherals";

export default async function (drone: Drone) {
  const camera = Camera.of(drone);
  const pitch = Gimbal.of(drone).axis("pitch");
  pitch.speed = 10;
  await drone(takeOff().then(move({ upM: 5 })));

  await camera.startRecording();
  await Promise.all([drone(move({ forwardM: 12 })), pitch.moveTo(-60)]);
  const video = await camera.stopRecording();
  const photo = await camera.takePhoto();
  console.log(`The video is media ${video.mediaId}, and the photo ${photo.mediaId}.`);

  await drone(move({ forwardM: -12 }).then(land()));
}
