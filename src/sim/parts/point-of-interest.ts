import { StartPilotedPOI, StartPilotedPOIV2, StopPilotedPOI } from "../../../generated/ardrone3/Piloting.js";
import type { StartPilotedPOIV2Args as Request } from "../../../generated/ardrone3/Piloting.js";
import { PilotedPOI, PilotedPOIV2 } from "../../../generated/ardrone3/PilotingState.js";
import { radians } from "../../base/angles.js";
import type { Timer } from "../../base/clock.js";
import { STEP_MS } from "../flight/airframe.js";
import type { Flight, Task } from "../flight/flight.js";
import { headingTowards, NO_POSITION, type Point, pointAt } from "../flight/geometry.js";
import type { Vehicle } from "../vehicle.js";

/** A request that finds the drone flying waits this long for it to hover. */
const PENDING_MS = 5000;
/** Time enough for the gimbal to reach the point, in the modes that lock it only once. */
const LOCKED_ONCE_MS = 2000;
const FACING_RAD = radians(1);
const NO_REQUEST: Request = { ...NO_POSITION, mode: "locked_gimbal" };

/** Facing a fixed place while the sticks fly the drone. */
export class PointOfInterest implements Task {
  readonly isPiloted = true;
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #lockGimbal: (isLocked: boolean) => void;
  #isGimbalLocked = false;
  #runningMs = 0;
  #request: (Request & { readonly point: Point }) | undefined;
  #pending: Timer | undefined;

  constructor(vehicle: Vehicle, flight: Flight, lockGimbal: (isLocked: boolean) => void) {
    this.#lockGimbal = lockGimbal;
    this.#vehicle = vehicle;
    this.#flight = flight;
    const refuse = () => this.#report("announce");
    vehicle.handle(StartPilotedPOI, { refuse, run: (args) => this.#start({ ...args, mode: "locked_gimbal" }) });
    vehicle.handle(StartPilotedPOIV2, { refuse, run: (args) => this.#start(args) });
    vehicle.handle(StopPilotedPOI, { refuse, run: () => (this.#request ? this.#stop() : refuse()) });
    this.#report();
    vehicle.on("faults", () => this.#review());
    flight.onState(() => this.#review());
  }

  /** The request that it is carrying out. */
  get running(): (Request & { readonly point: Point }) | undefined {
    return this.#flight.task === this ? this.#request : undefined;
  }

  step(): void {
    const { autopilot, body, sticks } = this.#flight;
    const { point, mode } = this.#request!;
    const headingRad = headingTowards(body, point);
    autopilot.obey(sticks, headingRad);
    const hasAimed = (this.#runningMs += STEP_MS) > LOCKED_ONCE_MS;
    this.#setLock(mode === "locked_gimbal" || (mode !== "free_gimbal" && !hasAimed));
    const isFacing = Math.abs(headingRad - body.headingRad) < FACING_RAD;
    if (mode === "locked_once_gimbal_and_exit" && hasAimed && isFacing) this.#stop();
  }

  interrupt(): void {
    this.#request = undefined;
    this.#setLock(false);
    this.#report();
  }

  get #isAvailable(): boolean {
    return this.#flight.isUnderWay && this.#flight.hasFix;
  }

  #start(request: Request): void {
    const point = pointAt(request);
    if (point && this.#isAvailable) {
      this.#request = { ...request, point };
      this.#runningMs = 0;
      this.#pending?.cancel();
      this.#pending = this.running ? undefined : this.#vehicle.time.after(PENDING_MS, () => this.#stop());
      this.#beginIfHovering();
    }
    this.#report("announce");
  }

  #setLock(isLocked: boolean): void {
    if (isLocked !== this.#isGimbalLocked) this.#lockGimbal((this.#isGimbalLocked = isLocked));
  }

  #beginIfHovering(): void {
    if (!this.#pending || this.#flight.state !== "hovering") return;
    this.#pending.cancel();
    this.#pending = undefined;
    this.#flight.begin(this);
  }

  #stop(): void {
    this.#pending?.cancel();
    this.#pending = undefined;
    if (this.running) this.#flight.abandonTask();
    else this.interrupt();
  }

  #review(): void {
    if (!this.#isAvailable) return this.#stop();
    this.#beginIfHovering();
    this.#report();
  }

  #report(how: "announce" | "update" = "update"): void {
    const { latitude, longitude, altitude, mode } = this.#request ?? NO_REQUEST;
    const idle = this.#isAvailable ? "AVAILABLE" : "UNAVAILABLE";
    const status = !this.#request ? idle : this.running ? "RUNNING" : "PENDING";
    this.#vehicle.states[how](PilotedPOI, { latitude, longitude, altitude, status });
    this.#vehicle.states[how](PilotedPOIV2, { latitude, longitude, altitude, mode, status });
  }
}
