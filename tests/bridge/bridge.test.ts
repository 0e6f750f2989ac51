import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { SkyController } from "voltige/fleet";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency, Landing, moveBy, PCMD, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { set_zoom_target } from "voltige/messages/camera";
import { Command } from "voltige/messages/camera2";
import { reset_orientation, set_target } from "voltige/messages/gimbal";
import { parseBrokerUrl, secretsOf } from "../../src/fleet/bridge/access.js";
import { folderWith } from "../support/cli.js";
import { bridgedFlight } from "./support.js";

async function midFlight(simOptions = {}, settings = {}) {
  const flight = await bridgedFlight(simOptions, settings);
  await flight.run(takeOff());
  const moving = flight.drone(move({ forwardM: 200 }));
  await flight.clock.advance(500);
  return { ...flight, moving };
}

describe("through a bridge", () => {
  test("a drone is an ordinary one, on a lossy radio and a broker that repeats everything", async () => {
    const { drone, direct, run, sim, broker, sent, clock } = await bridgedFlight({ faults: { loss: 0.2 } });
    broker.pipes.commands.copies = broker.pipes.events.copies = () => 2;
    expect(drone.info).toEqual({ ...direct.drone.info, address: broker.address });
    await run(
      takeOff()
        .then(move({ forwardM: 4 }))
        .then(land()),
    );
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(4, 0) });
    expect(sent()).toEqual(["TakeOff", "moveBy", "Landing"]);
    expect(drone.stats.roundTripMs).toBeGreaterThanOrEqual(10);
    await clock.until(drone.disconnect());
    expect(broker.clients.size).toBe(1);
  });

  test("only the drone's acknowledgement counts, and a withdrawn command is not sent later", async () => {
    const { drone, sim, errorOf, clock, sent } = await bridgedFlight();
    sim.setFaults({ loss: 1 });
    const [first, queued] = [drone(TakeOff().noExpect().timeout("1s")), drone(MaxTilt(10))];
    queued.cancel();
    expect((await errorOf(first)).message).toMatch(/not acknowledged within 1 s, after [67] tries; it may or may not/);
    await clock.advance(10);
    sim.setFaults({ loss: 0 });
    await clock.advance(2000);
    expect(sent()).toEqual([]);
    expect(drone.connected).toBe(true);
  });

  test("an emergency passes a command that awaits its acknowledgement", async () => {
    const { drone, sim, broker } = await bridgedFlight();
    sim.setFaults({ loss: 1 });
    for (const command of [MaxTilt(10), MaxTilt(11), Emergency()]) void drone(command).wait();
    const buffers = broker.pipes.commands.log.slice(-2).map(({ buffer }) => buffer);
    expect(buffers).toEqual(["ACK", "HIGH_PRIO"]);
  });

  test("a command that is held up on the way is never passed on", async () => {
    const { drone, broker, errorOf, clock, sent } = await bridgedFlight();
    broker.pipes.commands.delayMs = 600;
    const error = await errorOf(drone(TakeOff()));
    expect([error.code, error.message]).toEqual(["disconnected", expect.stringMatching(/took up to 6\d\d ms/)]);
    broker.pipes.commands.delayMs = 5;
    await clock.advance(3000);
    expect([sent(), drone.connected]).toEqual([["AllStates", "AllSettings"], true]);
  });

  test("late sticks are dropped and counted, and the line goes on", async () => {
    const { drone, broker, errorOf, clock, sent } = await bridgedFlight();
    broker.pipes.commands.delayMs = 600;
    expect((await errorOf(drone(PCMD(1, 0, 50, 0, 0, 0)))).code).toBe("undelivered");
    await clock.advance(200);
    expect([sent(), drone.connected, drone.stats.framesLost]).toEqual([[], true, 1]);
  });

  test("a command is not repeated on the radio while its withdrawal is stuck", async () => {
    const { drone, sim, broker, clock, sent } = await bridgedFlight();
    sim.setFaults({ loss: 1 });
    const action = drone(MaxTilt(10));
    broker.pipes.commands.delayMs = 2500;
    action.cancel();
    await clock.advance(650);
    sim.setFaults({ loss: 0 });
    await clock.advance(3000);
    expect(sent()).toEqual([]);
  });

  test("a whole session, played again, sends nothing", async () => {
    const { drone, run, broker, clock, sent } = await bridgedFlight();
    await run(MaxTilt(10));
    await clock.until(drone.disconnect());
    for (const waitMs of [10, 1000]) {
      await clock.advance(waitMs);
      for (const packet of [...broker.pipes.commands.log]) broker.publish("commands", JSON.stringify(packet));
    }
    await clock.advance(100);
    expect(sent()).toEqual(["MaxTilt"]);
  });

  test("one script has control at a time", async () => {
    const { drone, connect, clock, run } = await bridgedFlight();
    await expect(connect()).rejects.toThrow("another script has control");
    await run(MaxTilt(10));
    await clock.until(drone.disconnect());
    expect((await connect()).connected).toBe(true);
  });

  test("two bridges of one name are refused, and none is named as the cause", async () => {
    const { drone, connect, clock, startBridge, bridge } = await bridgedFlight();
    await clock.until(drone.disconnect());
    const twin = await startBridge();
    await expect(connect()).rejects.toThrow("two bridges answer to that name");
    await clock.until(Promise.all([bridge.stop(), twin.stop()]));
    await expect(connect({ timeout: "1s" })).rejects.toThrow("no bridge had answered when 1 s passed");
  });

  test.each([
    ["the sticks", "anafi", PCMD(1, 20, 50, 10, 10, 0), { flag: 0, roll: 0, pitch: 0, yaw: 0, gaz: 0 }],
    ["the gimbal", "anafi", set_target(0, "velocity", "none", 0, "absolute", -0.5, "none", 0), { pitch: 0 }],
    ["the zoom", "anafi", set_zoom_target(0, "velocity", 0.5), { control_mode: "velocity", target: 0 }],
    ["the newer zoom", "anafi-ai", Command.SetZoomTarget({ camera_id: 0n, control_mode: "velocity", target: 0.5 }), {}],
  ])("the bridge itself brings %s to rest", async (_, model, command, rest) => {
    const { run, clock, commands } = await bridgedFlight({ model });
    await run(command.noExpect());
    await clock.advance(270);
    expect(commands()).toHaveLength(1);
    await clock.advance(50);
    expect(commands()).toEqual([expect.anything(), { name: commands()[0].name, args: expect.objectContaining(rest) }]);
    expect(commands()[1].args.target ?? 0).toBe(0);
  });

  test("a position, or a reset after a velocity, is left alone", async () => {
    const { run, clock, sent } = await bridgedFlight();
    await run(set_zoom_target(0, "level", 2).noExpect());
    await run(set_target(0, "velocity", "none", 0, "absolute", -0.5, "none", 0).noExpect());
    await run(reset_orientation(0).noExpect());
    await clock.advance(1000);
    expect(sent()).toEqual(["set_zoom_target", "set_target", "reset_orientation"]);
  });
});

