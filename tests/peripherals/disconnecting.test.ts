import { expect, test } from "@jest/globals";
import { Drone } from "voltige";
import { Camera, Gimbal, TargetTracker } from "voltige/peripherals";
import { virtualFlight } from "../support/flights.js";

test("after disconnect() on a link that the runner keeps, only the end of a velocity is still sent", async () => {
  const { drone, clock, commands } = await virtualFlight();
  Drone.sessionOf(drone).authority.lend();
  const tracker = TargetTracker.of(drone);
  void Gimbal.of(drone).control({ mode: "position", pitch: -80 }).wait();
  void Camera.of(drone).zoom.setVelocity(1, "5s").wait();
  await clock.advance(60);
  await drone.disconnect();
  await clock.advance(20);
  const before = commands().length;

  expect((await tracker.sendBarometer({ pressurePa: 101_000 }).wait()).error.code).toBe("disconnected");
  await clock.advance(6000);
  const targets = commands()
    .slice(before)
    .map(({ name, args }) => `${name} ${args.control_mode} ${args.target ?? args.pitch}`);
  expect(new Set(targets)).toEqual(new Set(["camera.set_zoom_target velocity 0"]));
});
