import { expect, test } from "@jest/globals";
import { Orientation, OrientationV2, Velocity } from "voltige/messages/ardrone3/Camera";
import { OrientationV2 as Aim } from "voltige/messages/ardrone3/CameraState";
import { virtualFlight } from "../support/flights.js";

test("a Bebop's camera goes where it is aimed, within its range, until a velocity takes over", async () => {
  const { drone, clock, sim, run } = await virtualFlight({ model: "bebop2" });
  const tiltAfter = async (command, waitMs = 3000) => {
    await run(command);
    await clock.advance(waitMs);
    return drone.getState(Aim).tilt;
  };
  expect([await tiltAfter(OrientationV2(-42.5, 0)), sim.state.gimbalPitchDeg]).toEqual([-42.5, -42.5]);
  expect(await tiltAfter(Orientation(100, 0))).toBe(20);
  await tiltAfter(OrientationV2(-80, 0), 500);
  expect(await tiltAfter(Velocity(0, 0))).toBeGreaterThan(-20);
});
