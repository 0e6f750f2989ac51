// The phrases that the verdicts, the printed report and the page share.
import type { DroneEnd, ScenarioReport, ScriptEnd } from "./report.js";

export const tenths = (value: number) => Math.round(value * 10) / 10;

export function formatSeconds(seconds: number): string {
  if (seconds < 120) return `${tenths(seconds)} s`;
  return seconds < 7170 ? `${Math.round(seconds / 60)} min` : `${tenths(seconds / 3600)} h`;
}

export const indent = (text: string, by = "  ") => text.replace(/^(?=.)/gm, by);

const ENDINGS: Record<ScriptEnd["ending"], string> = {
  completed: "completed",
  threw: "threw",
  overlooked: "overlooked a failure",
  interrupted: "was interrupted",
  exited: "exited",
  hung: "hung",
  stalled: "stalled",
  died: "died",
};

export function scriptPhrase({ ending, line }: ScriptEnd): string {
  return line && ending !== "completed" ? `${ENDINGS[ending]} at ${line}` : ENDINGS[ending];
}

export function dronePhrase(drone: DroneEnd | undefined): string {
  switch (drone?.outcome) {
    case undefined:
      return "unknown";
    case "landed-at-home":
      return drone.maxAltitudeM === 0 ? "stayed on the ground" : "landed at home";
    case "landed-elsewhere":
      return `landed ${Math.round(drone.distanceM)} m from home`;
    case "left-in-the-air":
      return "left in the air";
    case "battery-empty":
      return "battery empty in the air";
    case "crashed":
      return "crashed";
  }
}

/** How a scenario ended, in two lines. */
export function summaryLines({ script, drone }: ScenarioReport): string[] {
  const extremes = drone
    ? ` Least battery ${Math.floor(drone.minBatteryPercent)} %, greatest height ${drone.maxAltitudeM} m, ` +
      `greatest distance ${drone.maxDistanceM} m.`
    : "";
  return [`Script: ${scriptPhrase(script)}.`, `Drone: ${dronePhrase(drone)}.${extremes}`];
}

export function faultLines({ faults }: ScenarioReport): string[] {
  return faults.map(({ atS, description, step }) => {
    return `Fault: ${description} after ${formatSeconds(atS)}${step ? `, in ${step}` : ""}.`;
  });
}
