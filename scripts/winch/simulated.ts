import type { SimulatedDrone } from "voltige/sim";
import { lower, set_speed, speed, state, stow } from "./messages/winch.js";

const LIMITS = { min: 0.1, max: 2 };

export default function (drone: SimulatedDrone) {
  let [outM, speedMps] = [0, 1];
  let callOff = () => {};
  const tellLength = () => drone.send(state({ state: outM > 0 ? "lowered" : "stowed", length: outM }));
  const tellSpeed = () => drone.send(speed({ current: speedMps, ...LIMITS }));

  function windTo(lengthM: number) {
    callOff();
    callOff = drone.after((1000 * Math.abs(lengthM - outM)) / speedMps, () => {
      // The hook stops at the ground.
      outM = Math.min(lengthM, drone.state.altitudeM);
      tellLength();
    });
  }

  tellLength();
  tellSpeed();
  drone.handle(lower, ({ length }) => windTo(length));
  drone.handle(stow, () => windTo(0));
  drone.handle(set_speed, (asked) => {
    speedMps = Math.min(Math.max(asked.speed, LIMITS.min), LIMITS.max);
    tellSpeed();
  });
}
