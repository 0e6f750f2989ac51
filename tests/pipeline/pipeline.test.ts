import { join } from "node:path";
import { PassThrough } from "node:stream";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, jest, test } from "@jest/globals";
import jpeg from "jpeg-js";
import { delay, Drone } from "voltige";
import { move, takeOff } from "voltige/maneuvers";
import { Emergency, moveBy } from "voltige/messages/ardrone3/Piloting";
import { exhibitsOf } from "../../src/autonomy/exhibits.js";
import { picturesIn } from "../../src/autonomy/pipeline/environments/ppm.js";
import { droneEnvironment, gymEnvironment, inWorker } from "../../src/autonomy/pipeline/index.js";
import { keyController, Pipeline, Robot } from "../../src/autonomy/pipeline/index.js";
import { Decisions } from "../../src/record/decisions.js";
import { LogReader } from "../../src/record/reader.js";
import { takeControl } from "../../src/runner/abort.js";
import "../../src/video/index.js";
import { viewsOf } from "../record/support.js";
import { folderWith } from "../support/cli.js";
import { virtualFlight } from "../support/flights.js";
import { projectRoot } from "../support/shared.js";
import { virtualArDrone } from "../vehicles/support.js";

/** An environment that the test feeds by hand. */
function bench(overrides = {}) {
  const started = deferred();
  const log = [];
  const environment = {
    outputs: ["n", "gate"],
    actions: ["say"],
    start: (feed) => started.resolve(feed),
    act: ({ args }) => void log.push(args),
    stop: () => void log.push("stopped"),
    ...overrides,
  };
  const emit = async (...numbers) => {
    for (const n of numbers) {
      (await started.promise).emit({ n });
      await turn();
    }
  };
  return { environment, log, emit, feed: started.promise };
}

function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

const say = (args) => ({ name: "say", args });
const producer = (...inputs) => ({ inputs, produce: () => 0 });

async function decisionsIn(path) {
  const log = await LogReader.open(path);
  const records = [];
  for (let some; (some = await log.next());) records.push(...some);
  await log.close();
  return records.filter(({ kind }) => kind === "decision");
}

describe("wiring", () => {
  test.each([
    [{ producers: { z: producer("a"), a: producer("b"), b: producer("n", "a") } }, 'cycle: "a" needs "b" needs "a".'],
    [{ producers: { a: producer("gaet") } }, /"gaet", which producer "a" needs.*Did you mean "gate"/],
    [{ producers: { n: producer("gate") } }, 'Both the environment and a producer give "n"'],
    [{ channels: { c: ["depth"] } }, 'Nothing gives "depth", which channel "c" needs'],
    [{ channels: { c: ["n"] }, controllers: { k: { channel: "d", control() {} } } }, 'The channel of controller "k"'],
    [{ controllers: { k: keyController({ w: { name: "sya" } }) } }, /controller "k".*Did you mean "say"/],
    [{ actions: ["fly"] }, 'got "fly"'],
    [{ queuesize: 1 }, 'Did you mean "queueSize"'],
  ])("a mistake is named before anything starts (%#)", (options, message) => {
    expect(() => new Pipeline({ environment: bench().environment, ...options })).toThrow(message);
  });
});

