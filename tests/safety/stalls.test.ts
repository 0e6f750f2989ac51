// A process that wakes late finds every timer due at once. It must send nothing whose time is up.
import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { SetConfig, TakeOff as ArTakeOff } from "voltige/ardrone2";
import { Arm } from "voltige/flix";
import { move } from "voltige/maneuvers";
import { Emergency, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { hoveringAt, ROUTES } from "../support/routes.js";
import { virtualArDrone, virtualFlix } from "../vehicles/support.js";

/** Time passes and no timer runs. They then run in their order, all late. */
function stall(clock, durationMs) {
  const now = clock.now.bind(clock);
  const wakesMs = now() + durationMs;
  clock.now = () => Math.max(now(), wakesMs);
}

const STALL_MS = 400;

describe.each(ROUTES)("on %s, a stall past the deadline", (_, start) => {
  async function codeAfterStall({ drone, clock }, expression, meanwhile = () => {}) {
    const outcome = drone(expression.timeout(300)).wait();
    await clock.advance(20);
    stall(clock, STALL_MS);
    meanwhile();
    await clock.advance(5000);
    return (await outcome).error?.code;
  }

  test("sends no later step", async () => {
    const flight = await start();
    expect(await codeAfterStall(flight, delay(100).then(TakeOff()))).toBe("timeout");
    expect([flight.sim.state.flyingState, flight.sent()]).toEqual(["landed", []]);
  });

  test("still sends an Emergency", async () => {
    const flight = await hoveringAt(start);
    await codeAfterStall(flight, Emergency());
    expect(flight.sent()).toContain("Emergency");
  });

  test("sends no move that was waiting for the end of another", async () => {
    const flight = await hoveringAt(start);
    void flight.drone(move({ forwardM: 50 })).wait();
    await flight.clock.advance(1000);
    flight.sim.setFaults({ delayMs: 40 });
    expect(await codeAfterStall(flight, move({ rightM: 50 }))).toBe("undelivered");
    expect(flight.sent().filter((name) => name === "moveBy")).toHaveLength(1);
  });
});

// A controller or a bridge acknowledges a command itself, and repeats it on a clock of its own.
describe.each([ROUTES[0], ROUTES[1], ROUTES[5]])("on %s, a stall past the deadline", (_, start) => {
  test.each([
    ["repeats no lost frame", () => {}],
    ["sends nothing that was queued behind one", (drone) => void drone(MaxTilt(9)).wait()],
  ])("%s", async (_, before) => {
    const { drone, sim, clock, sent } = await start();
    sim.setFaults({ outage: true });
    before(drone);
    const outcome = drone(TakeOff().timeout(300)).wait();
    await clock.advance(20);
    stall(clock, STALL_MS);
    sim.setFaults({ outage: false });
    await clock.advance(5000);
    expect([(await outcome).error.code, sim.state.flyingState]).toEqual(["undelivered", "landed"]);
    expect(sent()).not.toContain("TakeOff");
  });
});

test.each([
  ["an AR.Drone's take-off", virtualArDrone, ArTakeOff()],
  ["an AR.Drone's setting", virtualArDrone, SetConfig("control:altitude_max", "9000")],
  ["a Flix's arming", virtualFlix, Arm()],
])("%s is not sent after a stall past its deadline", async (_, start, command) => {
  const { connect, clock, sim, sent } = await start();
  const drone = await connect();
  const sentBefore = sent.length;
  const outcome = drone(delay(100).then(command).timeout(300)).wait();
  stall(clock, STALL_MS);
  await clock.advance(3000);
  expect((await outcome).error.code).toBe("timeout");
  expect(sim.state.altitudeM).toBe(0);
  const isOrder = (one) => (typeof one === "string" ? /altitude_max/.test(one) : one.name === "COMMAND_LONG");
  expect(sent.slice(sentBefore).filter(isOrder)).toEqual([]);
});
