import { type Action, type Drone, VoltigeError } from "voltige";
import { createSetting, onePerDrone, type Range, type Setting, startAction } from "voltige/peripherals";
import { lower, set_speed, speed, state, type stateArgs, stow } from "./messages/winch.js";

const LINE_M = 20;

export class Winch {
  static readonly of = onePerDrone((drone) => {
    if (!drone.getState(state)) throw new VoltigeError("unsupported", "This drone has no winch.");
    return new Winch(drone);
  });

  readonly speedMps: Setting<number, Range>;
  readonly #drone: Drone;

  private constructor(drone: Drone) {
    this.#drone = drone;
    this.speedMps = createSetting<number, Range>(drone, {
      name: "winch.speedMps",
      report: speed(),
      read: () => drone.getState(speed)?.current,
      allowed: () => drone.getState(speed),
      command: (wanted) => set_speed(wanted),
    });
  }

  lower(lengthM: number): Action<stateArgs> {
    return startAction(this.#drone, `winch.lower(${lengthM})`, () => {
      if (!(lengthM > 0 && lengthM <= LINE_M)) throw new VoltigeError("invalid-argument", `The line is ${LINE_M} m.`);
      return lower(lengthM).timeout("4min");
    });
  }

  stow(): Action<stateArgs> {
    return startAction(this.#drone, "winch.stow()", () => stow().timeout("4min"));
  }
}