describe("the flow", () => {
  test("producers run in the order of their dependencies, once each, and channels drop repeats", async () => {
    const { environment, log, emit, feed } = bench();
    const sums = [];
    const pipeline = new Pipeline({
      environment,
      producers: {
        sum: { inputs: ["half", "rest"], produce: ({ half, rest }) => sums.push(2 * half + rest) },
        half: { inputs: ["n"], produce: ({ n }) => n >> 1 },
        rest: { inputs: ["n"], produce: ({ n }) => n % 2 },
      },
      channels: { halves: ["half"] },
      controllers: { echo: { channel: "halves", control: ({ half }) => say(half) } },
    });
    const running = pipeline.run();
    await emit(0, 1, 2, 3, 0);
    await expect(pipeline.run()).rejects.toThrow("running already");
    (await feed).end();
    await running;
    expect([sums, log, pipeline.read("halves")]).toEqual([[0, 1, 2, 3, 0], [0, 1, 0, "stopped"], { half: 0 }]);
  });

  test("a slow producer and a slow controller delay no other, and go on with the latest", async () => {
    const { environment, log, emit, feed } = bench();
    const gate = deferred();
    const running = new Robot(environment)
      .produce("slow", ["n"], ({ n }) => gate.promise.then(() => n))
      .control("paired", ["n", "slow"], ({ n, slow }) => say(`pair ${n} ${slow}`))
      .control("late", ["n"], ({ n }) => gate.promise.then(() => say(`late ${n}`)))
      .control("fast", ["n"], ({ n }) => say(n))
      .run();
    await emit(1, 2, 3);
    expect(log.splice(0)).toEqual([1, 2, 3]);
    (await feed).end();
    gate.resolve();
    await running;
    expect(log.sort()).toEqual(["late 1", "late 3", "pair 1 1", "pair 3 3", "stopped"]);
  });

  test("a full queue holds its controllers back, and loses nothing", async () => {
    const [gate, applied, calls] = [deferred(), [], []];
    const { environment, emit, feed } = bench({ act: ({ args }) => (applied.push(args), gate.promise) });
    const control = ({ n }) => (calls.push(n), [..."abcd"].map((letter) => say(n + letter)));
    const controllers = { k: { channel: "c", control } };
    const pipeline = new Pipeline({ environment, channels: { c: ["n"] }, controllers, queueSize: 2 });
    const running = pipeline.run();
    await emit(1, 2, 3);
    expect([calls, applied, pipeline.snapshot().queued]).toEqual([[1], ["1a"], 2]);
    (await feed).end();
    gate.resolve();
    await running;
    expect(applied.join(" ")).toBe("1a 1b 1c 1d 3a 3b 3c 3d");
  });

  test("after finish() only that controller's answer is applied", async () => {
    const { environment, log, emit } = bench();
    const running = new Robot(environment)
      .control("slow", ["n"], () => turn().then(() => say("too late")))
      .control("last", ["n"], (_, { finish }) => (finish(), say("bye")))
      .run();
    await Promise.all([emit(1, 2), running]);
    expect(log).toEqual(["bye", "stopped"]);
  });

  const boom = () => {
    throw new Error("boom");
  };
  test.each([
    ["p", /producer "p": boom/, { produce: boom }],
    ["p", /producer "p": boom/, { produce: async () => boom() }],
    ["k", /controller "k": boom/, { control: boom }],
    ["k", /controller "k": An action's name must be one of "say"/, { control: () => ({ name: "fly" }) }],
    ["k", /Write { name: "run", args: takeOff\(\) }/, { control: () => takeOff() }],
    ["environment", /environment: boom/, { act: boom }],
  ])("a failure of %s stops all, and is reported by name (%#)", async (part, message, { produce, control, act }) => {
    const { environment, log, emit, feed } = bench(act && { act });
    const robot = new Robot(environment).produce("p", ["n"], produce ?? (() => 1));
    const running = robot.control("k", ["p"], control ?? (() => say(1))).run();
    await Promise.all([
      emit(1, 2),
      expect(running).rejects.toMatchObject({ part, message: expect.stringMatching(message) }),
    ]);
    expect([log, (await feed).signal.aborted]).toEqual([["stopped"], true]);
  });

  test("an environment that answers at once leaves room for timers and signals", async () => {
    let feed;
    let n = 0;
    const { environment } = bench({ start: (given) => (feed = given).emit({ n }), act: () => feed.emit({ n: ++n }) });
    const robot = new Robot(environment).control("k", ["n"], () => say());
    await expect(robot.run({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ code: "cancelled" });
  });

  test("keys become actions, and the input is let go", async () => {
    const { environment, log, feed } = bench();
    const input = new PassThrough();
    const keys = keyController({ w: say("w"), W: say("W"), up: say("up"), space: say(" ") }, { input });
    const pipeline = new Pipeline({ environment, controllers: { keys } });
    const running = pipeline.run();
    await feed;
    input.write("wxW\x1b[A \x17");
    await turn();
    pipeline.stop();
    await running;
    expect([log, input.listenerCount("keypress")]).toEqual([["w", "W", "up", " ", "stopped"], 0]);
    expect(() => keyController({ spcae: say() })).toThrow('Did you mean "space"');
  });

  test("Ctrl-C in raw mode reaches the program's handler without a signal, which would end it on Windows", async () => {
    const { environment, feed } = bench();
    const input = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} });
    const pipeline = new Pipeline({ environment, controllers: { keys: keyController({}, { input }) } });
    const running = pipeline.run();
    await feed;
    const heard = [];
    process.once("SIGINT", (signal) => heard.push(signal));
    input.emit("keypress", "\x03", { name: "c", ctrl: true });
    expect(heard).toEqual(["SIGINT"]);
    pipeline.stop();
    await running;
  });
});

