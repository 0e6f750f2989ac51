import { afterEach, describe, expect, jest, test } from "@jest/globals";
import { delay } from "voltige";
import { Cache, defineService, Guidance, Supervisor } from "voltige/autonomy";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { connection_state } from "voltige/messages/drone_manager";
import patrol from "../../scripts/patrol.js";
import { exhibitsOf } from "../../src/autonomy/exhibits.js";
import { Drone } from "../../src/drone/drone.js";
import { takeControl } from "../../src/runner/abort.js";
import { flying, virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const messages = { go: {}, back: {} };
const battery = (percent) => ({ name: "common.CommonState.BatteryStateChanged", args: { percent } });
const low = BatteryStateChanged({ percent: (percent) => percent < 30 });

/** A running supervisor on a drone that does nothing by itself. `trace` has its innermost states. */
async function started(definition, state = []) {
  const fake = await ScriptedDrone.connect(state);
  return { fake, ...start(fake, definition) };
}

function start({ drone, clock }, definition) {
  const supervisor = new Supervisor(drone, { messages, transitions: [], ...definition });
  const trace = [];
  supervisor.on("change", ({ to }) => trace.push(to));
  const action = supervisor.run();
  const ended = action.wait();
  return { supervisor, trace, action, clock, outcome: () => clock.until(ended) };
}

function logging(log, extra = {}) {
  const hook = (what) => (state, message) => void log.push([what, state.name, message?.name].join(" ").trim());
  return { enter: hook("enter"), step: hook("step"), exit: hook("exit"), ...extra };
}

describe("states", () => {
  test("are entered from the outside in, left from the inside out, and step once and then for each message", async () => {
    const log = [];
    const { supervisor } = await started({
      states: {
        flying: logging(log, {
          states: {
            cruise: logging(log),
            rth: logging(log, { initial: "ascent", states: { level: {}, ascent: logging(log) } }),
          },
        }),
      },
      transitions: [{ on: "go", from: "flying.cruise", to: "flying.rth" }],
    });
    const since = () => log.splice(0).join(", ");
    expect(since()).toBe(
      "enter flying start, enter flying.cruise start, step flying start, step flying.cruise start, step flying.cruise done",
    );
    supervisor.post("back");
    expect(since()).toBe("step flying back, step flying.cruise back");
    supervisor.post("go");
    expect(since()).toBe(
      "exit flying.cruise go, enter flying.rth go, enter flying.rth.ascent go, step flying.rth go, " +
        "step flying.rth.ascent go, step flying go, step flying.rth.ascent done",
    );
    expect([supervisor.state, supervisor.isIn("flying.rth"), supervisor.isIn("flying.cruise")]).toEqual([
      "flying.rth.ascent",
      true,
      false,
    ]);
    await supervisor.stop();
    expect(since()).toBe("exit flying.rth.ascent stop, exit flying.rth stop, exit flying stop");
  });

  test("have their parent, a named logger and the drone's events", async () => {
    const seen = [];
    const child = {
      enter: ({ parent, log }) => log.warn(`under ${parent.name}, ${parent.data.note}, ${parent.parent}`),
      step: (_, message) => seen.push(message.as(BatteryStateChanged)?.percent),
    };
    const { fake } = await started({
      name: "job",
      states: { a: { enter: ({ data }) => (data.note = "hi"), states: { b: child } } },
    });
    await fake.emit(battery(77));
    expect(fake.warnings).toEqual(["[job a.b] under a, hi, undefined"]);
    expect(seen.filter(Boolean)).toEqual([77]);
  });

  test("are all activated before the first is entered, and observers hear changes, reset and exit", async () => {
    const log = [];
    const hooks = {
      activate: async ({ name }) => void log.push(`+${name}`),
      deactivate: ({ name }) => log.push(`-${name}`),
      canExit: () => false,
    };
    const { supervisor, fake, outcome } = await started({
      states: { a: hooks, b: hooks },
      transitions: [{ on: "go", from: "a", to: "b", critical: true }],
    });
    supervisor.on("change", ({ from, to }) => log.push(`${from}>${to}`));
    supervisor.on("reset", () => log.push("reset"));
    supervisor.on("exit", ({ state, error }) => log.push(`exit ${state} ${error}`));
    supervisor.post("go");
    await fake.clock.advance(1);
    expect(exhibitsOf(fake.drone)).toEqual([{ kind: "supervisor", part: supervisor }]);
    supervisor.reset();
    await supervisor.stop();
    expect(log).toEqual(["+a", "+b", "undefined>a", "a>b", "reset", "b>a", "-b", "-a", "exit a undefined"]);
    expect(await outcome()).toMatchObject({ success: true, value: undefined });
    expect(exhibitsOf(fake.drone)).toEqual([]);
    expect((await supervisor.run().wait()).error.message).toMatch(/runs only once/);
    expect(() => supervisor.post("go")).toThrow(/needs a supervisor that is running/);
  });

  test("a final child makes its parent done, and one at the top ends the run", async () => {
    const { trace, outcome, clock } = await started({
      states: {
        job: { states: { last: { final: true, enter: ({ run }) => void run(delay("2s")) } } },
        end: { final: true },
      },
      transitions: [{ on: "done", from: "job", to: "end" }],
    });
    await clock.advance(1900);
    expect(trace).toEqual(["job.last"]);
    expect(await outcome()).toMatchObject({ success: true, value: "end" });
  });

  test("leaving ends the timeout, wake-ups, observers and actions, and code that catches that cannot fly on", async () => {
    const heard = [];
    let signal;
    const fake = await ScriptedDrone.connect();
    const { engine } = Drone.sessionOf(fake.drone);
    const a = {
      timeout: "5s",
      async enter(state) {
        ({ signal } = state);
        state.wakeAfter("1.5s", "once");
        state.wakeAfter("1.6s", "called off")();
        state.wakeEvery("1s", "beat");
        state.observe(BatteryStateChanged, ({ percent }) => heard.push(percent));
        state.observe(state.statuses, (changes) => heard.push(Object.keys(changes)));
        state.defer(() => heard.push("cleanup"));
        await state.run(delay("1h")).catch(({ code }) => heard.push(code));
        state.post("back");
        await state.run(TakeOff());
      },
      step: (_, message) => message.name === "wakeup" && heard.push(message.args.name),
    };
    const transitions = [
      { on: "go", from: "a", to: "b" },
      { on: "back", from: "b", to: "a" },
    ];
    const { supervisor, clock } = start(fake, { states: { a, b: {} }, transitions });
    await clock.advance(2100);
    await fake.emit(battery(50));
    supervisor.post("go");
    await clock.advance(10_000);
    await fake.emit(battery(40));
    expect(heard).toEqual(["beat", "once", "beat", ["battery"], 50, "cleanup", "cancelled"]);
    expect([supervisor.state, signal.aborted, fake.received, fake.warnings]).toEqual(["b", true, [], []]);
    expect(engine.pendingActions()).toHaveLength(1);
  });
});

describe("the table", () => {
  test("a refusal falls through to the next row, and a critical row asks nobody", async () => {
    const asked = [];
    const answer = (yes) => (state) => asked.push(state.name) && yes;
    const { supervisor, trace } = await started({
      states: {
        a: { states: { in: { canExit: answer(true) } } },
        b: { states: { in: { canEnter: answer(false) } } },
        c: { canExit: answer(false) },
      },
      transitions: [
        { on: "go", from: "a", to: "a", when: () => false },
        { on: "go", from: "a", to: "b" },
        { on: "go", from: "*", to: "c" },
        { on: "back", from: "c", to: "a" },
        { on: "back", from: "c", to: "b", critical: true },
        { on: "go", from: "b", to: "a" },
      ],
    });
    supervisor.post("go");
    supervisor.post("back");
    expect(trace).toEqual(["a.in", "c", "b.in"]);
    expect(asked).toEqual(["a.in", "b.in", "a.in", "c"]);
  });

  test("a row from outside does not restart its target, one from itself does, and null hides later rows", async () => {
    const { supervisor, trace, fake } = await started({
      states: { flying: { states: { cruise: {}, rth: {} } }, other: {} },
      transitions: [
        { on: low, from: "flying", to: "flying.rth" },
        { on: "go", from: "flying.rth", to: "flying.rth" },
        { on: "back", from: "flying.rth", to: null },
        { on: "back", from: "*", to: "other" },
      ],
    });
    for (const percent of [31, 29, 28]) await fake.emit(battery(percent));
    expect(trace).toEqual(["flying.cruise", "flying.rth"]);
    supervisor.post("go");
    supervisor.post("back");
    expect(trace).toEqual(["flying.cruise", "flying.rth", "flying.rth"]);
  });

  test("a row whose target is active keeps a message from its fallback, and from no other row", async () => {
    const below = (limit) => BatteryStateChanged({ percent: (percent) => percent < limit });
    const { trace, fake } = await started({
      states: { flying: { states: { cruise: {}, rth: {}, landHere: {} } }, down: {} },
      transitions: [
        { on: low, from: "flying", to: "flying.rth" },
        { on: low, from: "flying", to: "flying.landHere" },
        { on: below(10), from: "flying", to: "down" },
      ],
    });
    for (const percent of [29, 28, 27, 9]) await fake.emit(battery(percent));
    expect(trace).toEqual(["flying.cruise", "flying.rth", "down"]);
  });

  test("a timeout whose row leads to where it is already is no failure, unless it is that state's own", async () => {
    const { supervisor, clock, outcome } = await started({
      states: { flying: { timeout: "1s", states: { rth: { timeout: "2s" } } } },
      transitions: [{ on: "timeout", from: "*", to: "flying.rth" }],
    });
    await clock.advance(1500);
    expect(supervisor.state).toBe("flying.rth");
    expect((await outcome()).error.message).toMatch(/^State "flying.rth" failed. It timed out after 2 s/);
  });

  test.each([
    ["a pattern", { on: low }, "b"],
    ["statuses", { on: "statuses", when: ({ statuses }) => statuses.get("battery").percent < 30 }, "b"],
    ["a pattern that waits", { on: low.policy("wait") }, "a"],
    ["a bare event", { on: BatteryStateChanged }, "a"],
  ])("with a battery that is low already, %s leads to the right state", async (_, row, state) => {
    const definition = { states: { a: {}, b: {} }, transitions: [{ ...row, from: "a", to: "b" }] };
    const { supervisor, fake } = await started(definition, [battery(10)]);
    expect(supervisor.state).toBe(state);
    await fake.emit(battery(9));
    expect(supervisor.state).toBe("b");
  });

  test("a timeout belongs to the state that set it", async () => {
    const { trace, clock } = await started({
      states: {
        a: { timeout: "3s", states: { x: { timeout: "9s", enter: (state) => state.setTimeout("1s") }, y: {} } },
        b: {},
      },
      transitions: [
        { on: "timeout", from: "a", to: "b" },
        { on: "timeout", from: "a.x", to: "a.y" },
      ],
    });
    await clock.advance(3001);
    expect(trace).toEqual(["a.x", "a.y", "b"]);
  });

  test("settings are checked, and reach the table", async () => {
    const { supervisor } = await started({
      settings: { laps: { default: 1, allowed: { min: 1, max: 5 } }, lights: { default: false, allowed: "boolean" } },
      states: { a: {}, b: {} },
      transitions: [{ on: "settings", from: "a", to: "b", when: ({ settings }) => settings.get("lights") }],
    });
    expect(() => supervisor.settings.set({ lights: true, laps: 9 })).toThrow(
      "settings.laps must be a number from 1 to 5; got 9.",
    );
    expect([supervisor.settings.values, supervisor.state]).toEqual([{ laps: 1, lights: false }, "a"]);
    supervisor.settings.set({ lights: true });
    expect(supervisor.state).toBe("b");
  });

  test("is drawn with every row, and with text that stays text", async () => {
    const { supervisor } = await started({
      states: { flying: { states: { end: { final: true }, _on_hold: {} } }, down: { final: true } },
      transitions: [
        { on: low, from: "*", to: "down", critical: true },
        { on: "done", from: "flying", to: "down", when: () => false },
        { on: "go", from: "flying", to: "flying._on_hold" },
        { on: "back", from: "flying._on_hold", to: "flying" },
        { on: "go", from: "down", to: null },
        { on: "back", from: "down", to: "down" },
      ],
    });
    expect(supervisor.toMermaid().split("\n")).toEqual([
      "stateDiagram-v2",
      '  state "flying" as s1',
      "  state s1 {",
      '    state "end" as s2',
      '    state "#95;on_hold" as s3',
      '    state "any state" as s1any',
      "    [*] --> s2",
      "    s2 --> [*]",
      "  }",
      '  state "down" as s4',
      '  state "any state" as s0any',
      "  [*] --> s1",
      "  s4 --> [*]",
      "  s0any --> s4 : (1) BatteryStateChanged(percent#58; (percent) =#62; percent #60; 30), critical",
      "  s1 --> s4 : (2) done, conditional",
      "  s1any --> s3 : (3) go",
      "  s3 --> s2 : (4) back",
      "  s4 --> s4 : (5) go, ignored<br>(6) back",
      "",
    ]);
  });
});

test("a wrong definition is refused at once, with its cause", async () => {
  const { drone } = await ScriptedDrone.connect();
  const states = { flying: { states: { rth: {} } } };
  const row = (changes) => ({ transitions: [{ on: "go", from: "*", to: "flying", ...changes }] });
  const state = (definition) => ({ states: { a: definition } });
  for (const [definition, message] of [
    [
      row({ to: "flying.rht" }),
      'Transition 1: to is "flying.rht", and there is no such state. Did you mean "flying.rth"?',
    ],
    [row({ from: ["rth"] }), 'Did you mean "flying.rth"?'],
    [row({ to: undefined }), "to is undefined"],
    [row({ on: "timout" }), 'Did you mean "timeout"?'],
    [row({ on: TakeOff }), "got ardrone3.Piloting.TakeOff"],
    [row({ on: low.holdFor("1s") }), "pattern with no timeout"],
    [row({ on: "failed", to: null }), "would ignore a failure"],
    [row({ on: "done", from: "flying" }), "needs a final state inside it"],
    [row({ critcal: true }), 'Did you mean "critical"?'],
    [{ transitions: undefined }, "must be a list"],
    [{ states: {} }, "are empty"],
    [{ states: { "a.b": {} } }, "A state's name must start with a letter"],
    [{ initial: "fly" }, 'Did you mean "flying"?'],
    [state({ entre() {} }), 'Did you mean "enter"?'],
    [state({ enter: takeOff() }), "enter must be a function"],
    [state({ timeout: "soon" }), 'State "a": timeout must be'],
    [state({ states, canExit: () => true }), "innermost states only"],
    [state({ guidance: "manual", states: { b: { guidance: "orbit" } } }), "only one of them"],
    [
      state({ requires: { laps: { min: 1, max: 9 } } }),
      'State "a": config.laps must be a number from 1 to 9; got undefined.',
    ],
    [state({ requires: { laps: { min: 1 } } }), "The rule for config.laps"],
    [{ messages: { done: {} } }, "that name is taken"],
    [{ settings: { x: { default: "1", allowed: "number" } } }, 'The default of settings.x must be a number; got "1".'],
  ]) {
    const create = () => new Supervisor(drone, { messages, states, transitions: [], ...definition });
    expect(create).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(message) }),
    );
  }
});

