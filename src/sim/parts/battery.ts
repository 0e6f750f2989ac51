import { ForcedLandingAutoTrigger } from "../../../generated/ardrone3/PilotingState.js";
import { alert, voltage } from "../../../generated/battery.js";
import { BatteryStateChanged } from "../../../generated/common/CommonState.js";
import type { Flight } from "../flight/flight.js";
import { length } from "../flight/geometry.js";
import type { Vehicle } from "../vehicle.js";

/** From here down it warns, and returns home. */
export const LOW_PERCENT = 15;
/** From here down it lands where it is, and does not take off. */
export const CRITICAL_PERCENT = 5;
export const HOVER_PERCENT_PER_S = 100 / (25 * 60);

const IDLE_PERCENT_PER_S = 100 / (5 * 3600);
const CLIMB_COST_PER_MPS = 0.1;
const PERIOD_MS = 200;
const LANDING_NOTICE_S = 60;

export class Battery {
  percent = 100;

  get level(): "none" | "warning" | "critical" {
    return this.percent <= CRITICAL_PERCENT ? "critical" : this.percent <= LOW_PERCENT ? "warning" : "none";
  }
}

/** A battery that drains, forces a landing when critical, and lets the drone fall when empty. */
export function addBattery(vehicle: Vehicle, flight: Flight): Battery {
  const { states } = vehicle;
  const battery = new Battery();

  function drainPercentPerS(): number {
    if (!flight.areMotorsOn) return IDLE_PERCENT_PER_S;
    const { forwardTiltRad, rightTiltRad, upMps } = flight.body;
    const thrust = 1 / Math.cos(length(forwardTiltRad, rightTiltRad));
    return HOVER_PERCENT_PER_S * (thrust + CLIMB_COST_PER_MPS * Math.max(0, upMps));
  }

  function report() {
    const percent = Math.ceil(battery.percent);
    states.update(BatteryStateChanged, { percent });
    states.update(voltage, { voltage: 6600 + 20 * percent });
    states.update(alert, { alert: "power_level", level: battery.level, list_flags: [] });
    const leftS = Math.ceil((battery.percent - CRITICAL_PERCENT) / HOVER_PERCENT_PER_S);
    const isSoon = flight.isUnderWay && leftS > 0 && leftS <= LANDING_NOTICE_S;
    states.update(ForcedLandingAutoTrigger, {
      reason: isSoon ? "BATTERY_CRITICAL_SOON" : "NONE",
      delay: isSoon ? leftS : 0,
    });
  }

  report();
  flight.takeOffChecks.push(() => battery.level !== "critical");
  vehicle.on("faults", ({ batteryPercent }) => {
    battery.percent = batteryPercent ?? battery.percent;
    report();
  });
  vehicle.time.onStep(() => {
    battery.percent = Math.max(0, battery.percent - (drainPercentPerS() * PERIOD_MS) / 1000);
    report();
    if (battery.percent === 0 && flight.areMotorsOn) flight.cutMotors();
    else if (battery.level === "critical") flight.forceLanding();
  }, PERIOD_MS);
  return battery;
}