describe("worker threads", () => {
  const work = inWorker(new URL("fixtures/blocking-worker.js", import.meta.url));

  test("a producer that blocks its thread delays no other", async () => {
    const { environment, log, feed, emit } = bench();
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const running = new Robot(environment)
      .produce("double", ["n", "gate"], work)
      .control("heavy", ["double"], ({ double }) => say(`double ${double}`))
      .control("light", ["n"], ({ n }) => say(n))
      .run();
    (await feed).emit({ gate });
    await emit(1, 2, 3);
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
    (await feed).end();
    await running;
    expect(log).toEqual([1, 2, 3, "double 2", "double 6", "stopped"]);
  });

  test.each([
    ["throw", /controller "k": out of depth/],
    ["exit", /controller "k": its thread has ended, with exit code 3/],
    ["finish", /^last,stopped$/],
  ])("a controller in a thread can %s", async (n, outcome) => {
    const { environment, log, emit } = bench();
    const running = new Robot(environment).control("k", ["n"], work).run();
    const [, text] = await Promise.all([emit(n), running.then(() => String(log), String)]);
    expect(text).toMatch(outcome);
  });
});

describe("environments", () => {
  test.each([
    ["Gymnasium", () => [7, {}], (isOver) => [7, 2, false, isOver, {}]],
    ["Gym", async () => 7, async (isOver) => [7, 2, isOver, {}]],
  ])("one in the style of %s gets one step for each turn, alike or not", async (_, reset, result) => {
    let [steps, closings] = [0, 0];
    const gym = { reset, step: () => result(++steps % 3 === 0), close: () => closings++ };
    const environment = gymEnvironment(gym, { episodes: 2 });
    const seen = [];
    await new Robot(environment)
      .produce("slow", ["observation"], ({ observation }) => turn().then(() => observation))
      .control("k", ["slow", "reward"], ({ slow }) => (seen.push(slow), { name: "step", args: 0 }))
      .run();
    expect([steps, closings, seen]).toEqual([6, 1, Array(7).fill(7)]);
    expect(environment.episodes).toEqual(Array(2).fill({ steps: 3, reward: 6 }));
  });

  test("a turn that nobody answers is warned of", async () => {
    const warned = deferred();
    jest.spyOn(console, "error").mockImplementation(warned.resolve);
    let steps = 0;
    const robot = new Robot(gymEnvironment({ reset: () => 0, step: () => [++steps, 0, false] }));
    const running = robot.control("k", ["observation"], () => (steps < 3 ? { name: "step" } : undefined)).run();
    expect([await warned.promise, steps]).toEqual([expect.stringMatching(/waits for an action/), 3]);
    jest.restoreAllMocks();
    robot.stop();
    await running;
  });

  test("scripts/cart-pole.ts keeps its pole up", async () => {
    const print = jest.spyOn(console, "log").mockImplementation(() => {});
    jest.replaceProperty(process, "argv", []);
    await import("../../scripts/cart-pole.js");
    expect(print.mock.calls).toEqual([["The pole stood for 500, 500, 500 steps."]]);
    jest.restoreAllMocks();
  });

  test("FFmpeg's pictures are read however they are cut", async () => {
    const bytes = Buffer.from("P6\n2 1\n255\nabcdefP6\n1 1\n255\nP6\n");
    for (const size of [1, 5, 13, 100]) {
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      const pictures = [];
      for await (const { width, data } of picturesIn(chunks)) pictures.push(`${width} ${Buffer.from(data)}`);
      expect(pictures).toEqual(["2 abcdef", "1 P6\n"]);
    }
  });
});

