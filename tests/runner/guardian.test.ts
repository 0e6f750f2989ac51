// The script's half and the guardian's half, joined without a process, in virtual time.
import { describe, expect, jest, test } from "@jest/globals";
import { delay } from "voltige";
import { ArDrone2 } from "voltige/ardrone2";
import { Arm, Flix, SetMode } from "voltige/flix";
import { goTo, land, move, positionOf, takeOff } from "voltige/maneuvers";
import { encode } from "voltige/messages";
import { Emergency, moveBy, PCMD, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { setPilotingSource } from "voltige/messages/skyctrl/CoPiloting";
import { FlightPlan } from "voltige/peripherals";
import { Simulator } from "voltige/sim";
import { CockpitFlight } from "../../src/cockpit/flight.js";
import { Craft } from "../../src/craft/craft.js";
import { connectThrough } from "../../src/drone/drone.js";
import { bridgeDialer } from "../../src/fleet/bridge/dialer.js";
import { memoryDialer } from "../../src/link/memory-dialer.js";
import { BEAT_MS } from "../../src/runner/guardian/protocol.js";
import { Ward } from "../../src/runner/guardian/ward.js";
import { Watch } from "../../src/runner/guardian/watch.js";
import { Vehicle } from "../../src/sim/vehicle.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";
import { bridgedFlight } from "../bridge/support.js";
import { virtualArDrone, virtualFlix } from "../vehicles/support.js";

const ROUTE = { protocol: "arsdk", address: "the drone", options: {} };
const QUIET = { logger: {} };

/** A process's share of time. While it is frozen nothing of it runs, and on waking all that is overdue does. */
function processOn(clock) {
  let overdue: (() => void)[] | undefined;
  const own = {
    now: () => clock.now(),
    after(delayMs, callback) {
      let isCancelled = false;
      const run = Object.assign(() => isCancelled || callback(), { delayMs });
      const timer = clock.after(delayMs, () => (overdue ? overdue.push(run) : run()));
      return { cancel: () => ((isCancelled = true), timer.cancel()) };
    },
  };
  return {
    clocks: { link: own, flight: own },
    freeze: () => void (overdue = []),
    /** `first` is the script's next line. Which timer comes first is up to `order`. */
    wake(first = () => {}, order = (due) => due) {
      const due = overdue;
      overdue = undefined;
      first();
      for (const run of order(due)) run();
    },
  };
}

function guard(clock, craft, program, connect, { onAbort = "auto", way = ROUTE, hears = true } = {}) {
  const log = { said: "", isDismissed: false, endedProgramMs: undefined, stalls: [] };
  const watch = new Watch({
    clock,
    connect,
    say: (line) => (log.said += `${line}\n`),
    endProgram: () => (log.endedProgramMs = clock.now()),
  });
  const line = {
    isOpen: true,
    tell: (facts) => hears && !log.isDismissed && watch.hear(JSON.parse(JSON.stringify(facts))),
    dismiss: () => (log.isDismissed = true),
  };
  const ward = Ward.keep(craft, { line, onAbort, way, mayBeEnded: true });
  ward.listener = { stalled: (reason) => log.stalls.push(reason) };
  /** Gives how long the guardian has lived on. */
  async function kill() {
    const startMs = clock.now();
    program.freeze();
    watch.hangUp();
    await clock.until(watch.ended);
    return clock.now() - startMs;
  }
  return { log, watch, line, ward, kill };
}

async function guarded(model = "anafi", { connect = undefined, before = undefined, ...options } = {}) {
  const clock = new VirtualClock();
  const sim = startVirtual({ model }, clock);
  const world = Simulator.worldOf(sim);
  const program = processOn(clock);
  const received = [];
  sim.observe(({ kind, command }) => kind === "received" && received.push(command.name.split(".").at(-1)));
  const dialer = memoryDialer(world.device, { web: (port) => world.web(port) });
  const drone = await clock.until(connectThrough(dialer, QUIET, program.clocks));
  const run = (expression) => clock.until(drone(expression));
  await before?.(run);
  const rig = { clock, sim, drone, program, received, run };
  const reach = (_, own) => (connect ? connect(rig, own) : sim.connect(own));
  return { ...rig, ...guard(clock, drone, program, reach, options) };
}

async function stall({ program, clock }, durationMs, ...waking) {
  program.freeze();
  await clock.advance(durationMs);
  program.wake(...waking);
}

describe.each(["anafi", "bebop2", "skycontroller"])("on %s", (model) => {
  test("a script that is killed in a move is landed within 30 s, and the guardian ends", async () => {
    const { drone, run, kill, sim, log } = await guarded(model, { onAbort: "land" });
    await run(takeOff());
    void drone(move({ forwardM: 900 }));
    await run(delay("5s"));
    expect(await kill()).toBeLessThan(30_000);
    expect([sim.state.flyingState, log.endedProgramMs]).toEqual(["landed", undefined]);
    expect(log.said).toMatch(/has ended with the drone in flight.*Abort action: landing.*on the ground/s);
  });

  test("one that is killed far away is brought home", async () => {
    const { run, kill, sim } = await guarded(model);
    await run(takeOff().then(move({ forwardM: 40 })));
    await kill();
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(0, -0.3) });
  });

  test("one that dies as its take-off leaves, before any beat, is landed too", async () => {
    const { drone, clock, kill, sim, received, program, watch } = await guarded(model);
    void drone(TakeOff());
    watch.hangUp();
    await clock.advance(1);
    program.freeze();
    await kill();
    await clock.advance(10_000);
    expect([received.includes("TakeOff"), sim.state.flyingState]).toEqual([true, "landed"]);
  });

  test("hover stops what the dead script had begun", async () => {
    const { drone, run, kill, clock, sim } = await guarded(model, { onAbort: "hover" });
    await run(takeOff());
    void drone(move({ forwardM: 900 }));
    await run(delay("5s"));
    await kill();
    await clock.advance(4000);
    expect(sim.state).toMatchObject({ flyingState: "hovering", speedMps: expect.closeTo(0, 0) });
  });

  test("one that stalls is landed, and on waking neither reconnects nor flies", async () => {
    const rig = await guarded(model);
    const { drone, clock, sim, received } = rig;
    await rig.run(takeOff());
    const pending = drone(delay("10s").then(TakeOff())).wait();
    let late;
    await stall(rig, 25_000, () => {
      expect(sim.state.flyingState).toBe("landed");
      received.length = 0;
      late = drone(takeOff()).wait();
    });
    await clock.advance(60_000);
    const failure = { code: "disconnected", message: expect.stringMatching(/stalled in flight for 25/) };
    expect([(await pending).error, (await late).error]).toMatchObject([failure, failure]);
    expect([received, Simulator.worldOf(sim).vehicle.isConnected, sim.state.flyingState]).toEqual([
      [],
      false,
      "landed",
    ]);
    expect(rig.log.stalls).toHaveLength(1);
  });
});