describe("in mid-flight", () => {
  test.each([
    ["the script is killed", ({ broker }) => broker.kill("events")],
    ["the script freezes", ({ broker }) => (broker.pipes.commands.copies = () => 0)],
    ["the bridge's words stop arriving", ({ broker }) => (broker.pipes.events.copies = () => 0)],
    ["the bridge's words arrive late", ({ broker }) => (broker.pipes.events.delayMs = 4000)],
    ["the broker is killed", ({ broker }) => broker.stop()],
    ["the broker drops a packet", ({ broker }) => (broker.pipes.commands.copies = ({ n }) => (n % 50 ? 1 : 0))],
    ["the bridge is stopped", ({ bridge }) => void bridge.stop()],
  ])("the drone lands and the move fails when %s", async (_, strike) => {
    const flight = await midFlight();
    const landed = new Promise((resolve) => flight.sim.observe(({ kind }) => kind === "landed" && resolve(kind)));
    strike(flight);
    expect((await flight.errorOf(flight.moving)).code).toBe("disconnected");
    await flight.clock.until(landed, 60_000);
    expect(Math.abs(flight.sim.state.northM)).toBeLessThan(20);
  });

  test("no script gets in during the abort action, and the same one is back after it", async () => {
    const { broker, connect, drone, clock, sim } = await midFlight();
    broker.stop();
    broker.isUp = true;
    await expect(connect()).rejects.toThrow("running its abort action");
    await clock.until(new Promise((resolve) => drone.on("connected", resolve)));
    expect(sim.state.flyingState).toBe("landed");
  });

  test.each(["anafi", "bebop2"])("hover stops the move of an %s", async (model) => {
    const { broker, clock, sim } = await midFlight({ model }, { onAbort: "hover" });
    broker.stop();
    await clock.advance(5000);
    expect(sim.state.flyingState).toBe("hovering");
  });

  test("a SkyController's sticks work again once the script that took them is killed", async () => {
    const { drone, broker, clock, sim } = await midFlight({ model: "skycontroller" }, { onAbort: "hover" });
    await clock.until(SkyController.of(drone).setPilotingSource("Controller"));
    broker.kill("events");
    await clock.advance(100);
    expect(sim.state.controller.pilotingSource).toBe("SkyController");
  });

  test("a take-off that the state does not show yet is undone", async () => {
    const { drone, broker, clock, sim, sent } = await bridgedFlight();
    void drone(TakeOff()).wait();
    broker.kill("events");
    await clock.advance(10_000);
    expect([sent().slice(0, 2), sim.state.flyingState]).toEqual([["TakeOff", "Landing"], "landed"]);
  });

  test("a bridge that is killed fails the actions at once", async () => {
    const { broker, moving, errorOf, clock } = await midFlight();
    const startMs = clock.now();
    broker.kill("commands");
    expect((await errorOf(moving)).message).toMatch("the bridge has gone");
    expect(clock.now() - startMs).toBeLessThan(10);
  });

  test.each([
    [true, "hovering"],
    [false, "landed"],
  ])("after a lost radio link, with reconnect %s, the drone ends up %s", async (reconnect, flyingState) => {
    const { drone: first, connect, clock, sim, errorOf } = await bridgedFlight();
    await clock.until(first.disconnect());
    const drone = await connect({ reconnect });
    await clock.until(drone(takeOff()));
    sim.setFaults({ loss: 1 });
    expect((await errorOf(drone(Landing()))).message).toMatch("the bridge has lost its drone");
    await expect(connect()).rejects.toThrow("another script has control");
    sim.setFaults({ loss: 0 });
    await clock.advance(15_000);
    expect([sim.state.flyingState, drone.connected]).toEqual([flyingState, reconnect]);
  });

  test("a drone that is left in the air waits for the next script, but not for ever", async () => {
    const { drone, run, connect, clock, sim } = await bridgedFlight({}, { handoverMs: 2000 });
    await run(takeOff());
    await clock.until(drone.disconnect());
    await clock.advance(1500);
    const next = await connect();
    await clock.advance(3000);
    expect(sim.state.flyingState).toBe("hovering");
    await clock.until(next.disconnect());
    await clock.advance(10_000);
    expect(sim.state.flyingState).toBe("landed");
  });
});