describe("with a drone", () => {
  async function pushing(options = {}) {
    const flight = await virtualFlight();
    await flight.run(takeOff());
    const running = new Robot(droneEnvironment(flight.drone, options))
      .control("push", ["telemetry"], () => ({ name: "sticks", args: { pitch: 30 } }), { every: "100ms" })
      .run();
    const ended = running.catch((error) => error);
    await flight.clock.advance(2000);
    const pitches = () => flight.commands().flatMap(({ args }) => args.pitch ?? []);
    expect(pitches().at(-1)).toBe(30);
    return { ...flight, ended, pitches };
  }

  test.each([
    ["cancelled", ({ drone }) => takeControl(drone, "The script was aborted")],
    ["interrupted", ({ drone }) => void drone(Emergency()).wait()],
    ["disconnected", ({ sim }) => sim.setFaults({ loss: 1 })],
    ["interrupted", ({ sim }) => sim.setFaults({ batteryPercent: 8 })],
  ])("it ends as %s when it loses the drone (%#)", async (code, strike) => {
    const flight = await pushing({ video: false });
    strike(flight);
    expect(await flight.clock.until(flight.ended, 20_000)).toMatchObject({ code, part: "environment" });
    await flight.clock.advance(10);
    if (code !== "disconnected") expect(flight.pitches().at(-1)).toBe(0);
    expect(exhibitsOf(flight.drone)).toEqual([]);
  });

  test("a controller is not called with old data, and the sticks expire", async () => {
    const { drone, clock, run, commands, warnings } = await virtualFlight();
    await run(takeOff());
    const seen = deferred();
    let [producings, calls] = [0, 0];
    const control = () => (calls++, { name: "sticks", args: { pitch: 30 } });
    const robot = new Robot(droneEnvironment(drone))
      .produce("stuck", ["frame"], () => (seen.resolve(), producings++ < 5 ? 1 : new Promise(() => {})))
      .control("push", ["stuck", "telemetry"], control, { every: "100ms" });
    const running = robot.run({ duration: "10s" });
    await clock.until(seen.promise);
    await clock.advance(3000);
    expect(commands().at(-1).args.pitch).toBe(0);
    await clock.until(running);
    expect(calls).toBeGreaterThan(10);
    expect(calls).toBeLessThan(17);
    expect(warnings).toEqual([expect.stringMatching(/"push" waits for newer data/)]);
  });

  test("it ends when its landing has, and fails with an expression that fails", async () => {
    const { drone, clock, sim, sent } = await virtualFlight();
    const robot = (control) =>
      new Robot(droneEnvironment(drone, { video: false })).control("k", ["telemetry"], control);
    const hop = ({ telemetry }, { finish }) =>
      telemetry.flyingState === "hovering" ? (finish(), { name: "land" }) : { name: "takeOff" };
    await clock.until(robot(hop).run());
    expect([sim.state.flyingState, sent()]).toEqual(["landed", ["TakeOff", "Landing"]]);
    const tooEarly = (_, { finish }) => (finish(), { name: "run", args: moveBy(1, 0, 0, 0) });
    await expect(clock.until(robot(tooEarly).run())).rejects.toMatchObject({ code: "unmet", part: "environment" });
  });

  test("a move that something else breaks off is a failure, though other work was started after it", async () => {
    const { drone, clock, run } = await virtualFlight();
    await run(takeOff());
    const actions = [move({ forwardM: 90 }), delay("1s")].map((args) => ({ name: "run", args }));
    const ended = new Robot(droneEnvironment(drone, { video: false }))
      .control("k", ["telemetry"], (_, { finish }) => (finish(), actions))
      .run()
      .catch((error) => error);
    await clock.advance(2000);
    drone.piloting({ roll: 50 });
    expect(await clock.until(ended)).toMatchObject({ code: "interrupted" });
  });

  test("it flies an AR.Drone too", async () => {
    const { clock, sim, connect } = await virtualArDrone();
    const control = ({ telemetry: { flyingState, forwardMps } }, { finish }) => {
      if (forwardMps > 0.5) return (finish(), { name: "land" });
      return /hovering|flying/.test(flyingState) ? { name: "sticks", args: { pitch: 50 } } : { name: "takeOff" };
    };
    const robot = new Robot(droneEnvironment(await connect(), { video: false }));
    await clock.until(robot.control("k", ["telemetry"], control, { every: "100ms" }).run());
    expect([sim.state.flyingState, sim.state.northM > 0.1]).toEqual(["landed", true]);
  });

  test("one that fails is no success among the drone's actions", async () => {
    const { drone, clock, warnings } = await virtualFlight();
    const endings = [];
    Drone.sessionOf(drone).engine.observers.add({ actionEnded: ({ status }) => endings.push(status) });
    const robot = (control) =>
      new Robot(droneEnvironment(drone, { video: false })).control("k", ["telemetry"], control);
    await clock.until(robot((_, { finish }) => finish()).run());
    await expect(clock.until(robot(({ nothing }) => nothing.x).run())).rejects.toMatchObject({ part: "k" });
    expect([endings, warnings]).toEqual([["succeeded", "failed"], []]);
  });

  test("stopping it stops its move", async () => {
    const { drone, clock, sim, run } = await virtualFlight();
    await run(takeOff());
    const robot = new Robot(droneEnvironment(drone, { video: false }));
    const running = robot
      .control("k", ["telemetry"], () => ({ name: "run", args: move({ forwardM: 90 }) }), { every: "2s" })
      .run();
    await clock.advance(3500);
    expect(sim.state.flyingState).toBe("flying");
    robot.stop();
    await clock.until(running);
    await clock.advance(4000);
    expect(sim.state.flyingState).toBe("hovering");
  });

  test("the flight log ties each action to its data, and a cockpit can see the flow", async () => {
    const path = join(folderWith({}), "flight.mcap");
    const { drone: first, clock, connect } = await virtualFlight();
    await clock.until(first.disconnect());
    await import("../../src/record/recorder.js");
    const drone = await connect({ record: path });
    const red = { width: 320, height: 160, data: Uint8Array.from({ length: 153_600 }, (_, at) => (at % 3 ? 0 : 255)) };
    const after = (ms, value) => new Promise((resolve) => clock.after(ms, () => resolve(value)));
    let count = 0;
    const running = new Robot(droneEnvironment(drone, { video: false }))
      .produce("view", ["telemetry"], () => red)
      .produce("yaw", ["view"], () => after(30, ++count))
      .control("turn", ["yaw"], ({ yaw }) => after(12, { name: "sticks", args: { yaw } }))
      .run();
    while (count < 3) await clock.advance(100);
    await clock.advance(50);

    const [{ kind, part }] = exhibitsOf(drone);
    const snapshot = JSON.parse(JSON.stringify(part.snapshot()));
    expect([kind, snapshot.latestAction]).toMatchObject(["pipeline", { label: "sticks({ yaw: 3 })", latencyMs: 42 }]);
    expect(snapshot.parts.map(({ id, count }) => `${id} ${count}`).join()).toBe(
      "environment: 3,producer:view 3,producer:yaw 3,channel:turn 3,controller:turn 3,queue: 3",
    );
    expect(snapshot.parts[0].rateHz).toBeGreaterThan(3.5);
    expect(snapshot.edges).toContainEqual({ from: "producer:view", to: "producer:yaw", label: "view" });
    expect([snapshot.images[0].name, [...part.image("view", 2).data]]).toEqual([
      "view",
      [255, 0, 0, 255, 255, 0, 0, 255],
    ]);
    part.stop();
    await running;
    await drone.disconnect();

    const [one, two] = await decisionsIn(path);
    expect(two).toMatchObject({ action: "sticks({ yaw: 2 })", latencyMs: 42, producingMs: 30, decidingMs: 12 });
    expect(two.data.map(({ name, observation }) => `${name} ${observation}`)).toEqual([
      "telemetry 2",
      "view 2",
      "yaw 2",
    ]);
    const { width, data } = jpeg.decode(Buffer.from(one.picture, "base64"));
    expect([width, data[0] > 240, data[1] < 16]).toEqual([160, true, true]);
    expect((await viewsOf(path, "text")).text).toMatch("Pipeline  3 actions, latency 42 ms (median)");
  });
});

