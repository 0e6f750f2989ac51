import { describe, expect, test } from "@jest/globals";
import { delay, Drone, VoltigeError } from "voltige";
import { Fleet } from "voltige/fleet";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";
import { flying } from "../support/flights.js";

async function virtualFleet() {
  const clock = new VirtualClock();
  const warnings: string[] = [];
  const logger = { warn: (text) => warnings.push(text) };
  const sims = Object.fromEntries(["a", "b", "c"].map((name, seed) => [name, startVirtual({ seed }, clock)]));
  const received = { a: [], b: [], c: [] };
  const connections = Object.entries(sims).map(([name, sim]) => [name, sim.connect({ logger })]);
  const fleet = await clock.until(Fleet.connect(new Map(connections)));
  for (const [name, sim] of Object.entries(sims)) {
    sim.observe(({ kind, command }) => {
      if (kind === "received") received[name].push({ name: command.name.split(".").at(-1), atMs: clock.now() });
    });
  }
  return {
    clock,
    sims,
    fleet,
    warnings,
    received,
    sent: (name) => received[name].map((command) => command.name),
    codesOf: async (action) =>
      [...(await clock.until(action.wait())).outcomes.values()].map(({ error }) => error?.code ?? "ok"),
  };
}

const never = flying("emergency");
const unmet = never.policy("check");