describe("the fence, while the drone would still obey the script", () => {
  const withoutBeat = (due) => due.filter(({ delayMs }) => delayMs !== BEAT_MS);
  const WAKINGS = {
    "a new action": (drone) => void drone(moveBy(9, 0, 0, 0)).wait(),
    sticks: (drone) => drone.piloting({ pitch: 100 }),
    "an emergency stop": (drone) => void drone(Emergency()).wait(),
    "disconnect(), which owes a stop": (drone) => void drone.disconnect(),
    "nothing but timers": () => {},
  };
  describe.each([
    ["in order", (due) => due],
    ["in reverse", (due) => due.reverse()],
    ["ahead of the beat", withoutBeat],
  ])("with overdue timers %s", (_, order) => {
    test.each(Object.keys(WAKINGS))("holds against %s", async (waking) => {
      const rig = await guarded("anafi", { hears: false });
      const { drone, sim, clock, received } = rig;
      await rig.run(takeOff());
      drone.piloting({ yaw: 10 }, "5s");
      const unacknowledged = drone(delay("1s").then(PCMD(1, 0, 50, 0, 0, 0))).wait();
      sim.setFaults({ loss: 1 });
      void drone(moveBy(50, 0, 0, 0)).wait();
      await clock.advance(5);
      rig.program.freeze();
      sim.setFaults({ loss: 0 });
      await clock.advance(6100);
      expect(sim.state.isConnected).toBe(true);
      received.length = 0;
      rig.program.wake(() => WAKINGS[waking](drone), order);
      await clock.advance(4000);
      expect([received, sim.state.isConnected, (await unacknowledged).success]).toEqual([[], false, false]);
    });
  });

  test("holds against a reconnection that was under way", async () => {
    const rig = await guarded("anafi", { hears: false });
    await rig.run(takeOff());
    rig.sim.setFaults({ outage: true });
    await rig.clock.advance(12_000);
    let handshakes = 0;
    Simulator.vehicleOf(rig.sim).on("connected", () => handshakes++);
    await stall(rig, 7000, () => rig.sim.setFaults({ outage: false }), withoutBeat);
    await rig.clock.advance(10_000);
    expect([rig.drone.connected, handshakes]).toEqual([false, 0]);
  });

  test("a beat that leaves too late renews nothing", async () => {
    const { run, line, drone, clock, program } = await guarded("anafi", { hears: false });
    await run(takeOff());
    line.tell = () => (program.clocks.link.now = () => clock.now() + 6000);
    await clock.advance(300);
    expect(drone.connected).toBe(false);
  });
});

