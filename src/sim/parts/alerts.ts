import { alarms, takeoff_checklist } from "../../../generated/alarms.js";
import { AlertStateChanged } from "../../../generated/ardrone3/PilotingState.js";
import type { Flight } from "../flight/flight.js";
import { groundDistanceM } from "../flight/geometry.js";
import type { Vehicle } from "../vehicle.js";
import type { Battery } from "./battery.js";

const BATTERY_ALERTS = { none: "none", warning: "low_battery", critical: "critical_battery" } as const;
const FENCE_MARGIN_M = 0.2;

/** The warnings that sum up the other parts: the older single alert, and the newer alarms. */
export function addAlerts(vehicle: Vehicle, flight: Flight, battery: Battery): void {
  const { states } = vehicle;
  const { body, autopilot } = flight;
  let isUserEmergency = false;
  const onOff = (isOn: boolean) => ({ state: isOn ? ("on" as const) : ("off" as const), list_flags: [] });

  function report() {
    const { hasGeofence, maxDistanceM, maxAltitudeM } = autopilot.limits;
    const isAtFence = hasGeofence && groundDistanceM(body, autopilot.takeOffPoint) > maxDistanceM - FENCE_MARGIN_M;
    states.update(AlertStateChanged, {
      state: isUserEmergency ? "user" : flight.hasCrashed ? "cut_out" : BATTERY_ALERTS[battery.level],
    });
    states.update(alarms, { type: "user_emergency", ...onOff(isUserEmergency) });
    states.update(alarms, { type: "motor_cutout", ...onOff(flight.hasCrashed) });
    states.update(alarms, { type: "horizontal_geofence_reached", ...onOff(isAtFence) });
    states.update(alarms, {
      type: "vertical_geofence_reached",
      ...onOff(body.altitudeM > maxAltitudeM - FENCE_MARGIN_M),
    });
    states.update(takeoff_checklist, { check: "battery_critical", ...onOff(battery.level === "critical") });
    states.update(takeoff_checklist, { check: "motor_down", ...onOff(flight.hasCrashed) });
  }

  report();
  vehicle.on("faults", report);
  vehicle.time.onStep(report, 1000);
  flight.onState((state, cause) => {
    isUserEmergency = state === "emergency" && cause !== undefined;
    report();
  });
}
