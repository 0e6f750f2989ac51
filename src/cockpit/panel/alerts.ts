import { FLYING_STATE, isReturning, OLD_RETURN_STATE, RETURN_STATE } from "../../drone/flight-state.js";
import type { EventName } from "../../expect/names.js";
import type { Args } from "../../expect/vehicle.js";
import type { Alert, Readings } from "../protocol.js";

const ALERT_STATE = "ardrone3.PilotingState.AlertStateChanged" satisfies EventName;
const ALARMS = "alarms.alarms" satisfies EventName;

const LOW_PERCENT = 20;
const CRITICAL_PERCENT = 10;
/** More than any of the vehicles leans when it is told to. */
const MAX_TILT_DEG = 55;

const danger = (title: string, detail?: string): Alert => ({ level: "danger", title, detail });
const warning = (title: string, detail?: string): Alert => ({ level: "warning", title, detail });

const EMERGENCY = danger("Emergency", "The motors are cut.");
const AFTER_EMERGENCY = danger("Emergency", "The motors were cut.");
const TILT = danger("Too much tilt");
const LOW_BATTERY = warning("Low battery");
const CRITICAL_BATTERY = danger("Low battery", "Critical: land now.");
const COMPASS = warning("Compass disturbed");
const GEOFENCE = warning("At the geofence");

/** By Parrot's names for alerts and alarms, and ours for the `troubles` of any other vehicle. */
const TROUBLES = new Map<unknown, Alert>(
  Object.entries({
    ...{ cut_out: EMERGENCY, too_much_angle: TILT, drone_inclination_too_high: TILT, tiltOutOfRange: TILT },
    ...{ low_battery: LOW_BATTERY, lowBattery: LOW_BATTERY },
    ...{ critical_battery: CRITICAL_BATTERY, almost_empty_battery: CRITICAL_BATTERY },
    ...{ magneto_pertubation: COMPASS, magneto_perturbation: COMPASS, magneto_low_earth_field: COMPASS },
    ...{ horizontal_geofence_reached: GEOFENCE, vertical_geofence_reached: GEOFENCE },
    freefall_detected: danger("Free fall"),
    motorFault: danger("Motor fault"),
    cutOut: danger("Propeller blocked"),
    tooMuchWind: warning("Too much wind"),
    ultrasoundDeaf: warning("No height from the ultrasound"),
  }),
);

/** What the vehicle says is wrong, and what its readings show to be. */
export class Alerts {
  /** By where each was reported. */
  readonly #reported = new Map<string, readonly Alert[]>();

  read(name: string, args: Args, troubles?: readonly string[]): void {
    const report = (key: string, names: readonly unknown[]) =>
      this.#reported.set(
        key,
        names.flatMap((trouble) => TROUBLES.get(trouble) ?? []),
      );
    if (name === ALERT_STATE) report(name, [args.state]);
    else if (name === FLYING_STATE && args.state !== "landed")
      // A Parrot drone is "landed" again a second after an emergency, which is too brief to be seen.
      this.#reported.set(name, args.state === "emergency" ? [AFTER_EMERGENCY] : []);
    else if (troubles) report(name, troubles);
    else if (name === ALARMS && TROUBLES.has(args.type))
      report(String(args.type), args.state === "on" ? [args.type] : []);
    else if (name === RETURN_STATE || name === OLD_RETURN_STATE) {
      this.#reported.set(
        "return",
        isReturning(args) ? [warning("Returning home", `Reason: ${String(args.reason).replaceAll("_", " ")}.`)] : [],
      );
    }
  }

  forget(): void {
    this.#reported.clear();
  }

  /** Dangers first, and each title once. */
  list({ flyingState, batteryPercent = 100, rollDeg = 0, pitchDeg = 0 }: Readings): Alert[] {
    const all = [
      ...(flyingState === "emergency" ? [EMERGENCY] : []),
      ...(flyingState === "emergency_landing" ? [danger("Emergency landing")] : []),
      ...(Math.max(Math.abs(rollDeg), Math.abs(pitchDeg)) > MAX_TILT_DEG ? [TILT] : []),
      ...(batteryPercent <= CRITICAL_PERCENT ? [CRITICAL_BATTERY] : batteryPercent <= LOW_PERCENT ? [LOW_BATTERY] : []),
      ...[...this.#reported.values()].flat(),
    ].sort((one, other) => one.level.localeCompare(other.level));
    return all.filter((alert, index) => all.findIndex(({ title }) => title === alert.title) === index);
  }
}
