import { afterEach, expect, jest, test } from "@jest/globals";
import { delay } from "voltige";
import { goTo, land, move, returnHome, takeOff, takePhoto } from "voltige/maneuvers";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { Camera, FlightPlan, Gimbal, Manual } from "voltige/peripherals";
import { Geo, Guidance, Supervisor } from "../../src/autonomy/index.js";
import { Fleet } from "../../src/fleet/index.js";
import { placeAt } from "../peripherals/piloting-support.js";
import { hovering, virtualFlight } from "../support/flights.js";

const PLACE = placeAt(5, 0, 5);
afterEach(() => void jest.restoreAllMocks());

test.each([
  [() => takeOff(10), "takeOff() takes no arguments, and would not have used 10."],
  [() => land(new Geo(PLACE)), /^land\(\) takes no arguments/],
  [() => returnHome({ altitudeM: 40 }), /would not have used \{ altitudeM: 40 \}/],
  [() => takePhoto(AbortSignal.abort()), /^takePhoto\(\) takes no arguments/],
  [() => move({ forwardM: 1 }, { speeds: {} }), /has no "speeds"/],
  [() => move({ forwardM: 1 }, 5), /got 5/],
  [() => goTo(PLACE, {}, { speedMps: 1 }), /^goTo\(\) takes/],
  [() => delay(5, "s"), "delay() takes no more than 1 argument, and would not have used a string."],
  [() => takeOff().then(hovering, land()), /^then\(\) .* an expression/],
  [() => hovering.and(hovering, hovering), /^and\(\) /],
  [() => hovering.retry(3, { delay: "1s" }), /^retry\(\) /],
])("%s is an error", (call, message) => {
  expect(call).toThrow(expect.objectContaining({ code: "invalid-argument" }));
  expect(call).toThrow(message);
});

test("so is one to a drone or a part, and nothing is sent or stopped for it", async () => {
  const { drone, clock, run, sent } = await virtualFlight();
  await run(takeOff());
  const underWay = drone(move({ forwardM: 3 }));
  for (const call of [
    () => drone(land(), {}, { timeout: 5 }),
    () => drone.piloting({ pitch: 10 }, 100, 100),
    () => drone.on(BatteryStateChanged, () => {}, { once: true }),
    () => Camera.of(drone, "thermal"),
    () => Camera.of(drone).takePhoto({ format: "dng" }),
    () => Gimbal.of(drone).maxSpeedDegPerS.set({ pitch: 5 }, { timeout: 5 }),
    () => Manual.of(drone).activate({ force: true }),
    () => FlightPlan.of(drone).resume({ fromItem: 2 }),
    () => Guidance.of(drone).setMode("manual", {}, { speedMps: 1 }),
  ]) {
    expect(call).toThrow(/would not have used/);
  }
  const enter = ({ wakeAfter }) => wakeAfter("1s", "tick", { repeats: true });
  const supervisor = new Supervisor(drone, { states: { one: { enter } }, initial: "one", transitions: [] });
  await expect(clock.until(supervisor.run())).rejects.toThrow(/wakeAfter\(\) takes no more than 2/);
  await clock.until(underWay);
  expect(sent()).toEqual(["TakeOff", "moveBy"]);
});

test("what a collection, a fleet or an event passes on is none", async () => {
  expect([PLACE, PLACE].map(goTo).map(String)).toEqual([String(goTo(PLACE)), String(goTo(PLACE))]);
  expect([[{ upM: 1 }].map(move), [1000].map(delay), [0, 0].map(takePhoto)].flat()).toHaveLength(4);
  for (const places of [new Set([PLACE]), new Map([["mast", PLACE]])]) expect(() => places.forEach(goTo)).not.toThrow();
  expect(String(takeOff(undefined))).toBe("takeOff()");

  const { drone, clock, sim } = await virtualFlight();
  await clock.until(Fleet.of([drone]).run(takeOff));
  const camera = Camera.of(drone);
  await clock.until(drone(BatteryStateChanged()).then(camera.takePhoto.bind(camera)));
  expect([sim.state.flyingState, sim.state.camera.media.length]).toEqual(["hovering", 1]);
});

test("a call that stops something goes ahead whatever it is given, and warns only of options", async () => {
  const printed = jest.spyOn(console, "error").mockImplementation(() => {});
  const { drone, clock, sim, run } = await virtualFlight();
  await run(takeOff());
  const action = drone(move({ forwardM: 30 }));
  const abort = new AbortController();
  abort.signal.addEventListener("abort", action.cancel.bind(action));
  abort.abort();
  await clock.until(Fleet.of([drone]).landAll("SIGINT", 2));
  expect([action.status, sim.state.flyingState, printed.mock.calls]).toEqual(["cancelled", "landed", []]);

  await clock.until(drone.disconnect({ land: true }));
  expect([drone.connected, printed.mock.calls]).toEqual([
    false,
    [["voltige warning: disconnect() takes no arguments, and goes ahead without { land: true }."]],
  ]);
});