describe("failure", () => {
  const boom = () => {
    throw new TypeError("boom");
  };
  const doomed = flying("hovering").timeout("1s");
  afterEach(() => jest.restoreAllMocks());
  const onward = [{ on: "done", from: "a", to: "b" }];

  test.each([
    ["enter throws", { enter: boom }, /State "a" failed. TypeError: boom/],
    ["enter rejects", { enter: async () => boom() }, /State "a" failed. TypeError: boom/],
    ["step throws", { step: boom }, /boom/],
    ["an observer throws", { enter: (s) => (s.observe(s.settings, boom), s.settings.set({ x: 2 })) }, /boom/],
    ["an action fails unheeded", { enter: ({ run }) => void run(doomed) }, /No FlyingStateChanged/],
    ["a returned action fails", { enter: ({ drone }) => drone(doomed) }, /No FlyingStateChanged/],
    ["an action fails at once", { enter: ({ run }) => void run(doomed.policy("check")) }, /does not hold/],
    ["an expression is returned", { enter: () => takeOff() }, /does nothing until a drone runs it/],
    ["a timeout has no row", { timeout: "1s", enter: ({ run }) => run(delay("2s")) }, /timed out after 1 s/],
    ["its way on is refused", { canExit: () => false }, /It is done, and canExit of "a" refused/],
    ["canExit throws", { canExit: boom }, /The table, in state "a", failed. TypeError: boom/],
    ["canExit is async", { canExit: async () => false }, /must return true or false, at once; got a promise/],
    ["exit throws", { exit: boom }, /The exit of "a" failed/],
    ["exit runs an action", { exit: ({ run }) => run(land()) }, /cannot be used in exit/],
    ["activate throws", { activate: boom }, /The activation of "a" failed/],
    ["its mode is misspelt", { guidance: "orbt" }, /guidance mode of "a".*Did you mean "orbit"/],
    ["it posts in a loop", { step: ({ post }) => post("go"), enter: ({ run }) => run(delay("1s")) }, /in a loop/],
  ])("when %s, the run fails and goes no further", async (_, a, message) => {
    const { outcome, trace, supervisor } = await started({
      settings: { x: { default: 1, allowed: "number" } },
      states: { a, b: { final: true } },
      transitions: onward,
    });
    expect((await outcome()).error?.message).toMatch(message);
    expect([trace.includes("b"), supervisor.running, supervisor.state]).toEqual([false, false, undefined]);
  });

  test("a retry that fails at once is a loop, and one that waits is not", async () => {
    const again = (on, work) => ({
      states: { a: { enter: ({ run }) => run(work) } },
      transitions: [{ on, from: "a", to: "a" }],
    });
    // Jest takes milliseconds to map each stack to its source.
    jest.replaceProperty(Error, "stackTraceLimit", 0);
    expect((await (await started(again("failed", doomed.policy("check")))).outcome()).error.code).toBe("limit");
    const { supervisor, clock, trace } = await started(again("done", delay(1)));
    await clock.advance(1100);
    expect([supervisor.running, trace.length > 1000]).toEqual([true, true]);
  });

  test.each(["exit", "deactivate"])("a slow %s is waited for, and its failure is no success", async (hook) => {
    const slow = ({ drone }) => drone(delay("5s")).then(boom);
    const { outcome } = await started({ states: { a: { final: true, [hook]: slow } } });
    expect((await outcome()).error?.cause).toEqual(new TypeError("boom"));
  });

  test.each(["exit", "deactivate"])("%s can await stop()", async (hook) => {
    const a = { final: true, enter: ({ run }) => run(delay(1)), [hook]: async () => await supervisor.stop() };
    const { outcome, supervisor } = await started({ states: { a } });
    expect((await outcome()).value).toBe("a");
  });

  test("one that the state looks at is its own affair", async () => {
    const { outcome, fake } = await started({
      states: { a: { enter: ({ run }) => run(doomed).wait() }, b: { final: true } },
      transitions: onward,
    });
    expect([(await outcome()).value, fake.warnings]).toEqual(["b", []]);
  });

  test("a parent's row takes it with a warning, and a failure in the rescue ends the run", async () => {
    const failing = { enter: ({ run }) => run(doomed) };
    const { outcome, trace, fake } = await started({
      states: { p: { states: { a: failing, rescue: failing } } },
      transitions: [{ on: "failed", from: "p", to: "p.rescue" }],
    });
    expect((await outcome()).error).toMatchObject({
      code: "timeout",
      message: expect.stringMatching(/^State "p.rescue"/),
    });
    expect(trace).toEqual(["p.a", "p.rescue"]);
    expect(fake.warnings).toEqual([expect.stringContaining('Going to "p.rescue". State "p.a" failed.')]);
  });

  test("an action that fails at once, and that a row takes, is not also said to be unheeded", async () => {
    const { outcome, fake } = await started({
      states: { a: { enter: ({ run }) => void run(doomed.policy("check")) }, b: { final: true } },
      transitions: [{ on: "failed", from: "a", to: "b" }],
    });
    expect([(await outcome()).value, fake.warnings]).toEqual(["b", [expect.stringContaining('Going to "b"')]]);
  });

  test("a parent that throws has no child entered", async () => {
    const log = [];
    const { outcome } = await started({ states: { p: { enter: boom, states: { a: logging(log) } } } });
    expect([(await outcome()).success, log]).toEqual([false, []]);
  });

  test("one that nothing awaits, or that comes after leaving, is a warning", async () => {
    const { drone, clock, warnings } = await ScriptedDrone.connect();
    const a = { timeout: 1, enter: ({ run }) => run(delay("1s")).catch(boom) };
    const transitions = [{ on: "timeout", from: "a", to: "b" }];
    void new Supervisor(drone, { states: { a, b: { timeout: "1s" } }, transitions }).run();
    await clock.advance(2000);
    expect(warnings).toEqual([
      expect.stringContaining('After it was left: State "a" failed. TypeError: boom'),
      expect.stringMatching(/nothing awaited it.*State "b" failed/s),
    ]);
  });
});