test.each([5000, 5700, 5900, 6100, 6300, 6500, 6800])(
  "after a stall of %d ms exactly one of the two has the drone",
  async (stallMs) => {
    const rig = await guarded();
    await rig.run(takeOff());
    await stall(rig, stallMs);
    await rig.clock.advance(20_000);
    const outcome = [rig.drone.connected, rig.sim.state.flyingState, rig.log.said !== ""];
    const [kept, lost] = [
      [true, "hovering", false],
      [false, "landed", true],
    ];
    expect(stallMs < 5750 ? [kept] : stallMs > 6000 ? [lost] : [kept, lost]).toContainEqual(outcome);
  },
);

test("a pause on the ground, however long, costs nothing, and the flight after it is guarded", async () => {
  const rig = await guarded();
  await rig.run(takeOff().then(land()).then(delay(300)));
  await stall(rig, 120_000);
  await rig.clock.advance(15_000);
  await rig.run(takeOff());
  expect(rig.log.said).toBe("");
  await rig.kill();
  expect(rig.sim.state.flyingState).toBe("landed");
});

test("a death on the ground ends the guardian at once, without a word", async () => {
  const { kill, log } = await guarded();
  expect([await kill(), log.said]).toEqual([0, ""]);
});

test("a process that never wakes is ended after 30 s, when the drone is down", async () => {
  const { run, program, clock, watch, log, sim } = await guarded();
  await run(takeOff());
  const startMs = clock.now();
  program.freeze();
  await clock.until(watch.ended);
  expect([sim.state.flyingState, log.endedProgramMs - startMs]).toEqual(["landed", expect.closeTo(30_000, -3)]);
});

test.each(["hover", "land"])("the script's flight plan is stopped, for %s", async (onAbort) => {
  const { drone, clock, kill, sim } = await guarded("anafi", { onAbort });
  const { latitude, longitude } = positionOf(drone);
  const plan = new FlightPlan([
    { type: "takeOff" },
    { type: "waypoint", latitude: latitude + 0.01, longitude, altitudeM: 10 },
  ]);
  void FlightPlan.of(drone).fly(plan).wait();
  await clock.advance(15_000);
  expect(sim.state.speedMps).toBeGreaterThan(1);
  await kill();
  await clock.advance(5000);
  expect(sim.state.flyingState).toBe(onAbort === "land" ? "landed" : "hovering");
});

test("a plan that waits on the ground does not take off once its script is dead", async () => {
  const { drone, clock, kill, sim } = await guarded();
  void FlightPlan.of(drone)
    .fly(new FlightPlan([{ type: "delay", durationS: 20 }, { type: "takeOff" }]))
    .wait();
  await clock.advance(2000);
  await kill();
  await clock.advance(30_000);
  expect(sim.state.flyingState).toBe("landed");
});

describe.each([
  ["land", "landed"],
  ["hover", "hovering"],
])("behind a SkyController, %s does not take for a pilot's", (onAbort, flyingState) => {
  test.each([
    ["its sticks", (drone) => drone(setPilotingSource("Controller")).then(() => drone.piloting({ pitch: 100 }, "5s"))],
    ["its goTo", (drone, place) => drone(goTo(place))],
    ["its plan", (drone, place) => FlightPlan.of(drone).fly(new FlightPlan([{ type: "waypoint", ...place }]))],
  ])("the flight that the script has left to %s", async (_, begin) => {
    const { drone, run, clock, kill, sim, log } = await guarded("skycontroller", { onAbort });
    await run(takeOff());
    const here = positionOf(drone);
    begin(drone, { ...here, latitude: here.latitude + 0.005 }).catch(() => {});
    await clock.advance(4500);
    expect(sim.state.speedMps).toBeGreaterThan(1);
    await kill();
    await clock.advance(5000);
    expect([sim.state.flyingState, log.said]).toEqual([flyingState, expect.not.stringMatching(/pilot/)]);
  });
});

