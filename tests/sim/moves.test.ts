import { describe, expect, test } from "@jest/globals";
import { CancelMoveBy, CancelMoveTo, Landing, moveBy, moveTo, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxAltitude, MaxDistance, NoFlyOverMaxDistance } from "voltige/messages/ardrone3/PilotingSettings";
import { FlyingStateChanged, moveByChanged, moveToChanged } from "voltige/messages/ardrone3/PilotingState";
import { extended_move_by, extended_move_to } from "voltige/messages/move";
import { Rig } from "./rig.js";

const near = (value) => expect.closeTo(value, 1);
const statuses = (rig, event) => rig.all(event).map(({ status }) => status);
const errors = (rig) => rig.all(moveByEnd).map(({ error }) => error);

async function flyBy(rig, command) {
  rig.forget();
  rig.send(command);
  return rig.until(() => rig.last(moveByEnd));
}

describe("moveBy", () => {
  test("30 m takes a little over 15 s", async () => {
    const rig = await Rig.hovering();
    const tookMs = await flyBy(rig, moveBy(30, 0, 0, 0));
    expect(tookMs).toBeGreaterThan(15_000);
    expect(tookMs).toBeLessThan(17_000);
    expect(rig.last(moveByEnd)).toMatchObject({ dX: near(30), error: "ok" });
    expect(rig.all(moveByChanged)).toEqual([]);
    expect(rig.state.northM).toEqual(near(30));
  });

  test("goes by the heading at its start, in a straight line, and down is positive", async () => {
    const rig = await Rig.hovering();
    await flyBy(rig, moveBy(0, 0, -4, Math.PI / 2));
    await flyBy(rig, moveBy(5, 2, 1, -Math.PI));
    expect(rig.state).toMatchObject({ northM: near(-2), eastM: near(5), altitudeM: near(4), headingDeg: near(-90) });
    expect(rig.last(moveByEnd)).toEqual({ dX: near(5), dY: near(2), dZ: near(1), dPsi: near(-Math.PI), error: "ok" });
  });

  test("is ignored in silence on the ground, while taking off and while landing", async () => {
    const rig = await Rig.connected();
    const move = moveBy(5, 0, 0, 0);
    await rig.ask(move, TakeOff());
    await rig.until(() => rig.state.flyingState === "takingoff");
    await rig.ask(move);
    await rig.pass(5000);
    await rig.ask(Landing(), move);
    await rig.pass(5000);
    expect(errors(rig)).toEqual([]);
    expect(rig.state.northM).toBe(0);
  });

  test("a second one ends the first, which tells how far it came", async () => {
    const rig = await Rig.hovering();
    rig.send(moveBy(30, 0, 0, 0));
    await rig.pass(3000);
    const cameM = rig.state.northM;
    rig.send(moveBy(0, 3, 0, 0));
    await rig.until(() => errors(rig).length === 2);
    expect(rig.all(moveByEnd)).toMatchObject([
      { error: "interrupted", dX: near(cameM) },
      { error: "ok", dY: near(3) },
    ]);
  });

  test.each([
    ["a move of nothing", moveBy(0, 0, 0, 0), "hovering", ["interrupted", "ok"]],
    ["Landing", Landing(), "landed", ["interrupted"]],
  ])("%s ends it", async (_, command, flyingState, ends) => {
    const rig = await Rig.hovering();
    rig.send(moveBy(30, 0, 0, 0));
    await rig.pass(2000);
    rig.send(command);
    await rig.pass(20_000);
    expect(errors(rig)).toEqual(ends);
    expect(rig.state.flyingState).toBe(flyingState);
    expect(rig.state.northM).toBeLessThan(6);
  });

  test.each(["anafi", "anafi-ai", "bebop2"])(
    "%s ignores CancelMoveBy, and stops for a move of nothing",
    async (model) => {
      const rig = await Rig.hovering({ model });
      await rig.ask(moveBy(30, 0, 0, 0), CancelMoveBy());
      await rig.pass(2000);
      expect(errors(rig)).toEqual([]);
      await rig.ask(moveBy(0, 0, 0, 0));
      await rig.pass(5000);
      expect(errors(rig)).toEqual(["interrupted", "ok"]);
      expect(rig.all(moveByChanged)).toEqual([]);
    },
  );

  test.each([
    ["3.2.0", []],
    ["3.3.0", ["ok"]],
    ["3.10.0", ["ok"]],
  ])("a Bebop 2 on firmware %s answers %j", async (firmware, answers) => {
    const rig = await Rig.hovering({ model: "bebop2", firmware });
    rig.send(moveBy(1, 0, 0, 0));
    await rig.pass(5000);
    expect(errors(rig)).toEqual(answers);
  });

  test("hovering comes sometimes before its end and sometimes after", async () => {
    const rig = await Rig.hovering();
    const firsts = new Set();
    for (let count = 0; count < 10; count++) {
      await flyBy(rig, moveBy(0.5, 0, 0, 0));
      await rig.pass(1000);
      firsts.add(rig.heard.find(({ name, args }) => name === moveByEnd.name || args.state === "hovering").name);
      expect(rig.all(FlyingStateChanged)).toEqual([{ state: "flying" }, { state: "hovering" }]);
    }
    expect(firsts.size).toBe(2);
  });

  test.each([
    ["the ceiling", moveBy(0, 0, -20, 0), { altitudeM: near(5) }],
    ["the geofence", moveBy(0, 20, 0, 0), { eastM: near(10) }],
    ["the ground", moveBy(0, 0, 5, 0), { altitudeM: near(0.3) }],
  ])("one that %s cuts short is no success", async (_, command, where) => {
    const rig = await Rig.hovering();
    rig.send(MaxAltitude(5), MaxDistance(10), NoFlyOverMaxDistance(1));
    await flyBy(rig, command);
    expect(errors(rig)).toEqual(["unknown"]);
    expect(rig.deeds).not.toContain("finished-move");
    expect(rig.state).toMatchObject(where);
  });

  test("the extended form keeps to its speed", async () => {
    const rig = await Rig.hovering();
    rig.send(extended_move_by(40, 0, 0, 0, 6, 1, 30));
    await rig.pass(4000);
    expect(rig.state.speedMps).toEqual(near(6));
    await rig.until(() => rig.last(moveByEnd));
    expect(rig.state.northM).toEqual(near(40));
  });
});