describe("running", () => {
  test("one expression, or one for each drone, gives each drone's value", async () => {
    const { clock, fleet } = await virtualFleet();
    const tilts = async (given) => [...(await clock.until(fleet.run(given)))].map(([key, args]) => key + args.current);
    expect(await tilts(MaxTilt(10))).toEqual(["a10", "b10", "c10"]);
    expect(await tilts({ c: MaxTilt(13), a: MaxTilt(11), b: MaxTilt(12) })).toEqual(["a11", "b12", "c13"]);
    expect(await tilts((_, name) => MaxTilt(name === "b" ? 20 : 15))).toEqual(["a15", "b20", "c15"]);
    const byIndex = Fleet.of([...fleet.drones.values()].slice(1));
    expect((await clock.until(byIndex.run([MaxTilt(7), MaxTilt(8)]))).get(1).current).toBe(8);
  });

  test("Emergency reaches each drone that it can, though one has no link and a frame is lost", async () => {
    const { clock, fleet, sims, sent, codesOf } = await virtualFleet();
    await clock.until(fleet.run(takeOff()));
    await clock.until(fleet.drones.get("a").disconnect());
    sims.b.setFaults({ outage: true });
    clock.after(50, () => sims.b.setFaults({ outage: false }));
    expect(await codesOf(fleet.run(Emergency(), { onFailure: "cancel" }))).toEqual(["disconnected", "ok", "ok"]);
    expect([sent("b").at(-1), sent("c").at(-1)]).toEqual(["Emergency", "Emergency"]);
  });

  test("it waits for every drone, and names every failure, with the code of the earliest", async () => {
    const { clock, fleet, sims, warnings } = await virtualFleet();
    const action = fleet.run({ a: never.timeout("1s"), b: unmet, c: takeOff() });
    const error = await clock.until(action.catch((problem) => problem));
    expect(error).toBeInstanceOf(VoltigeError);
    expect(error.code).toBe("unmet");
    expect(error.message).toMatch(/^2 of 3 drones failed\n {2}✘ drone "a": .*1 s.*✘ drone "b": .*✔ drone "c"/s);
    expect(error.cause.errors.map(({ code }) => code)).toEqual(["unmet", "timeout"]);
    expect(error.stack).toContain("fleet.test.ts");
    expect(sims.c.state.flyingState).toBe("hovering");
    expect(warnings).toEqual([]);
  });

  test("a failure that nobody looks at is a warning, and no crash", async () => {
    const { clock, fleet, warnings } = await virtualFleet();
    void fleet.run({ a: unmet, b: delay(1), c: never.timeout(5) });
    await clock.advance(10);
    expect(warnings).toEqual(Array(2).fill(expect.stringContaining("nothing awaited it")));
  });

  test("the others are cancelled only if that is asked for, or by a signal", async () => {
    const { fleet, codesOf } = await virtualFleet();
    const parts = { a: delay("1s"), b: never.timeout(10), c: delay("1s") };
    expect(await codesOf(fleet.run(parts))).toEqual(["ok", "timeout", "ok"]);
    expect(await codesOf(fleet.run(parts, { onFailure: "cancel" }))).toEqual(["cancelled", "timeout", "cancelled"]);
    const stop = new AbortController();
    const action = fleet.run({ a: fleet.barrier(), b: fleet.barrier(), c: never }, { signal: stop.signal });
    stop.abort();
    expect(await codesOf(action)).toEqual(["cancelled", "cancelled", "cancelled"]);
  });

  test("with onFailure cancel, none takes off beside a drone that has no link", async () => {
    const { clock, fleet, codesOf, sent } = await virtualFleet();
    await clock.until(fleet.drones.get("c").disconnect());
    const codes = await codesOf(fleet.run(takeOff(), { onFailure: "cancel" }));
    await clock.advance(100);
    expect([codes, sent("a"), sent("b")]).toEqual([["cancelled", "cancelled", "disconnected"], [], []]);
  });

  test("giving up waiting is no success, and leaves the actions running", async () => {
    const { clock, fleet } = await virtualFleet();
    const action = fleet.run({ a: delay(1), b: delay("1s"), c: delay(1) });
    const outcome = await clock.until(action.wait(100));
    expect([outcome.success, outcome.outcomes.get("b").timedout]).toEqual([false, true]);
    expect(outcome.explain()).toMatch(/^1 of 3 drones still running/);
    expect((await clock.until(action.wait())).success).toBe(true);
  });

  test("a mistake starts nothing on any drone", async () => {
    const { clock, fleet, sent } = await virtualFleet();
    const drone = fleet.drones.get("a");
    for (const [call, message] of [
      [() => fleet.run({ a: TakeOff(), b: TakeOff() }), /For drone "c", fleet.run\(\) takes an expression/],
      [() => fleet.run({ a: TakeOff(), b: TakeOff(), c: TakeOff(), d: TakeOff() }), /fleet has no "d"/],
      [() => fleet.run((_, name) => (name === "c" ? move({ upM: "1" }) : TakeOff())), /upM/],
      [() => fleet.run(async () => TakeOff()), /cannot be async/],
      [() => fleet.run(TakeOff), /Call TakeOff/],
      [() => fleet.run(TakeOff(), TakeOff()), /in an array/],
      [() => fleet.run(TakeOff(), { onFailure: "stop" }), /"continue", "cancel"/],
      [() => Fleet.of([]), /at least one/],
      [() => Fleet.of([drone, drone]), /drone 1 is drone 0 again/],
      [() => Fleet.of(["127.0.0.1"]), /Expected a connected Drone/],
    ]) {
      expect(call).toThrow(message);
    }
    await clock.until(fleet.run(TakeOff(), { signal: AbortSignal.abort() }).wait());
    await clock.advance(100);
    expect(sent("a")).toEqual([]);
  });
});

