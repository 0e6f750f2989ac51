import type { VehicleConnection } from "../vehicle-connection.js";
import { Altitude, type ArDroneFlyingState, Attitude, Battery, Flags, FlyingState, Gps, Velocity } from "./messages.js";
import { FLAGS, type Navdata, type NavdataFlag } from "./navdata/parse.js";

const STATES: Readonly<Record<string, ArDroneFlyingState>> = {
  ...{ landed: "landed", takingoff: "takingoff", hovering: "hovering", landing: "landing" },
  ...{ flying: "flying", braking: "flying", looping: "flying" },
};

const TROUBLES: Partial<Record<NavdataFlag, string>> = {
  userEmergency: "The emergency was ordered by a user.",
  motorFault: "A motor has a fault.",
  softwareFault: "The firmware reports a fault.",
  lowBattery: "The battery is too low.",
  tiltOutOfRange: "The drone has tilted too far.",
  tooMuchWind: "There is too much wind.",
  ultrasoundDeaf: "The ultrasound sensor hears nothing.",
  cutOut: "A propeller was blocked.",
};

/** It is `undefined` in bootstrap, where one bit cannot tell a landing from a flight. */
export function flyingStateOf(navdata: Navdata | undefined): ArDroneFlyingState | undefined {
  if (navdata?.flags.emergency) return "emergency";
  if (!navdata?.demo) return undefined;
  // A state that we do not know must not read as one on the ground.
  return STATES[navdata.demo.state] ?? (navdata.flags.flying ? "flying" : "init");
}

export const takesSticks = (state: ArDroneFlyingState | undefined): boolean =>
  state === "hovering" || state === "flying";

export function troublesIn(navdata: Navdata | undefined): string[] {
  return FLAGS.flatMap((flag) => (navdata?.flags[flag] && TROUBLES[flag]) || []);
}

/** Turns navdata into events. */
export class Telemetry {
  readonly #connection: VehicleConnection;
  #last: Navdata | undefined;
  #repeatsState = false;

  constructor(connection: VehicleConnection) {
    this.#connection = connection;
  }

  /** The next packet gives a `FlyingState`, changed or not, for a command that waits for one. */
  repeatState(): void {
    this.#repeatsState = true;
  }

  forget(): void {
    this.#last = undefined;
  }

  publish(navdata: Navdata): void {
    const [to, last, repeatsState] = [this.#connection, this.#last, this.#repeatsState];
    const { demo, gps, stateWord, flags } = (this.#last = navdata);
    const state = flyingStateOf(navdata);
    this.#repeatsState &&= state === undefined;
    if (stateWord !== last?.stateWord) to.publish(Flags, { flags: FLAGS.filter((flag) => flags[flag]) });
    if (demo) {
      const { batteryPercent: percent, altitudeM, rollDeg, pitchDeg, yawDeg, velocityMps } = demo;
      if (percent !== last?.demo?.batteryPercent) to.publish(Battery, { percent });
      to.publish(Altitude, { altitudeM });
      to.publish(Attitude, { rollDeg, pitchDeg, yawDeg });
      to.publish(Velocity, { forwardMps: velocityMps.x, rightMps: velocityMps.y });
    }
    if (gps?.gpsPlugged && gps.gpsState && gps.nbSatellites >= 3) {
      const { latitude, longitude, elevation: elevationM, nbSatellites: satellites } = gps;
      to.publish(Gps, { latitude, longitude, elevationM, satellites });
    }
    if (state && (repeatsState || state !== flyingStateOf(last))) to.publish(FlyingState, { state });
  }
}