describe("in flight", () => {
  const far = { enter: ({ run }) => run(takeOff().then(move({ forwardM: 200 }))) };

  test("scripts/patrol.ts breaks off on a low battery, and lands at home", async () => {
    const { drone, sim, clock, sent, warnings } = await virtualFlight();
    const { log } = console;
    console.log = (line) =>
      line.includes("patrolling") && clock.after(4000, () => sim.setFaults({ batteryPercent: 29 }));
    await clock.until(patrol(drone)).finally(() => (console.log = log));
    expect(sent()).toEqual(["TakeOff", "moveBy", "moveBy", "moveBy(0)", "return_to_home", "Landing"]);
    expect([sim.state.flyingState, Math.hypot(sim.state.northM, sim.state.eastM) < 1, warnings]).toEqual([
      "landed",
      true,
      [],
    ]);
  });

  test.each([
    ["hover", "hovering"],
    ["land", "landed"],
  ])(
    "an unheeded failure stops the move, and with onFailure %s leaves the drone %s",
    async (onFailure, flyingState) => {
      const flight = await virtualFlight();
      const { outcome } = start(flight, { onFailure, states: { far: { ...far, timeout: "6s" } } });
      expect((await outcome()).timedout).toBe(true);
      await flight.clock.advance(4000);
      expect(flight.sim.state).toMatchObject({ flyingState, speedMps: expect.closeTo(0, 0) });
    },
  );

  test.each([
    ["the runner takes control", "cancelled", ({ drone }) => takeControl(drone, "Aborted")],
    ["Emergency is sent", "interrupted", ({ drone }) => drone(Emergency())],
  ])("when %s, it ends, and no row for a failure is taken", async (_, code, cause) => {
    const flight = await virtualFlight();
    const { outcome, trace } = start(flight, {
      states: { far },
      transitions: [{ on: "failed", from: "far", to: "far" }],
    });
    await flight.clock.advance(5000);
    void cause(flight);
    expect([(await outcome()).error.code, trace]).toEqual([code, ["far"]]);
  });

  test("a flight that a state starts without run() is warned of, once", async () => {
    const { drone, clock, warnings } = await virtualFlight();
    async function enter({ run }) {
      await run(drone(takeOff()));
      await drone(delay(1));
      for (const upM of [0.2, 0.3]) await drone(move({ upM }));
    }
    await start({ drone, clock }, { states: { a: { final: true, enter } } }).outcome();
    expect(warnings).toEqual([expect.stringMatching(/move\(upM: 0.2\) was started without .* when "a" is left/)]);
  });

  test("it ends when the controller has another drone, and does nothing to that one", async () => {
    const has = (serial) => connection_state({ state: "connected", serial, model: 0x0914, name: "A" });
    const controller = { peer: { modelId: 0x0918 }, answers: ["skyctrl", "common"] };
    const fake = await ScriptedDrone.connect([has("one"), flying("hovering")], controller);
    const { outcome, trace, supervisor } = start(fake, {
      onFailure: "land",
      states: { a: {}, b: {} },
      transitions: [{ on: low, from: "a", to: "b" }],
    });
    fake.state = [flying("hovering"), battery(10)];
    fake.send(has("two"));
    await fake.clock.advance(1000);
    expect([supervisor.running, trace, fake.received]).toEqual([false, ["a"], []]);
    expect((await outcome()).error).toMatchObject({
      code: "disconnected",
      message: expect.stringMatching(/another drone/),
    });
  });

  test.each(["anafi", "skycontroller"])("it outlives a lost link, with model %s", async (model) => {
    const flight = await virtualFlight({ model });
    const { outcome, trace, supervisor } = start(flight, {
      states: { far, cutOff: {}, down: { final: true, enter: ({ run }) => run(land()) } },
      transitions: [
        { on: "disconnected", from: "far", to: "cutOff" },
        { on: "connected", from: "cutOff", to: "down" },
      ],
    });
    await flight.clock.advance(4000);
    flight.sim.setFaults({ outage: true });
    await flight.clock.advance(10_000);
    expect([supervisor.state, supervisor.statuses.get("battery")]).toEqual(["cutOff", undefined]);
    flight.sim.setFaults({ outage: false });
    expect([(await outcome()).value, trace, flight.sim.state.flyingState]).toEqual([
      "down",
      ["far", "cutOff", "down"],
      "landed",
    ]);
  });

  test.each([
    ["left", (guidance) => guidance.leave()],
    ["replaced", (guidance) => guidance.setMode("manual")],
  ])("a state whose guidance mode is %s from outside has failed, and is not done", async (_, interfere) => {
    const flight = await virtualFlight();
    const a = {
      final: true,
      enter: ({ run }) => run(takeOff()),
      guidance: { mode: "relativeMove", config: { forwardM: 50 } },
    };
    const { outcome } = start(flight, { states: { a } });
    await flight.clock.advance(5000);
    void interfere(Guidance.of(flight.drone));
    expect((await outcome()).error?.message).toMatch(/^State "a" failed/);
  });

  test("a state flies its guidance mode, which ends with it, and hears when it is stuck", async () => {
    const flight = await virtualFlight();
    const guidance = Guidance.of(flight.drone);
    const seen = {};
    const forward = (forwardM) => ({ mode: "relativeMove", config: () => ({ forwardM }) });
    const { outcome, trace } = start(flight, {
      states: {
        short: { enter: ({ run }) => run(takeOff()), guidance: forward(2) },
        long: { timeout: "1s", guidance: forward(100), enter: ({ telemetry }) => void (seen.start = { ...telemetry }) },
        fenced: {
          enter({ setGuidanceMode }) {
            seen.mode = guidance.activeMode;
            guidance.geofence = { radiusM: 6 };
            void setGuidanceMode("relativeMove", { forwardM: 50 });
          },
        },
        end: { final: true },
      },
      transitions: [
        { on: "done", from: "short", to: "long" },
        { on: "timeout", from: "long", to: "fenced" },
        { on: "stuck", from: "fenced", to: "end" },
      ],
    });
    expect((await outcome()).explain()).toMatch(/^Succeeded/);
    expect([trace.length, seen.mode, guidance.activeMode, flight.warnings]).toEqual([4, undefined, undefined, []]);
    expect(seen.start).toMatchObject({
      altitudeM: expect.closeTo(1, 0),
      attitude: { headingDeg: expect.closeTo(0, 0) },
    });
    expect(seen.start.position.distanceTo(guidance.origin)).toBeCloseTo(2, 0);
  });
});

