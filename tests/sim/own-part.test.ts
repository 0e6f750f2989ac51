import { describe, expect, jest, test } from "@jest/globals";
import { move, takeOff } from "voltige/maneuvers";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { createSetting, onePerDrone, startAction } from "voltige/peripherals";
import { createCatalog } from "voltige/runtime";
import { catalog } from "../../scripts/winch/messages/index.js";
import { lower, speed, state, stow } from "../../scripts/winch/messages/winch.js";
import simulatedWinch from "../../scripts/winch/simulated.js";
import { Winch } from "../../scripts/winch/winch.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";

async function withParts(parts, { model = "anafi", catalogs = [catalog] } = {}) {
  const clock = new VirtualClock();
  const sim = startVirtual({ model, parts }, clock);
  const connect = () => clock.until(sim.connect({ catalogs, logger: {} }));
  const errorOf = async (action) => (await clock.until(action.wait())).error;
  return { clock, sim, connect, errorOf, drone: await connect() };
}

describe("a user's part of the simulator", () => {
  test.each(["anafi", "anafi-ai", "bebop2", "skycontroller"])("answers on %s, in the drone's time", async (model) => {
    const { clock, drone } = await withParts([simulatedWinch], { model });
    expect(drone.getState(state)).toEqual({ state: "stowed", length: 0 });
    await clock.until(drone(takeOff().then(move({ upM: 5 }))));
    const startMs = clock.now();
    expect(await clock.until(drone(lower(3)))).toEqual({ state: "lowered", length: 3 });
    expect(clock.now() - startMs).toBeCloseTo(3000, -3);
  });

  test("keeps its state for the next connection, but no notice, and sends lists whole", async () => {
    const event = (name, id, more) => {
      const fields = [{ name: "n", type: "u8" }, ...(more.state ? [{ name: "list_flags", type: "u8" }] : [])];
      return [name, 201 * 2 ** 24 + id, JSON.stringify({ kind: "event", fields, ...more })];
    };
    const messages = [
      event("bay.bump", 1, { notice: true }),
      event("bay.item", 2, { state: { list: true, flags: "list_flags" } }),
    ];
    const bay = createCatalog({ format: 1, messages, enums: [], structs: [] });
    const [bump, item] = [bay.get("bay.bump"), bay.get("bay.item")];
    const part = ({ send }) => (send(bump({ n: 1 })), send([item({ n: 1 }), item({ n: 2 })]));
    const { clock, drone, connect } = await withParts([part], { catalogs: [bay] });
    await clock.until(drone.disconnect());
    const again = await connect();
    expect([again.getState(bump), again.getState(item).map(({ n }) => n)]).toEqual([undefined, [1, 2]]);
  });

  test("can take over one of the drone's own commands, and refuse under that fault", async () => {
    const tell = (send, current) => send(MaxTiltChanged({ current, min: 1, max: 9 }));
    const part = ({ handle, send }) =>
      handle(
        MaxTilt,
        ({ current }) => tell(send, current),
        () => tell(send, 9),
      );
    const { clock, sim, drone, errorOf } = await withParts([part]);
    expect(await clock.until(drone(MaxTilt(2)))).toEqual({ current: 2, min: 1, max: 9 });
    sim.setFaults({ nextCommand: "refuse" });
    expect((await errorOf(drone(MaxTilt(3)))).message).toMatch(/then MaxTiltChanged\(current: 9/);
  });

  test("that throws in flight is a warning, and the simulator lives on", async () => {
    const written = jest.spyOn(process.stderr, "write").mockReturnValue(true);
    const printed = jest.spyOn(console, "error").mockReturnValue();
    const { clock, drone, errorOf } = await withParts([({ handle }) => handle(stow, () => JSON.parse("{"))]);
    expect((await errorOf(drone(stow()))).code).toBe("timeout");
    await clock.until(drone(takeOff()));
    const said = [...written.mock.calls, ...printed.mock.calls].join();
    jest.restoreAllMocks();
    expect(said).toMatch(/winch.stow in a simulated part threw: SyntaxError/);
  });

  test.each([
    ["winch", /parts\[0\] must be a function/],
    [({ handle }) => handle(state, () => {}), /takes a command; got the event winch.state/],
    [({ handle }) => handle(stow), /second argument must be a function/],
    [({ send }) => send(state), /takes an event with its values/],
    [({ send }) => send(state({ state: "stowed" })), /length/],
    [({ after }) => after("soon", () => {}), /after\(\)'s delay/],
    [async () => JSON.parse("{"), /cannot be async/],
    [() => JSON.parse("{"), /A simulated part threw/],
  ])("that is wrong is refused at the start (%#)", (part, message) => {
    expect(() => startVirtual({ parts: [part] }, new VirtualClock())).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.stringMatching(message) }),
    );
  });
});

describe("a user's peripheral", () => {
  test("has settings that the drone confirms, and actions that fail by name", async () => {
    const { clock, drone, errorOf } = await withParts([simulatedWinch]);
    const winch = Winch.of(drone);
    expect(Winch.of(drone)).toBe(winch);
    const change = winch.speedMps.set(0.5);
    expect([winch.speedMps.value, winch.speedMps.updating]).toEqual([0.5, true]);
    expect([await clock.until(change), drone.getState(speed).current]).toEqual([0.5, 0.5]);
    expect((await errorOf(winch.speedMps.set(3))).message).toMatch(/winch.speedMps must be a number from 0.1 to 2/);
    expect((await errorOf(winch.lower(30))).message).toMatch(/The line is 20 m.*\n.*✘ winch.lower\(30\)/);
    expect(await clock.until(winch.stow())).toEqual({ state: "stowed", length: 0 });
  });

  test("is unsupported without the part, and without its catalog", async () => {
    const [bare, unlisted] = [await withParts([]), await withParts([simulatedWinch], { catalogs: [] })];
    expect(() => Winch.of(bare.drone)).toThrow(/no winch/);
    expect(() => Winch.of(unlisted.drone)).toThrow(/none of this drone's catalogs/);
  });

  test("is told of its mistakes", async () => {
    const { drone, errorOf } = await withParts([simulatedWinch]);
    const source = { name: "s", report: speed(), read: () => 1, allowed: () => [1, 2], command: () => stow };
    expect(() => onePerDrone(undefined)).toThrow(/must be a function/);
    expect(() => createSetting(drone, { ...source, raed: 1 })).toThrow(/no "raed"/);
    expect(() => createSetting(drone, { ...source, report: speed })).toThrow(/report must be a pattern/);
    expect(() => createSetting(drone, { ...source, read: undefined })).toThrow(/read must be a function/);
    expect((await errorOf(createSetting(drone, source).set(2))).message).toMatch(/must be one command/);
    expect(() => startAction(drone, "two\nlines", stow)).toThrow(/must be one line/);
    expect((await errorOf(startAction(drone, "a", () => stow))).message).toMatch(/takes an expression/);
    const error = await errorOf(startAction(drone, "winch.jam()", () => JSON.parse("{")));
    expect([error.code, error.cause.name]).toEqual(["invalid-argument", "SyntaxError"]);
    expect(error.message).toMatch(/^winch.jam\(\) threw/);
  });
});
