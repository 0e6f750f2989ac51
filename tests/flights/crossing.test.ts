// Up to three flight actions at once, on every model and route, judged by what the simulator really did.
import { expect, test } from "@jest/globals";
import { Drone } from "../../src/drone/drone.js";
import { flyCrossing } from "./crossing/flight.js";

const FLIGHTS = Number(process.env.CROSSING_FLIGHTS ?? 42);
const FIRST_SEED = Number(process.env.CROSSING_SEED ?? 1);

test(`in ${FLIGHTS} flights every success is true, and once nothing is pending the drone is still or under its failsafe`, async () => {
  const [wrong, tally] = [[], {}];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + FLIGHTS; seed++) wrong.push(...(await flyCrossing(seed, { tally })));
  expect(wrong).toEqual([]);
  // A driver in which nothing succeeded, or nothing crossed, would prove nothing.
  for (const met of ["succeeded", "interrupted", "cancelled", "timeout", "disconnected"])
    expect([met, tally[met] > FLIGHTS / 50]).toEqual([met, true]);
  for (const met of FLIGHTS < 1000 ? [] : ["reconnected", "return asked for again"])
    expect([met, tally[met] > FLIGHTS / 100]).toEqual([met, true]);
}, 7_200_000);

test.each([
  ["a late end of one return is not taken for the end of the next", 5179],
  ["a refused move does not clear its stop of ending a low-battery return", 7853],
])("%s", async (_, seed) => {
  expect(await flyCrossing(seed)).toEqual([]);
});

test("the same flights go wrong when the authority does not act on its comparison", async () => {
  const prepare = ({ drone }) => {
    Drone.sessionOf(drone).authority.course.comparison.isWatching = true;
  };
  const wrong = [];
  for (let seed = 1; seed <= 70 && wrong.length === 0; seed++) wrong.push(...(await flyCrossing(seed, { prepare })));
  expect(wrong[0]).toMatch(/flies on/);
});
