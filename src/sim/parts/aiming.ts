import * as move from "../../../generated/move.js";
import * as poi from "../../../generated/poi.js";
import * as rth from "../../../generated/rth.js";
import { degrees } from "../../base/angles.js";
import type { Flight } from "../flight/flight.js";
import { groundDistanceM, type Point } from "../flight/geometry.js";
import type { SimulatorState } from "../state.js";
import type { Vehicle } from "../vehicle.js";
import type { Gimbal } from "./gimbal.js";
import { PointOfInterest } from "./point-of-interest.js";
import type { Target } from "./target.js";
import { Tracking } from "./tracking.js";

/** The modes in which the drone faces something by itself. Gives the way to read what it faces. */
export function addAiming(
  vehicle: Vehicle,
  flight: Flight,
  target: Target,
  gimbal: Gimbal,
): () => SimulatorState["aim"] {
  const { body } = flight;
  const pitchDegTo = (point: Point | undefined, offsetRad = 0) =>
    point && degrees(Math.atan2(point.altitudeM - body.altitudeM, groundDistanceM(body, point)) + offsetRad);
  const pointOfInterest: PointOfInterest = new PointOfInterest(vehicle, flight, (isLocked) =>
    gimbal.lock(isLocked ? () => pitchDegTo(pointOfInterest.running?.point) : undefined),
  );
  const tracking: Tracking = new Tracking(vehicle, flight, target, (isLocked) =>
    gimbal.lock(isLocked ? () => pitchDegTo(tracking.sighting, target.framingRad.down) : undefined),
  );
  if (vehicle.has(poi.info)) reportMissingInputs(vehicle, flight);

  return () => {
    const point = pointOfInterest.running?.point ?? tracking.sighting;
    if (!point) return undefined;
    const mode = pointOfInterest.running ? "point_of_interest" : tracking.behavior === "follow" ? "follow" : "look_at";
    return { mode, northM: point.northM, eastM: point.eastM, altitudeM: point.altitudeM };
  };
}

/** Newer drones say why a point of interest, a move or a return cannot start. */
function reportMissingInputs(vehicle: Vehicle, flight: Flight): void {
  function report() {
    const missing = (isFlying: boolean) => ({
      missing_inputs: [
        ...(flight.hasFix ? [] : (["drone_gps"] as const)),
        ...(isFlying ? [] : (["drone_flying"] as const)),
      ],
    });
    vehicle.states.update(poi.info, missing(flight.isUnderWay));
    vehicle.states.update(move.info, missing(flight.isUnderWay));
    vehicle.states.update(rth.info, missing(flight.areMotorsOn));
  }
  report();
  vehicle.on("faults", report);
  flight.onState(report);
}
