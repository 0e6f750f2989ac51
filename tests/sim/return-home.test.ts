import { describe, expect, test } from "@jest/globals";
import { takeoff_checklist } from "voltige/messages/alarms";
import { ReturnHomeDelay } from "voltige/messages/ardrone3/GPSSettings";
import { Landing, moveBy, NavigateHome, PCMD, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { AlertStateChanged, NavigateHomeStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { alert } from "voltige/messages/battery";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { extended_move_by } from "voltige/messages/move";
import * as rth from "voltige/messages/rth";
import { Rig } from "./rig.js";

const near = (value) => expect.closeTo(value, 1);
const reports = (rig, event = rth.state) => rig.all(event).map(({ state, reason }) => `${state} ${reason}`);
const timeOf = (rig, deed) => rig.observed.find(({ kind }) => kind === deed).atMs;

async function awayFromHome(options = {}, ...settings) {
  const rig = await Rig.hovering(options);
  rig.send(...settings, moveBy(10, 0, 0, 0));
  await rig.until(() => rig.last(moveByEnd));
  await rig.pass(500);
  rig.forget();
  return rig;
}

describe("a return that is asked for", () => {
  test("climbs to the minimum altitude, comes back and hovers, and reports in both forms", async () => {
    const rig = await awayFromHome({}, rth.set_min_altitude(25));
    rig.send(rth.return_to_home());
    await rig.until(() => rig.state.northM < 9);
    expect(rig.state).toMatchObject({ altitudeM: near(25), isReturningHome: true });
    await rig.until(() => reports(rig).length === 2);
    expect(reports(rig)).toEqual(["in_progress user_request", "available finished"]);
    expect(reports(rig, NavigateHomeStateChanged)).toEqual(["inProgress userRequest", "available finished"]);
    expect(rig.state).toMatchObject({ northM: near(0), altitudeM: near(2), isReturningHome: false });
  });

  test("can end in a landing, at a custom home", async () => {
    const custom = [rth.set_preferred_home_type("custom"), rth.set_custom_location(48.8789, 2.3682, 0)];
    const rig = await awayFromHome({}, rth.set_ending_behavior("landing"), ...custom);
    rig.send(rth.return_to_home());
    await rig.until(() => rig.state.flyingState === "landed");
    expect(rig.state).toMatchObject({ northM: near(0), eastM: near(29.34) });
    expect(rig.deeds).toEqual(["began-return", "finished-return", "began-landing", "landed"]);
  });

  test("a Bebop 2 knows NavigateHome only", async () => {
    const rig = await awayFromHome({ model: "bebop2" });
    await rig.ask(rth.return_to_home());
    expect(rig.deeds).toEqual([]);
    await rig.ask(NavigateHome(1), NavigateHome(0));
    expect(reports(rig, NavigateHomeStateChanged)).toEqual(["inProgress userRequest", "available stopped"]);
    expect(reports(rig)).toEqual([]);
  });

  test.each([
    ["abort", rth.abort()],
    ["a move", moveBy(1, 0, 0, 0)],
    ["a landing", Landing()],
    ["the sticks", PCMD(1, 10, 0, 0, 0, 0)],
  ])("is stopped by %s", async (_, command) => {
    const rig = await awayFromHome();
    await rig.ask(rth.return_to_home(), command);
    expect(reports(rig)).toEqual(["in_progress user_request", "available stopped"]);
  });

  test("is unavailable on the ground, pending during the take-off, and ends without GPS", async () => {
    const rig = await Rig.connected();
    rig.forget();
    await rig.ask(rth.return_to_home(), TakeOff(), rth.return_to_home());
    await rig.until(() => rig.state.isReturningHome);
    rig.sim.setFaults({ gpsLoss: true });
    await rig.pass(250);
    expect(reports(rig)).toEqual([
      "unavailable disabled",
      "available enabled",
      "pending user_request",
      "in_progress user_request",
      "unavailable disabled",
    ]);
  });
});

describe("a lost link", () => {
  test.each([
    ["anafi", rth.set_delay(5)],
    ["bebop2", ReturnHomeDelay(5)],
  ])("%s flies on until it notices, stops, waits for the delay and returns", async (model, setDelay) => {
    const rig = await awayFromHome({ model }, setDelay);
    await rig.ask(moveBy(100, 0, 0, 0));
    rig.sim.setFaults({ outage: true });
    const cutAtMs = rig.state.timeMs;
    await rig.until(() => rig.deeds.includes("finished-return"));
    expect(rig.deeds).toEqual(["began-move", "lost-link", "stopped-move", "began-return", "finished-return"]);
    expect(timeOf(rig, "lost-link") - cutAtMs).toBeGreaterThan(4000);
    expect(timeOf(rig, "began-return") - timeOf(rig, "lost-link")).toBe(5000);
    expect(rig.state.northM).toEqual(near(0));
  });

  test("it stays if the controller is back in time, or if the automatic return is off", async () => {
    const [back, off] = [await awayFromHome(), await awayFromHome({}, rth.set_auto_trigger_mode("off"))];
    for (const rig of [back, off]) {
      await rig.ask(rth.set_delay(5));
      rig.sim.setFaults({ outage: true });
      await rig.until(() => !rig.state.isConnected);
      rig.sim.setFaults({ outage: false });
      if (rig === back) await rig.connect();
      await rig.pass(8000);
      expect(rig.state).toMatchObject({ flyingState: "hovering", northM: near(10) });
    }
  });
});

describe("the battery", () => {
  test("drains at a rate that gives 25 minutes, and warns twice", async () => {
    const rig = await Rig.hovering();
    rig.send(rth.set_auto_trigger_mode("off"));
    rig.sim.setFaults({ batteryPercent: 16 });
    await rig.pass(30_000);
    expect(rig.state.batteryPercent).toEqual(near(14));
    rig.sim.setFaults({ batteryPercent: 5.1 });
    await rig.until(() => rig.state.flyingState === "landed");
    expect(rig.all(AlertStateChanged)).toEqual([{ state: "low_battery" }, { state: "critical_battery" }]);
    expect(rig.deeds).not.toContain("began-return");
  });

  test("when low, it interrupts a move and returns", async () => {
    const rig = await awayFromHome();
    await rig.ask(moveBy(100, 0, 0, 0));
    rig.sim.setFaults({ batteryPercent: 14 });
    await rig.pass(500);
    expect(rig.last(moveByEnd).error).toBe("interrupted");
    expect(reports(rig)).toEqual(["in_progress low_battery"]);
    expect(rig.last(alert)).toMatchObject({ alert: "power_level", level: "warning" });
  });

  test("far from home, it turns back early enough to arrive", async () => {
    const rig = await Rig.hovering({ faults: { batteryPercent: 26 } });
    rig.send(extended_move_by(5000, 0, 0, 0, 12, 1, 30));
    await rig.until(() => rig.state.isReturningHome);
    expect(rig.state.batteryPercent).toBeGreaterThan(17);
    rig.sim.setFaults({ outage: true });
    await rig.pass(160_000);
    expect(rig.deeds).toContain("finished-return");
    expect(rig.deeds).not.toContain("began-landing");
  });

  test("the countdown to that return can be cancelled", async () => {
    const rig = await awayFromHome();
    rig.sim.setFaults({ batteryPercent: 15.5 });
    await rig.pass(300);
    expect(rig.last(rth.rth_auto_trigger)).toEqual({ reason: "battery_critical_soon", delay: 8 });
    await rig.ask(rth.cancel_auto_trigger());
    await rig.pass(15_000);
    expect(rig.last(rth.rth_auto_trigger).reason).toBe("none");
    expect(rig.deeds).toEqual([]);
  });

  test("when critical, it lands whatever it is told", async () => {
    const rig = await awayFromHome();
    rig.sim.setFaults({ batteryPercent: 4 });
    await rig.pass(300);
    rig.send(moveBy(5, 0, -5, 0), rth.return_to_home());
    await rig.repeat(PCMD(0, 0, 0, 0, 100, 0), 500);
    expect(rig.state.flyingState).toBe("emergency_landing");
    await rig.pass(5000);
    expect(rig.deeds).toEqual(["began-landing", "landed"]);
  });

  test("when empty, it falls", async () => {
    const rig = await awayFromHome();
    rig.sim.setFaults({ batteryPercent: 0 });
    await rig.pass(300);
    expect(rig.deeds).toEqual(["cut-motors"]);
  });

  test("at 2 %, a take-off is ignored and the alerts say why", async () => {
    const rig = await Rig.connected({ faults: { batteryPercent: 2 } });
    rig.send(TakeOff());
    await rig.pass(5000);
    expect(rig.state.flyingState).toBe("landed");
    expect(rig.last(BatteryStateChanged)).toEqual({ percent: 2 });
    expect(rig.last(AlertStateChanged)).toEqual({ state: "critical_battery" });
    expect(rig.last(alert)).toMatchObject({ alert: "power_level", level: "critical" });
    expect(rig.all(takeoff_checklist)[0]).toMatchObject({ check: "battery_critical", state: "on" });
  });
});
