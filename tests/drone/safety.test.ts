import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency, Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged, FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { set_delay } from "voltige/messages/rth";
import { flying, hovering, virtualFlight } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

describe("sticks", () => {
  const pitchesOf = (fake) =>
    fake.received.filter(({ name }) => name.endsWith("PCMD")).map(({ args, atMs }) => ({ ...args, atMs }));

  test("nothing is sent before the first call; then 40 frames a second, neutral after 400 ms", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    await fake.clock.advance(1000);
    expect(fake.sent).toEqual([]);
    const startMs = fake.clock.now();
    expect(fake.drone.piloting({ pitch: 20 })).toBeUndefined();
    await fake.clock.advance(1000);
    const frames = pitchesOf(fake);
    expect(frames).toHaveLength(40);
    expect(frames[0]).toMatchObject({ flag: 1, roll: 0, pitch: 20, yaw: 0, gaz: 0, atMs: startMs + 1 });
    expect(frames.map(({ pitch }) => pitch)).toEqual([...Array(16).fill(20), ...Array(24).fill(0)]);
    expect(frames.map(({ timestampAndSeqNum }) => timestampAndSeqNum >>> 24)).toEqual([...frames.keys()]);
    expect(frames.at(-1).flag).toBe(0);
  });

  test.each([
    [[{ pitch: 101 }], /pitch, in percent, must be a number from -100 to 100/],
    [[{ roll: NaN }], /from -100 to 100/],
    [[{ throttle: 5 }], /has no "throttle"/],
    [[{}, "6s"], /at most 5 s/],
  ])("piloting(%j) is a mistake", async (args, message) => {
    const { drone } = await ScriptedDrone.connect();
    expect(thrownBy(() => drone.piloting(...args))).toMatchObject({
      code: "invalid-argument",
      message: expect.stringMatching(message),
    });
  });

  test("pitch 50 with a 20° limit tilts the simulator 10°", async () => {
    const { drone, run, sim, clock } = await virtualFlight();
    await run(takeOff().then(MaxTilt(20)));
    drone.piloting({ pitch: 50 }, "2s");
    await clock.advance(1900);
    expect(sim.state.tiltDeg).toBeCloseTo(10, 1);
    expect(sim.state.northM).toBeGreaterThan(1);
  });

  test.each([
    ["released just before Landing", (drone) => (drone.piloting({}), Landing().then(flying("landed").timeout("20s")))],
    ["still held at land()", () => land()],
  ])("an upward stick that is %s does not cancel it", async (_, landing) => {
    const { drone, run, sim } = await virtualFlight();
    await run(takeOff());
    drone.piloting({ gaz: 50 }, "5s");
    await run(landing(drone));
    expect(sim.state.flyingState).toBe("landed");
  });

  test("disconnecting centres them", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    fake.drone.piloting({ roll: 50 }, "5s");
    await fake.drone.disconnect();
    await fake.clock.advance(100);
    expect(pitchesOf(fake).map(({ roll }) => roll)).toEqual([50, 0]);
  });
});

describe("Emergency", () => {
  test("it passes a frame that awaits its acknowledgement, interrupts flight actions and centres the sticks", async () => {
    const fake = await ScriptedDrone.connect([hovering], { lost: [moveBy.name] });
    const { drone } = fake;
    const actions = [
      moveBy(9, 0, 0, 0),
      delay("1s").then(TakeOff()),
      delay("1s").then(takeOff()),
      AltitudeChanged(),
    ].map((part) => drone(part));
    const outcomes = actions.slice(0, 3).map((action) => action.wait());
    drone.piloting({ gaz: 50 }, "5s");
    fake.answer(Emergency, 5, flying("emergency"));
    const startMs = fake.clock.now();
    expect(await fake.codeOf(Emergency())).toBe("succeeded");
    fake.lost = [];
    await fake.clock.advance(3000);

    expect((await Promise.all(outcomes)).map(({ error }) => error.code)).toEqual(Array(3).fill("interrupted"));
    expect(actions[3].status).toBe("pending");
    const [firstStick, emergency, ...rest] = fake.received;
    expect([firstStick.args.gaz, emergency.name, emergency.atMs]).toEqual([50, Emergency.name, startMs + 1]);
    expect(rest.filter(({ args }) => args.gaz !== 0)).toEqual([]);
  });

  test("it ends a branch of its own action that could still fly, and is itself not called off", async () => {
    const fake = await ScriptedDrone.connect([flying("landed")], { lost: [TakeOff.name, Emergency.name] });
    expect(await fake.codeOf(takeOff().and(delay(500).then(Emergency())))).toBe("interrupted");
    await fake.clock.advance(100);
    fake.lost = [];
    await fake.clock.advance(3000);
    expect(fake.sent).toEqual(["Emergency"]);
  });

  test.each([1, 2, 3])("it does on the simulator, in version %d", async (maxVersion) => {
    const { drone, run, sim, clock, sent } = await virtualFlight({ maxVersion });
    await run(takeOff());
    sim.setFaults({ outage: true });
    drone(MaxTilt(10)).catch(() => {});
    await clock.advance(20);
    sim.setFaults({ outage: false });
    await run(Emergency());
    await clock.advance(500);
    expect(sent()).toEqual(["TakeOff", "Emergency", "MaxTilt"]);
  });
});