describe("logs", () => {
  test("a log of its own tells what became of each action, and replaces no file", async () => {
    const record = join(folderWith({}), "own.mcap");
    const { environment, emit } = bench({ act: ({ args }) => (args === 2 ? new Promise(() => {}) : undefined) });
    const robot = new Robot(environment, { record }).control("k", ["n"], () => [1, 2, 3].map(say));
    await Promise.all([robot.run(), emit(0).then(() => robot.stop())]);
    expect((await decisionsIn(record)).map(({ outcome }) => outcome)).toEqual(["applied", "unfinished", "dropped"]);
    await expect(robot.run()).rejects.toThrow("it exists already");
  });

  test("one of version 1 opens", async () => {
    const { json } = await viewsOf(join(projectRoot, "tests/pipeline/fixtures/version-1.mcap"), "json");
    expect(JSON.parse(json)).toMatchObject({ protocol: "none", pipeline: { actionCount: 3, unappliedActions: 2 } });
  });

  test("of very many actions a share is listed, with the slowest, and all are counted", () => {
    const decisions = new Decisions();
    const record = { controller: "k", action: "a()", outcome: "applied", data: [] };
    for (let id = 0; id < 5000; id++)
      decisions.add({ ...record, id, timeMs: id, latencyMs: id === 4321 ? 900 : id % 100 });
    expect(decisions.figures).toMatchObject({
      actionCount: 5000,
      medianLatencyMs: 50,
      p95LatencyMs: 95,
      maxLatencyMs: 900,
    });
    expect(decisions.listed.length).toBeLessThan(1002);
    expect(decisions.listed.map(({ id }) => id)).toContain(4321);
  });
});
