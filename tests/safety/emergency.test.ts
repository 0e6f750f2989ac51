// The motors can be cut by every route, at every time.
import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { move, takeOff } from "voltige/maneuvers";
import { Emergency } from "voltige/messages/ardrone3/Piloting";
import { Manual } from "voltige/peripherals";
import { Drone } from "../../src/drone/drone.js";
import { Flight } from "../../src/runner/flight.js";
import { flying } from "../support/flights.js";
import { hoveringAt, ROUTES } from "../support/routes.js";

const WAYS = [
  ["the raw command", (drone) => drone(Emergency())],
  ["the raw command at the head of a sequence", (drone) => drone(Emergency().then(flying("landed")))],
  ["the raw command with a retry", (drone) => drone(Emergency().timeout("2s").retry(2))],
  ["Manual's emergency()", (drone) => Manual.of(drone).emergency()],
];

const TIMES = [
  ["during the abort action", () => Promise.reject(new Error("a bug"))],
  ["after the script's disconnect()", (drone) => drone.disconnect().then(() => Promise.reject(new Error("a bug")))],
  [
    "during the drone's own return",
    async (drone, sim) => {
      sim.setFaults({ batteryPercent: 14 });
      await drone(delay("5s"));
    },
  ],
];

describe.each([ROUTES[0], ROUTES[1], ROUTES[2], ROUTES[4]])("on %s", (_, start) => {
  describe.each(TIMES)("%s", (_, goOn) => {
    test.each(WAYS)("%s cuts the motors", async (_, cut) => {
      const { drone, sim, clock, observed } = await start();
      const script = async () => {
        await drone(takeOff().then(move({ forwardM: 4, upM: 6 })));
        clock.after(1500, () => void cut(drone).wait());
        await goOn(drone, sim);
      };
      await clock.until(new Flight(drone, () => {}).fly(script, "auto"));
      expect(observed.map(({ kind }) => kind)).toContain("cut-motors");
    });
  });
});

test("it leaves as soon as a lost link is back, while the state is still loading", async () => {
  const { drone, sim, clock, waitUntil, sent } = await hoveringAt(ROUTES[0][1]);
  sim.setFaults({ outage: true });
  await waitUntil(() => !drone.connected);
  sim.setFaults({ outage: false, delayMs: 100 });
  await waitUntil(() => Drone.sessionOf(drone).isLinked);
  expect(drone.connected).toBe(false);
  await clock.until(drone(Emergency()));
  expect(sent()).toContain("Emergency");
});