test.each([
  [3000, 3600, false],
  [20_000, 10_000, true],
])("behind a bridge with a lease of %d ms, a stall of %d ms keeps the drone: %s", async (leaseMs, stallMs, keeps) => {
  const rig = await bridgedFlight({}, { leaseMs });
  const { clock, sim, broker } = rig;
  await clock.until(rig.drone.disconnect());
  const program = processOn(clock);
  const later = (call) => (value) => void program.clocks.link.after(0, () => call(value));
  const open = (listener, options) => broker.open({ ...listener, message: later(listener.message) }, options);
  const drone = await clock.until(connectThrough(bridgeDialer({ ...broker, open }), QUIET, program.clocks));
  guard(clock, drone, program, undefined, { way: Craft.connectionOf(drone).way });
  await clock.until(drone(takeOff()));
  await stall({ clock, program }, stallMs);
  await clock.advance(20_000);
  expect([drone.connected, sim.state.flyingState]).toEqual([keeps, keeps ? "hovering" : "landed"]);
});

test("a death during an outage is made good when the drone comes back", async () => {
  const { run, sim, clock, kill } = await guarded();
  await run(takeOff());
  sim.setFaults({ outage: true });
  await clock.advance(12_000);
  clock.after(15_000, () => sim.setFaults({ outage: false }));
  await kill();
  expect(sim.state.flyingState).toBe("landed");
});

test.each(["anafi", "skycontroller"])("the guardian gives up on a drone that stays away, on %s", async (model) => {
  const { run, sim, kill, log } = await guarded(model);
  await run(takeOff());
  sim.setFaults({ outage: true });
  expect(await kill()).toBeLessThan(45_000);
  expect(log.said).toMatch(/acts on its own settings\.\n$/);
});

describe("the guardian stands back", () => {
  const untouched = ({ sim, log }, words) =>
    expect([sim.state.flyingState, log.said]).toEqual(["hovering", expect.stringMatching(words)]);

  test("for another controller", async () => {
    let other;
    const connect = async ({ sim }, own) => (await (other ??= sim.connect(QUIET)), sim.connect(own));
    const rig = await guarded("anafi", { connect });
    await rig.run(takeOff());
    expect(await rig.kill()).toBeLessThan(10_000);
    untouched(rig, /Another controller has the drone/);
  });

  test("but not for a drone that keeps the dead script's place for 5 s", async () => {
    let other;
    async function connect({ sim, clock }, own) {
      await (other ??= sim.connect(QUIET).then((drone) => clock.after(5000, () => void drone.disconnect())));
      return sim.connect(own);
    }
    const rig = await guarded("anafi", { connect });
    await rig.run(takeOff());
    await rig.kill();
    expect(rig.sim.state.flyingState).toBe("landed");
  });

  test.each(["anafi", "skycontroller"])("for another %s at the same address", async (model) => {
    const rig = await guarded(model, { connect: (_, own) => stranger.connect(own) });
    const stranger = startVirtual({ model, seed: 2 }, rig.clock);
    const owner = await rig.clock.until(stranger.connect(QUIET));
    await rig.clock.until(Promise.all([rig.drone(takeOff()), owner(takeOff()).then(() => owner.disconnect())]));
    await rig.kill();
    untouched({ sim: stranger, log: rig.log }, /another device/);
  });

  test("from a flight behind a SkyController that the script has only watched", async () => {
    const rig = await guarded("skycontroller", { before: (run) => run(takeOff()) });
    await stall(rig, 7000);
    await rig.kill();
    untouched(rig, /^$/);
  });

  async function withPilot() {
    const accept = jest.spyOn(Vehicle.prototype, "accept");
    const rig = await guarded("skycontroller");
    // The controller's radio link to its drone, on which its own sticks travel.
    const radio = accept.mock.results[accept.mock.contexts.lastIndexOf(Simulator.vehicleOf(rig.sim))].value;
    accept.mockRestore();
    await rig.run(takeOff());
    function push(leftMs) {
      radio.message(encode(PCMD(1, 0, leftMs > 0 ? 20 : 0, 0, 0, 0)));
      if (leftMs > 0) rig.clock.after(50, () => push(leftMs - 50));
    }
    return { ...rig, push };
  }

  test("for a SkyController's pilot who is moving the drone", async () => {
    const { push, sim, clock, kill, log } = await withPilot();
    push(Infinity);
    await clock.advance(1000);
    expect(await kill()).toBeLessThan(30_000);
    expect([sim.state.flyingState, log.said]).toEqual(["flying", expect.stringMatching(/pilot.*\n$/)]);
    expect(log.said).not.toMatch(/may still/);
  });

  test("for one who has stopped the script's move, and now hovers", async () => {
    const rig = await withPilot();
    void rig.drone(move({ forwardM: 900 })).wait();
    await rig.clock.advance(3000);
    rig.push(500);
    await rig.clock.advance(8000);
    await rig.kill();
    untouched(rig, /A person had taken over/);
  });

  test("for a person who has taken over in the cockpit", async () => {
    const rig = await guarded();
    await rig.run(takeOff());
    const flight = await CockpitFlight.of(rig.drone, () => {}, { scriptName: "flight.js" });
    flight.live.pilot.order("take-over", 0);
    await rig.clock.advance(300);
    await rig.kill();
    untouched(rig, /A person had taken over/);
  });

  test("after a good end in the air, or a second Ctrl-C", async () => {
    const [ended, left] = [await guarded(), await guarded()];
    for (const { run } of [ended, left]) await run(takeOff());
    await ended.clock.until(ended.drone.disconnect());
    expect([ended.log.isDismissed, left.log.isDismissed]).toEqual([true, false]);
    left.ward.dismiss();
    expect(left.log.isDismissed).toBe(true);
  });

  test("but not for a Ctrl-C that was pressed during a stall", async () => {
    const rig = await guarded();
    await rig.run(takeOff());
    await stall(rig, 7000, () => rig.ward.dismiss());
    expect(rig.log.isDismissed).toBe(false);
  });

  test.each([
    [1000, "landed"],
    [6000, "hovering"],
  ])("a death %d ms after a program's disconnect() in the air leaves the drone %s", async (afterMs, flyingState) => {
    const { run, ward, drone, clock, kill, sim } = await guarded();
    await run(takeOff());
    ward.part();
    await clock.until(drone.disconnect());
    await clock.advance(afterMs);
    await kill();
    expect(sim.state.flyingState).toBe(flyingState);
  });
});

