// Patrols a square, and comes home early when the battery runs low. Try it with `voltige rehearse`.
import type { Drone } from "voltige";
import { Supervisor } from "voltige/autonomy";
import { land, move, returnHome, takeOff } from "voltige/maneuvers";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";

const config = { laps: 1, sideM: 8, climbM: 2, reservePercent: 30 };
const lowBattery = BatteryStateChanged({ percent: (percent) => percent <= config.reservePercent });

export default async function (drone: Drone) {
  const supervisor = new Supervisor(drone, {
    name: "patrol",
    config,
    states: {
      checks: {
        enter({ managers: { takeOff }, statuses, config }) {
          if (!takeOff.ready) throw new Error(`Not ready to take off: ${takeOff.reasons.join(", ")}.`);
          if (!statuses.get("gps")?.fixed) throw new Error("There is no GPS fix, so the drone could not return.");
          const percent = statuses.get("battery")?.percent ?? 0;
          if (percent <= config.reservePercent) throw new Error(`The battery has only ${percent} %.`);
        },
      },
      flying: {
        timeout: "10min",
        states: {
          climbing: {
            requires: { climbM: { min: 1, max: 100 } },
            enter: ({ run, config }) => run(takeOff().then(move({ upM: config.climbM }))),
          },
          patrolling: {
            requires: { laps: { min: 1, max: 100 }, sideM: { min: 1, max: 500 } },
            async enter({ run, config }) {
              for (let side = 0; side < 4 * config.laps; side++) {
                await run(move({ forwardM: config.sideM, turnDeg: 90 }));
              }
            },
          },
        },
      },
      returning: { enter: ({ run }) => run(returnHome()) },
      landing: { final: true, enter: ({ run }) => run(land()) },
    },
    transitions: [
      { on: lowBattery, from: "flying", to: "returning", critical: true },
      { on: "timeout", from: "flying", to: "returning" },
      { on: "done", from: "checks", to: "flying" },
      { on: "done", from: "flying.climbing", to: "flying.patrolling" },
      { on: "done", from: "flying.patrolling", to: "landing" },
      { on: "done", from: "returning", to: "landing" },
    ],
  });

  supervisor.on("change", ({ to }) => console.log(`Now ${to}.`));
  // A failure that no row takes is thrown here, and the runner then brings the drone down.
  await supervisor.run();
}