test("an internal service is forwarded unless it is told not to be", async () => {
  const [loud, quiet] = ["loud", "quiet"].map((name) => defineService(name, { events: { seen: { x: "number" } } }));
  const heard = [];
  const { supervisor } = await started({
    states: { a: { enter: ({ observe }) => void observe(quiet.events.seen, ({ x }) => heard.push(x)) }, b: {}, c: {} },
    transitions: [
      { on: quiet.events.seen, from: "a", to: "c" },
      { on: loud.events.seen, from: "a", to: "b" },
    ],
  });
  const quietEnd = supervisor.messageCenter.internal(quiet, { forward: false });
  quietEnd.send("seen", { x: 1 });
  expect(() => quietEnd.send("seen", { x: "1" })).toThrow('quiet.seen.x must be a number; got "1".');
  expect(supervisor.state).toBe("a");
  supervisor.messageCenter.internal(loud).send("seen", { x: 2 });
  quietEnd.send("seen", { x: 3 });
  expect([supervisor.state, heard]).toEqual(["b", [1]]);
});

test("a cache tells only of changes, several as one, in order, and resets", () => {
  const cache = new Cache({ place: { x: 0 }, laps: 0, note: "" });
  const heard = [];
  cache.onChange("laps", (laps) => laps === 1 && cache.set({ note: "one" }));
  cache.onChange((changes) => heard.push(changes));
  cache.set({ place: { x: 0 } });
  cache.set({ place: { x: 1 }, laps: 1, note: "" });
  cache.reset("laps");
  cache.reset();
  expect(heard).toEqual([{ place: { x: 1 }, laps: 1 }, { note: "one" }, { laps: 0 }, { place: { x: 0 }, note: "" }]);
  expect(() => cache.set({ lap: 1 })).toThrow('Did you mean "laps"?');
});