test("a script that has lost its guardian keeps its drone through a stall", async () => {
  const rig = await guarded("anafi", { hears: false });
  rig.line.isOpen = false;
  await rig.run(takeOff());
  await stall(rig, 7000);
  await rig.run(land());
  expect(rig.log.stalls).toEqual([]);
});

test("with a simulator in the same process, the link is kept for the abort action", async () => {
  const rig = await guarded("anafi", { way: "simulator" });
  await rig.run(takeOff());
  await stall(rig, 7000);
  await rig.clock.advance(1);
  expect([rig.log.said, rig.log.stalls, rig.drone.connected]).toEqual([
    expect.stringMatching(/A real drone would now get the abort action/),
    [expect.stringMatching(/stalled in flight for 7/)],
    true,
  ]);
});

describe("a stalled script sends not one datagram more", () => {
  async function connect({ clock, sim, network }, Kind, options = {}) {
    const program = processOn(clock);
    const bind = (at, receive) =>
      network.bind(at, (...datagram) => void program.clocks.link.after(0, () => receive(...datagram)));
    const craft = await clock.until(Kind.through(sim.address, options, { ...network, bind }, program.clocks));
    const { log } = guard(clock, craft, program, (_, own) => sim.connect(own), { way: Craft.connectionOf(craft).way });
    async function countAfterStall(nextLine) {
      let count = 0;
      const simulatorsPorts = new Set();
      await stall({ clock, program }, 25_000, () => {
        const port = Number(sim.address.split(":")[1]);
        for (let offset = -3; offset <= 3; offset++) simulatorsPorts.add(port + offset);
        network.taps.add((_datagram, _from, to) => void (simulatorsPorts.has(to) && count++));
        nextLine();
      });
      await clock.advance(5000);
      return count;
    }
    return { craft, log, countAfterStall };
  }

  test("to an AR.Drone, which the guardian has landed", async () => {
    const rig = await virtualArDrone();
    const { craft, log, countAfterStall } = await connect(rig, ArDrone2, QUIET);
    await rig.settled(craft.takeOff());
    expect(await countAfterStall(() => craft.piloting({ gaz: 100 }))).toBe(0);
    expect([rig.sim.state.flyingState, log.said]).toEqual(["landed", expect.stringMatching(/Abort action: landing/)]);
  });

  test("to a Flix, which has come down by itself, though a setpoint would arm it again", async () => {
    const rig = await virtualFlix();
    const { craft, log, countAfterStall } = await connect(rig, Flix, QUIET);
    const climb = () => craft.setAttitude({ attitude: {}, thrust: 0.6 });
    await rig.settled(craft(SetMode("AUTO").then(Arm())));
    await rig.during(2000, climb);
    expect(rig.sim.state.altitudeM).toBeGreaterThan(1);
    expect(await countAfterStall(climb)).toBe(0);
    expect([rig.sim.state, log.said]).toMatchObject([
      { isArmed: false, altitudeM: 0 },
      expect.stringMatching(/failsafe/),
    ]);
  });
});
