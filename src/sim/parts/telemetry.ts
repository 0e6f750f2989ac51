import { GPSFixStateChanged } from "../../../generated/ardrone3/GPSSettingsState.js";
import { NumberOfSatelliteChanged } from "../../../generated/ardrone3/GPSState.js";
import * as PilotingState from "../../../generated/ardrone3/PilotingState.js";
import { wrapRad } from "../../base/angles.js";
import type { Flight } from "../flight/flight.js";
import { locationOf, NO_POSITION, START } from "../flight/geometry.js";
import type { Vehicle } from "../vehicle.js";

const PERIOD_MS = 200;
const WIND_WARNING_MPS = 8;
const WIND_CRITICAL_MPS = 12;
/** Above this, the downward camera cannot stand in for GPS. */
const NO_GPS_TOO_HIGH_M = 10;

/** Position, altitude, speed and attitude five times a second, and the state of the GPS and the wind. */
export function addTelemetry(vehicle: Vehicle, flight: Flight): void {
  const { states } = vehicle;
  const { body } = flight;

  function reportMotion() {
    const { latitude, longitude } = flight.hasFix ? locationOf(body) : NO_POSITION;
    const altitude = flight.hasFix ? START.elevationM + body.altitudeM : NO_POSITION.altitude;
    const accuracyM = flight.hasFix ? 1 : -1;
    states.announce(PilotingState.PositionChanged, { latitude, longitude, altitude });
    states.announce(PilotingState.GpsLocationChanged, {
      latitude,
      longitude,
      altitude,
      latitude_accuracy: accuracyM,
      longitude_accuracy: accuracyM,
      altitude_accuracy: accuracyM,
    });
    states.announce(PilotingState.AltitudeChanged, { altitude: body.altitudeM });
    states.announce(PilotingState.AltitudeAboveGroundChanged, { altitude: body.altitudeM });
    states.announce(PilotingState.SpeedChanged, {
      speedX: body.northMps,
      speedY: body.eastMps,
      speedZ: 0 - body.upMps,
    });
    // Flying forward lowers the nose, which is a negative pitch.
    states.announce(PilotingState.AttitudeChanged, {
      roll: body.rightTiltRad,
      pitch: 0 - body.forwardTiltRad,
      yaw: wrapRad(body.headingRad),
    });
  }

  function reportConditions() {
    const windMps = flight.isUnderWay ? vehicle.conditions.wind.speedMps : 0;
    states.update(GPSFixStateChanged, { fixed: Number(flight.hasFix) });
    states.update(NumberOfSatelliteChanged, { numberOfSatellite: flight.hasFix ? 14 : 0 });
    states.update(PilotingState.HoveringWarning, {
      no_gps_too_dark: 0,
      no_gps_too_high: Number(!flight.hasFix && body.altitudeM > NO_GPS_TOO_HIGH_M),
    });
    states.update(PilotingState.WindStateChanged, {
      state: windMps >= WIND_CRITICAL_MPS ? "critical" : windMps >= WIND_WARNING_MPS ? "warning" : "ok",
    });
  }

  function report() {
    reportConditions();
    reportMotion();
  }
  report();
  vehicle.on("faults", report);
  vehicle.time.onLatest(PERIOD_MS, reportMotion);
  vehicle.time.onStep(reportConditions, 1000);
}