describe("a bad link", () => {
  test("no acknowledgement is undelivered, with the number of tries", async () => {
    const fake = await ScriptedDrone.connect([], { lost: [TakeOff.name] });
    expect((await fake.outcomeOf(TakeOff().timeout("1s"))).error).toMatchObject({
      code: "undelivered",
      message: expect.stringMatching(/after 7 tries; it may or may not have run/),
    });
  });

  test.each([1, 2, 3])(
    "a command that timed out in an outage is not run when the link returns, in version %d",
    async (maxVersion) => {
      const { drone, sim, clock, sent, run } = await virtualFlight({ maxVersion });
      sim.setFaults({ outage: true });
      const outcomes = Promise.all([TakeOff(), MaxTilt(7)].map((command) => drone(command.timeout("2s")).wait()));
      await clock.advance(3000);
      sim.setFaults({ outage: false });
      await run(delay("5s").then(MaxTilt(10)));
      expect((await outcomes).map(({ error }) => error.code)).toEqual(["undelivered", "undelivered"]);
      expect([sent(), sim.state.flyingState]).toEqual([["MaxTilt"], "landed"]);
    },
  );

  test("ten seconds of silence: actions fail, there is no state, and afterwards all is fresh", async () => {
    const { drone, run, sim, clock, sent, warnings } = await virtualFlight();
    await run(takeOff());
    const heard = [];
    for (const topic of ["connected", "disconnected"]) drone.on(topic, () => heard.push(topic));
    drone.on(flying("landed"), () => heard.push("landed"));
    sim.setFaults({ outage: true });
    drone.piloting({ pitch: 30 }, "5s");
    const pending = drone(move({ forwardM: 20 }).retry(3).orElse(land())).wait();
    await clock.advance(10_000);

    expect((await pending).error.code).toBe("disconnected");
    expect([heard, drone.connected, drone.getState(FlyingStateChanged)]).toEqual([["disconnected"], false, undefined]);
    await expect(drone(land())).rejects.toMatchObject({ code: "disconnected" });
    drone.piloting({ pitch: 30 }, "5s");
    drone.piloting({ pitch: 30 }, "5s");
    expect(warnings).toEqual([
      expect.stringMatching(/link to the drone was lost/),
      expect.stringMatching(/Stick input is ignored/),
    ]);

    sim.setFaults({ outage: false });
    await clock.advance(3000);
    expect(drone.getState(FlyingStateChanged)).toEqual({ state: "hovering" });
    await run(land());
    expect(heard).toEqual(["disconnected", "connected", "landed"]);
    expect(sent()).toEqual(["TakeOff", "AllStates", "AllSettings", "Landing"]);
    expect(drone.stats.reconnections).toBe(1);
  });

  test("cut for good, the drone hovers for its delay and returns by itself", async () => {
    const { run, sim, clock, observed } = await virtualFlight();
    await run(
      set_delay(5)
        .then(takeOff())
        .then(move({ forwardM: 30 })),
    );
    sim.setFaults({ outage: true });
    await clock.advance(120_000);
    const timeOf = (kind) => observed.find((observation) => observation.kind === kind).atMs;
    expect(Math.abs(timeOf("began-return") - timeOf("lost-link") - 5000)).toBeLessThanOrEqual(200);
    expect(Math.abs(sim.state.northM)).toBeLessThan(1);
  });

  test("a listener hears of the reloaded state when it can act on it", async () => {
    const fake = await ScriptedDrone.connect();
    fake.drone.on(hovering, () => fake.drone(Landing().noExpect()));
    fake.isSilent = true;
    await fake.clock.advance(9000);
    Object.assign(fake, { isSilent: false, state: [hovering] });
    await fake.clock.advance(2000);
    expect(fake.sent).toEqual(["Landing"]);
  });

  test("after a reboot it reconnects", async () => {
    const { drone, run, sim, clock } = await virtualFlight();
    sim.setFaults({ reboot: true });
    await clock.advance(15_000);
    await run(takeOff());
    expect(drone.stats.reconnections).toBe(1);
  });

  test("another drone at the same address is not taken for ours", async () => {
    const fake = await ScriptedDrone.connect([], { peer: { serial: "OURS" } });
    fake.isSilent = true;
    await fake.clock.advance(9000);
    Object.assign(fake, { isSilent: false, peer: { serial: "THEIRS" }, state: [hovering] });
    fake.drone.on(hovering, () => fake.warnings.push("a listener heard the other drone"));
    await fake.clock.advance(5000);
    expect([fake.drone.connected, fake.drone.info.serial]).toEqual([false, "OURS"]);
    expect(fake.warnings.slice(1)).toEqual([expect.stringMatching(/another device, "THEIRS" and not "OURS"/)]);
  });

  test("disconnecting while it reconnects leaves no timer", async () => {
    const fake = await ScriptedDrone.connect();
    fake.isSilent = true;
    await fake.clock.advance(9000);
    await fake.drone.disconnect();
    expect(fake.clock.pendingTimers).toBe(0);
  });

  test("at 50 % loss a controller that only listens keeps the drone from giving it up", async () => {
    const { sim, clock, observed, drone } = await virtualFlight();
    sim.setFaults({ loss: 0.5 });
    await clock.advance(300_000);
    expect([observed.filter(({ kind }) => kind === "lost-link"), drone.stats.reconnections]).toEqual([[], 0]);
  });

  test("an idle minute keeps the link", async () => {
    const fake = await ScriptedDrone.connect();
    await fake.clock.advance(60_000);
    expect([await fake.codeOf(MaxTilt(10).noExpect()), fake.drone.stats.reconnections]).toEqual(["succeeded", 0]);
  });
});
