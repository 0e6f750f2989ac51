import * as GPSSettings from "../../../generated/ardrone3/GPSSettings.js";
import * as GPSSettingsState from "../../../generated/ardrone3/GPSSettingsState.js";
import * as rth from "../../../generated/rth.js";
import type { Flight } from "../flight/flight.js";
import { groundDistanceM, type Location, locationOf, NO_POSITION, type Point, pointAt } from "../flight/geometry.js";
import { Setting, within } from "../setting.js";
import type { Vehicle } from "../vehicle.js";
import type { Target } from "./target.js";

const DELAY_S = { min: 0, max: 120 };
const MIN_ALTITUDE_M = { min: 20, max: 100 };
const HOVERING_ALTITUDE_M = { min: 1, max: 10 };

type HomeType = "none" | "takeoff" | "followee" | "custom" | "pilot";
const OLDER_HOME_TYPES = { TAKEOFF: "takeoff", PILOT: "pilot", FOLLOWEE: "followee" } as const;

/** Where home is, and how to return there. */
export interface Home {
  /** `undefined` until there has been a GPS fix in this flight. */
  point(): Point | undefined;
  readonly delayS: Setting<number>;
  readonly minAltitudeM: Setting<number>;
  readonly hoveringAltitudeM: Setting<number>;
  readonly ending: Setting<"landing" | "hovering">;
  readonly autoTrigger: Setting<"on" | "off">;
}

export function addHome(vehicle: Vehicle, flight: Flight, target: Target): Home {
  const { settings } = vehicle;
  addGeofenceCenter(vehicle, flight);
  return {
    point: addHomePoint(vehicle, flight, target),
    delayS: new Setting(vehicle, 60, (delay) => {
      settings.announce(rth.delay, { delay, ...DELAY_S });
      settings.announce(GPSSettingsState.ReturnHomeDelayChanged, { delay });
    })
      .setBy(rth.set_delay, ({ delay }) => within(delay, DELAY_S))
      .setBy(GPSSettings.ReturnHomeDelay, ({ delay }) => within(delay, DELAY_S)),
    minAltitudeM: new Setting(vehicle, 20, (value) => {
      settings.announce(rth.min_altitude, { current: value, ...MIN_ALTITUDE_M });
      settings.announce(GPSSettingsState.ReturnHomeMinAltitudeChanged, { value, ...MIN_ALTITUDE_M });
    })
      .setBy(rth.set_min_altitude, ({ altitude }) => within(altitude, MIN_ALTITUDE_M))
      .setBy(GPSSettings.ReturnHomeMinAltitude, ({ value }) => within(value, MIN_ALTITUDE_M)),
    hoveringAltitudeM: new Setting(vehicle, 2, (current) =>
      settings.announce(rth.ending_hovering_altitude, { current, ...HOVERING_ALTITUDE_M }),
    ).setBy(rth.set_ending_hovering_altitude, ({ altitude }) => within(altitude, HOVERING_ALTITUDE_M)),
    ending: new Setting<"landing" | "hovering">(vehicle, "hovering", (ending_behavior) =>
      settings.announce(rth.ending_behavior, { ending_behavior }),
    ).setBy(rth.set_ending_behavior, (args) => args.ending_behavior),
    autoTrigger: new Setting<"on" | "off">(vehicle, "on", (mode) =>
      settings.announce(rth.auto_trigger_mode, { mode }),
    ).setBy(rth.set_auto_trigger_mode, ({ mode }) => mode),
  };
}

/** The fence is round the take-off. On the ground that is wherever the drone stands. */
function addGeofenceCenter(vehicle: Vehicle, flight: Flight): void {
  function report() {
    const isLanded = flight.state === "landed";
    if (!flight.hasFix && !isLanded) return;
    const center = isLanded ? flight.body : flight.autopilot.takeOffPoint;
    const { latitude, longitude } = flight.hasFix ? locationOf(center) : NO_POSITION;
    vehicle.states.update(GPSSettingsState.GeofenceCenterChanged, { latitude, longitude });
  }
  report();
  flight.onState((state) => state === "landed" && report());
  vehicle.on("faults", report);
}

/** Home is the take-off, or the first fix after it, unless another kind is preferred and its place is known. */
function addHomePoint(vehicle: Vehicle, flight: Flight, target: Target): () => Point | undefined {
  const { settings, states } = vehicle;
  let takeOff: Point | undefined;
  let custom: Point | undefined;
  let preferred: HomeType = "takeoff";
  let pilot: Point | undefined;
  let followee: Point | undefined;
  const preferredPoint = () =>
    preferred === "custom" ? custom : preferred === "pilot" ? pilot : preferred === "followee" ? followee : undefined;
  const point = () => preferredPoint() ?? takeOff;

  function reportChoice(how: "announce" | "update" = "announce") {
    const home = point();
    states[how](rth.home_type, { type: !home ? "none" : home === takeOff ? "takeoff" : preferred });
    states.update(GPSSettingsState.HomeChanged, home ? locationOf(home) : NO_POSITION);
  }

  function markTakeOff() {
    takeOff = flight.hasFix ? { northM: flight.body.northM, eastM: flight.body.eastM, altitudeM: 0 } : undefined;
    states.update(rth.takeoff_location, {
      ...(takeOff ? locationOf(takeOff) : NO_POSITION),
      fixed_before_takeoff: Number(flight.hasFix && flight.body.isOnGround),
    });
    reportChoice();
  }
  markTakeOff();
  flight.onState((state) => state === "motor_ramping" && markTakeOff());
  vehicle.on("faults", () => (takeOff === undefined ? flight.hasFix : vehicle.time.now() === 0) && markTakeOff());

  target.onControllerFix((place) => {
    pilot = { ...place, altitudeM: 0 };
    if (target.isController) followee = pilot;
    if (preferredPoint() === pilot) reportChoice("update");
  });

  states.update(rth.home_type_capabilities, { values: ["takeoff", "followee", "custom", "pilot"] });
  new Setting<HomeType>(vehicle, preferred, (type) => {
    preferred = type;
    settings.announce(rth.preferred_home_type, { type });
    settings.announce(GPSSettingsState.HomeTypeChanged, {
      type: type === "pilot" ? "PILOT" : type === "followee" ? "FOLLOWEE" : "TAKEOFF",
    });
    reportChoice();
  })
    .setBy(rth.set_preferred_home_type, ({ type }) => (type === "none" ? undefined : type))
    .setBy(GPSSettings.HomeType, ({ type }) => OLDER_HOME_TYPES[type]);

  new Setting<Location>(vehicle, NO_POSITION, (location) => {
    custom = pointAt(location);
    reportChoice();
    settings.announce(rth.custom_location, location);
  }).setBy(rth.set_custom_location, (location) => {
    const asked = pointAt(location);
    const isNear = asked && groundDistanceM(asked, flight.body) <= flight.autopilot.limits.maxDistanceM;
    return flight.hasFix && isNear ? location : undefined;
  });
  return point;
}