describe("a barrier", () => {
  test("holds each drone until the last has come, each time", async () => {
    const { clock, fleet, received } = await virtualFleet();
    const startMs = clock.now();
    const delaysMs = { a: [0, 500], b: [2000, 0], c: [100, 3000] };
    const step = (name, index) =>
      delay(delaysMs[name][index])
        .then(fleet.barrier())
        .then(MaxTilt(10 + index).noExpect());
    await clock.until(fleet.run((_, name) => fleet.barrier().then(step(name, 0)).then(step(name, 1))));
    for (const commands of Object.values(received))
      expect(commands.map(({ atMs }) => Math.floor((atMs - startMs) / 100))).toEqual([20, 50]);
  });

  test.each([
    ["fails", () => delay(50).then(unmet), "unmet", "failed"],
    ["ends", () => delay(50), "ok", "ended without coming to it"],
    // Its second barrier must not pass for the first.
    ["gives up", (barrier) => barrier.timeout(50).orElse(barrier), "interrupted", "stopped waiting at it"],
  ])("is never passed once a drone %s", async (_, partOf, code, why) => {
    const { fleet, codesOf, sent } = await virtualFleet();
    const onwards = fleet.barrier().then(TakeOff());
    const action = fleet.run({ a: onwards, b: partOf(fleet.barrier()), c: delay("1s").then(onwards) });
    expect(action.explain()).toContain("waiting for drone");
    expect(await codesOf(action)).toEqual(["interrupted", code, "interrupted"]);
    expect(action.explain()).toContain(`drone "c": The barrier cannot be passed: drone "b" ${why}`);
    expect([...sent("a"), ...sent("c")]).toEqual([]);
  });

  test("is not passed for a drone that lost its link while it waited", async () => {
    const { fleet, sims, codesOf } = await virtualFleet();
    const action = fleet.run({ a: fleet.barrier(), b: fleet.barrier(), c: delay("20s").then(fleet.barrier()) });
    sims.a.setFaults({ loss: 1 });
    expect(await codesOf(action)).toEqual(["disconnected", "interrupted", "interrupted"]);
  });

  test("means nothing to one drone", async () => {
    const { clock, fleet } = await virtualFleet();
    await expect(clock.until(fleet.drones.get("a")(fleet.barrier()))).rejects.toThrow(/only in what fleet.run/);
  });
});

test("landAll ends what would fly on, lands those that it reaches, and names the one that it does not", async () => {
  const { clock, fleet, sims, codesOf } = await virtualFleet();
  await clock.until(fleet.run(takeOff()));
  const tour = fleet.run(move({ forwardM: 50 }).then(land()).then(takeOff()));
  const own = fleet.drones.get("a")(flying("landed").then(takeOff()));
  await clock.advance(1000);
  await sims.b.stop();
  const landing = fleet.landAll();
  expect(await codesOf(tour)).toEqual(["cancelled", "cancelled", "cancelled"]);
  expect(await codesOf(landing)).toEqual(["ok", "disconnected", "ok"]);
  await clock.advance(3000);
  expect([own.status, sims.a.state.flyingState, sims.c.state.flyingState]).toEqual(["cancelled", "landed", "landed"]);
  await clock.until(fleet.disconnect());
  await Promise.all([sims.a.stop(), sims.c.stop()]);
  await clock.advance(10);
  expect(clock.pendingTimers).toBe(0);
});

test("landAll lands a drone whose link is down or goes down, and one whose sticks are held", async () => {
  const { clock, fleet, sims, codesOf } = await virtualFleet();
  await clock.until(fleet.run(takeOff()));
  sims.a.setFaults({ loss: 1 });
  await clock.until(new Promise((resolve) => fleet.drones.get("a").on("disconnected", resolve)));
  sims.b.setFaults({ loss: 1 });
  fleet.drones.get("c").piloting({ gaz: 100 }, "5s");
  const landing = fleet.landAll();
  await clock.advance(7000);
  expect(landing.explain()).toMatch(/^2 of 3 drones still running.*waiting for the link/s);
  for (const name of ["a", "b"]) sims[name].setFaults({ loss: 0 });
  expect(await codesOf(landing)).toEqual(["ok", "ok", "ok"]);
  expect(Object.values(sims).map(({ state }) => state.flyingState)).toEqual(["landed", "landed", "landed"]);
});

test("connecting names every drone that failed, and leaves none connected", async () => {
  const clock = new VirtualClock();
  const [good, stopped] = [startVirtual({}, clock), startVirtual({}, clock)];
  await stopped.stop();
  const connection = good.connect();
  await expect(clock.until(Fleet.connect([stopped.connect(), connection, "not an address"]))).rejects.toThrow(
    /^2 of 3 drones could not be connected\n.*drone 0: .*stopped.*\n.*drone 2: .*not a drone's address/,
  );
  expect((await connection).connected).toBe(false);
  await expect(Fleet.connect(["mqtt://127.0.0.1/a+b"])).rejects.toThrow("A bridge's name is");
  await expect(Drone.connect("mqtt://ann:s3cret@127.0.0.1")).rejects.toThrow(/^"mqtt:..…@127.0.0.1" .*connectBridge/);
});