describe("the wire", () => {
  test("version 1, written by hand, flies the drone", async () => {
    const { drone, broker, clock, sent } = await bridgedFlight();
    await clock.until(drone.disconnect());
    await clock.advance(50);
    const answers = () => broker.pipes.events.log.filter(({ line }) => line === "L");
    for (const text of readFileSync(new URL("fixtures/version-1.jsonl", import.meta.url), "utf8")
      .trim()
      .split("\n")) {
      const { bridge, timeMs } = answers()[0] ?? {};
      broker.publish("commands", text.replace('"B"', `"${bridge}"`).replace('"stampMs":0', `"stampMs":${timeMs}`));
      await clock.advance(20);
    }
    expect(sent()).toEqual(["TakeOff"]);
    expect([...new Set(answers().map(({ v, kind }) => `${v} ${kind}`))]).toEqual([
      "1 time",
      "1 welcome",
      "1 news",
      "1 end",
    ]);
    expect(answers().flatMap(({ items = [] }) => items)).toContainEqual({ id: 1, outcome: "acknowledged", tries: 1 });
  });

  test("another version is refused by name, at both ends", async () => {
    const { broker, clock, connect } = await bridgedFlight();
    broker.publish("commands", '{"v":2,"kind":"hello","line":"L"}');
    await clock.advance(20);
    expect(broker.pipes.events.log.find(({ line }) => line === "L").reason).toMatch("the script version 2");
    broker.pipes.commands.copies = ({ line }) => (
      broker.publish("events", `{"v":2,"kind":"refusal","line":"${line}"}`),
      0
    );
    await expect(connect()).rejects.toMatchObject({ code: "unsupported" });
  });

  test("other traffic on the topics disturbs no flight", async () => {
    const { broker, run } = await bridgedFlight();
    const kind = fc.constantFrom("hello", "command", "news", "gone", "end", "lost", "constructor");
    const junk = fc.record({ v: fc.constantFrom(1, "1"), kind, line: fc.jsonValue(), bridge: fc.jsonValue() });
    const texts = fc
      .sample(fc.oneof(junk, fc.jsonValue()), { seed: 1, numRuns: 200 })
      .map((one) => JSON.stringify(one));
    for (const text of [...texts, "", "not JSON"])
      for (const topic of ["commands", "events"]) broker.publish(topic, text);
    await expect(run(takeOff().then(moveBy(1, 0, 0, 0)))).resolves.toMatchObject({ error: "ok" });
  });
});

describe("the broker's URL and password", () => {
  test.each([
    "http://ann:s3cret@127.0.0.1",
    "mqtt://ann:s3cret@",
    "mqtt://ann:1/s3cret@127.0.0.1",
    "mqtt://ann:#s3cret@127.0.0.1",
    "mqtt://ann:s3cret%@127.0.0.1",
    "ann:s3cret@127.0.0.1",
    "mqtt://ann:s3cret@127.0.0.1/a+b",
  ])("%s is refused without being repeated", (url) => {
    expect(() => parseBrokerUrl(url)).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.not.stringContaining("s3cret") }),
    );
  });

  test("a password file is read as editors save it", async () => {
    const files = { plain: "pä ss", crlf: "\ufeff\r\npä ss\r\n\r\n", wide: Buffer.from("\ufeffpä ss\r\n", "utf16le") };
    const folder = folderWith({ ...files, empty: "\n" });
    const read = (name) => secretsOf(parseBrokerUrl("mqtt://ann@127.0.0.1"), { passwordFile: join(folder, name) });
    for (const name in files) expect(await read(name)).toEqual({ username: "ann", password: "pä ss" });
    await expect(read("empty")).rejects.toThrow("is empty");
    await expect(read("none")).rejects.toThrow("there is no such file");
  });
});
