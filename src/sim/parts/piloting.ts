import { Emergency, Landing, PCMD, SmartTakeOffLand, TakeOff } from "../../../generated/ardrone3/Piloting.js";
import { FlyingStateChanged } from "../../../generated/ardrone3/PilotingState.js";
import { Reboot } from "../../../generated/common/Common.js";
import { clamp } from "../../base/numbers.js";
import { NEUTRAL_STICKS } from "../flight/autopilot.js";
import type { Flight } from "../flight/flight.js";
import type { Vehicle } from "../vehicle.js";

const STICKS_LAST_MS = 500;
/** A controller sends sticks by its own clock, which `speed` does not hurry. */
const STICKS_LAST_AT_LEAST_REAL_MS = 150;
/** Time for the acknowledgement to leave. */
const SHUTDOWN_MS = 500;

/** Taking off, landing, the sticks and the two ways to stop the motors. */
export function addPiloting(vehicle: Vehicle, flight: Flight): void {
  const { time } = vehicle;
  vehicle.states.update(FlyingStateChanged, { state: flight.state });
  flight.onState((state) => vehicle.states.update(FlyingStateChanged, { state }));

  vehicle.handle(TakeOff, { run: (_, command) => flight.takeOff(command) });
  vehicle.handle(Landing, { run: (_, command) => flight.land(command) });
  vehicle.handle(SmartTakeOffLand, {
    run: (_, command) => (flight.state === "landed" ? flight.takeOff(command) : flight.land(command)),
  });
  vehicle.handle(Emergency, { run: (_, command) => flight.cutMotors(command), isExempt: true });
  vehicle.handle(Reboot, {
    run: (_, command) => time.after(SHUTDOWN_MS, () => flight.state === "landed" && vehicle.reboot(command)),
  });

  let sticksEndAtMs = 0;
  const share = (percent: number) => clamp(percent / 100, -1, 1);
  vehicle.handle(PCMD, {
    isExempt: true,
    run({ flag, roll, pitch, yaw, gaz }) {
      flight.sticks = {
        roll: flag ? share(roll) : 0,
        pitch: flag ? share(pitch) : 0,
        yaw: share(yaw),
        gaz: share(gaz),
      };
      sticksEndAtMs = time.now() + Math.max(STICKS_LAST_MS, STICKS_LAST_AT_LEAST_REAL_MS * vehicle.speed);
    },
  });
  time.onStep(() => {
    if (time.now() >= sticksEndAtMs) flight.sticks = NEUTRAL_STICKS;
  });
}
