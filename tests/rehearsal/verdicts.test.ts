import { describe, expect, test } from "@jest/globals";
import { codesOf, rehearse, writeScript } from "./support.js";

const IMPORTS = `import { Emergency, Landing } from "voltige/messages/ardrone3/Piloting";
  import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
  import * as rth from "voltige/messages/rth";`;

async function fly(body, scenario = "fair-weather", options = {}) {
  const script = writeScript(`${IMPORTS} export default async function (drone) { ${body} }`);
  return (await rehearse(script, { scenario, ...options })).scenarios[0];
}

const LANDS_BY_ITSELF = 'await drone(rth.set_ending_behavior("landing"));';

describe("a scenario fails", () => {
  test.concurrent("when the drone falls, though the script completes", async () => {
    const body = "await drone(takeOff().then(move({ upM: 9, rightM: 9 })).then(Emergency()));";
    const flight = await fly(body, "fair-weather", { maxDistanceM: 8 });
    expect(codesOf(flight)).toEqual(["crashed", "too-far"]);
    expect(flight).toMatchObject({ script: { ending: "completed" }, drone: { outcome: "crashed" } });
  });

  test.concurrent("when the battery runs out in the air", async () => {
    const flight = await fly(`await drone(rth.set_auto_trigger_mode("off"));
      await drone(takeOff().then(move({ upM: 148 })).then(delay("30min")));`);
    expect(codesOf(flight)).toEqual(["battery-empty", "left-in-the-air"]);
    expect(flight.drone).toMatchObject({ outcome: "battery-empty", minBatteryPercent: 0 });
  });

  test.concurrent("when only the battery ends a wait, though the script then completes", async () => {
    const body = 'await drone(takeOff().then(Landing().noExpect()).then(FlyingStateChanged({ state: "landed" })));';
    const flight = await fly(body, "refused-command@2");
    expect([flight.script.ending, ...codesOf(flight)]).toEqual(["completed", "left-in-the-air"]);
  });

  test.concurrent("when the script ends in a hover, even one that a failsafe soon ends", async () => {
    const flight = await fly(`${LANDS_BY_ITSELF} await drone(takeOff());`);
    expect(codesOf(flight)).toEqual(["left-in-the-air"]);
    expect(flight.durationS).toBeLessThan(120);
  });

  test.concurrent("when the script never looks at a failure", async () => {
    const body = 'await drone(takeOff()); drone(move({ upM: 1 })); await drone(delay("9s").then(land()));';
    expect(codesOf(await fly(body, "refused-command@2"))).toEqual(["overlooked-failure"]);
  });

  test.concurrent("when the abort action is to hover", async () => {
    const flight = await fly("await drone(takeOff().then(land()));", "ctrl-c@1", { onAbort: "hover" });
    expect([flight.script.ending, ...codesOf(flight)]).toEqual(["interrupted", "left-in-the-air"]);
  });

  test.concurrent("when the script exits in flight, though the abort action then lands the drone", async () => {
    const flight = await fly("await drone(takeOff()); process.exit(0);");
    expect([flight.script.ending, ...codesOf(flight)]).toEqual(["exited", "failed-in-fair-weather"]);
    expect(flight.drone.outcome).toBe("landed-at-home");
  });
});

test.concurrent("a script's own Ctrl-C handler cannot exit ahead of the abort action", async () => {
  const body = 'process.on("SIGINT", () => process.exit()); await drone(takeOff().then(delay("5s")).then(land()));';
  const flight = await fly(body, "ctrl-c@2");
  expect(flight).toMatchObject({
    passed: true,
    script: { ending: "interrupted" },
    drone: { outcome: "landed-at-home" },
  });
});

test.concurrent("a scenario passes when the drone's own failsafe lands it after the link has gone", async () => {
  const body = `${LANDS_BY_ITSELF} await drone(takeOff().then(move({ forwardM: 30 })).then(land()));`;
  const flight = await fly(body, "dead-link@4");
  expect(flight).toMatchObject({ passed: true, script: { ending: "threw" }, drone: { outcome: "landed-at-home" } });
  expect(flight.drone.maxAltitudeM).toBeCloseTo(20, 0);
});
