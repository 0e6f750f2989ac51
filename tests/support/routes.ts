import { move, positionOf, takeOff } from "voltige/maneuvers";
import { bridgedFlight } from "../bridge/support.js";
import { virtualFlight } from "./flights.js";

const route = (start, options) => (more?) => start({ ...options, ...more });

/** Each way to a Parrot drone, with the function that starts such a flight in virtual time. */
export const ROUTES = [
  ["an ANAFI", route(virtualFlight, { model: "anafi" })],
  ["a Bebop 2", route(virtualFlight, { model: "bebop2" })],
  ["a SkyController", route(virtualFlight, { model: "skycontroller" })],
  ["an ANAFI Ai", route(virtualFlight, { model: "anafi-ai" })],
  ["an ANAFI behind a bridge", route(bridgedFlight, { model: "anafi" })],
  ["an ANAFI on version 2 of the protocol", route(virtualFlight, { model: "anafi", maxVersion: 2 })],
  ["a Bebop 2 behind a bridge", route(bridgedFlight, { model: "bebop2" })],
];

/** A flight that hovers `northM` from where it took off. `far` is a place 550 m further north. */
export async function hoveringAt(start, northM = 0) {
  const flight = await start();
  await flight.run(northM > 0 ? takeOff().then(move({ forwardM: northM })) : takeOff());
  const here = positionOf(flight.drone);
  return {
    ...flight,
    far: { ...here, latitude: here.latitude + 0.005, altitudeM: 5 },
    outcomeOf: (action) => flight.clock.until(action.wait()),
    async waitUntil(isMet) {
      for (let waitedMs = 0; !isMet(); waitedMs += 5) {
        if (waitedMs > 120_000) throw new Error(`Never true: ${isMet}`);
        await flight.clock.advance(5);
      }
    },
    /** How far the drone goes in the next five seconds, once it has had `settleMs` to stop. */
    async driftM(settleMs = 10_000) {
      await flight.clock.advance(settleMs);
      const before = flight.sim.state;
      await flight.clock.advance(5000);
      const after = flight.sim.state;
      return Math.hypot(...["northM", "eastM", "altitudeM"].map((axis) => after[axis] - before[axis]));
    },
  };
}
