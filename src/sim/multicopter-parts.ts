import type { CameraBody } from "./camera/body.js";
import type { Flight } from "./flight/flight.js";
import type { addBattery } from "./parts/battery.js";
import type { Gimbal } from "./parts/gimbal.js";
import type { addHome } from "./parts/home.js";
import type { ReturnHome } from "./parts/return-home.js";

/** The parts that a drone's services read and drive. */
export interface MulticopterParts {
  readonly flight: Flight;
  readonly gimbal: Gimbal;
  readonly battery: ReturnType<typeof addBattery>;
  readonly home: ReturnType<typeof addHome>;
  readonly returnHome: ReturnHome;
  readonly camera: CameraBody | undefined;
}