describe("moveTo", () => {
  const toEast = (mode = "NONE", longitude = 2.3682) => moveTo(48.8789, longitude, 8, mode, -45);

  test.each([
    ["NONE", 0, true],
    ["TO_TARGET", 90, false],
    ["HEADING_START", -45, false],
    ["HEADING_DURING", -45, true],
  ])("with %s it arrives facing %i°; leaves before it has turned: %s", async (mode, headingDeg, leavesAtOnce) => {
    const rig = await Rig.hovering();
    rig.send(toEast(mode));
    await rig.pass(700);
    expect(rig.state.eastM > 0.1).toBe(leavesAtOnce);
    await rig.until(() => statuses(rig, moveToChanged).includes("DONE"));
    const asked = { latitude: 48.8789, longitude: 2.3682, altitude: 8, orientation_mode: mode, heading: -45 };
    expect(rig.all(moveToChanged)).toEqual(["RUNNING", "DONE"].map((status) => ({ ...asked, status })));
    expect(rig.state).toMatchObject({ eastM: near(29.34), altitudeM: near(8), headingDeg: near(headingDeg) });
  });

  test("one replaces another without a word, and CancelMoveTo stops it", async () => {
    const rig = await Rig.hovering();
    await rig.ask(toEast(), extended_move_to(48.8789, 2.36, 8, "none", 0, 3, 1, 30));
    await rig.pass(3000);
    expect(rig.state.speedMps).toEqual(near(3));
    await rig.ask(CancelMoveBy(), CancelMoveTo(), CancelMoveTo());
    expect(statuses(rig, moveToChanged)).toEqual(["RUNNING", "RUNNING", "CANCELED"]);
    expect(rig.last(moveToChanged)).toMatchObject({ longitude: 2.36, orientation_mode: "NONE" });
  });

  test("it is an ERROR on the ground, without GPS and to nowhere", async () => {
    for (const [rig, command] of [
      [await Rig.connected(), toEast()],
      [await Rig.hovering({ faults: { gpsLoss: true } }), toEast()],
      [await Rig.hovering(), toEast("NONE", 500)],
    ]) {
      await rig.ask(command);
      expect(statuses(rig, moveToChanged)).toEqual(["ERROR"]);
      expect(rig.deeds).toEqual([]);
    }
  });

  test("it ends in ERROR when the GPS is lost on the way", async () => {
    const rig = await Rig.hovering();
    await rig.ask(toEast());
    rig.sim.setFaults({ gpsLoss: true });
    await rig.pass(2000);
    expect(statuses(rig, moveToChanged)).toEqual(["RUNNING", "ERROR"]);
    expect(rig.state.flyingState).toBe("hovering");
  });
});
