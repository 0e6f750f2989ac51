import * as autoLookAt from "../../../generated/auto_look_at.js";
import * as followMe from "../../../generated/follow_me.js";
import type { Flight, Task } from "../flight/flight.js";
import { headingTowards, locationOf, START } from "../flight/geometry.js";
import { Station } from "../flight/station.js";
import type { Vehicle } from "../vehicle.js";
import type { Sighting, Target } from "./target.js";
import {
  isAutoMode,
  isFollowMode,
  MIN_TRACKING_ALTITUDE_M,
  reportShortfall,
  shortfallOf,
  sightingFor,
  type TrackingMode,
} from "./tracking-conditions.js";

const PERIOD_MS = 200;

/**
 * Looking at a target and following it, by `follow_me` or by `auto_look_at`. A mode whose requirements fail stays set,
 * with the behaviour `idle`, and resumes by itself when they hold again.
 */
export class Tracking implements Task {
  readonly isPiloted = true;
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #target: Target;
  readonly #modes: readonly TrackingMode[];
  readonly #lockGimbal: (isLocked: boolean) => void;
  #mode: TrackingMode | undefined;
  #behavior: followMe.behavior = "idle";
  #station: Station | undefined;
  #wasHighEnough = false;

  constructor(vehicle: Vehicle, flight: Flight, target: Target, lockGimbal: (isLocked: boolean) => void) {
    this.#lockGimbal = lockGimbal;
    this.#vehicle = vehicle;
    this.#flight = flight;
    this.#target = target;
    const looks: TrackingMode[] = vehicle.has(autoLookAt.start) ? ["target", "pilot"] : ["look_at"];
    this.#modes = [...looks, "geographic", "relative", "leash"];

    for (const [feature, isAuto] of [
      [followMe, false],
      [autoLookAt, true],
    ] as const) {
      const refuse = () => vehicle.states.repeat(feature.state as typeof followMe.state);
      const stop = () => (this.#mode && isAutoMode(this.#mode) === isAuto ? flight.abandonTask() : refuse());
      vehicle.handle(feature.stop, { refuse, run: stop });
      vehicle.handle<{ mode: TrackingMode | "none" }>(feature.start as never, {
        refuse,
        run: ({ mode }) => (mode === "none" ? stop() : this.#start(mode) || refuse()),
      });
    }

    this.#review();
    vehicle.on("faults", () => this.#review());
    flight.onState((state) => state !== "flying" && this.#review());
    vehicle.time.onLatest(PERIOD_MS, () => {
      // Without a target, the height is all that changes by itself.
      if (target.hasBeenHeardOf || this.#isHighEnough !== this.#wasHighEnough) this.#reportConditions();
      this.#reportTrajectory();
    });
  }

  /** What it is really doing. */
  get behavior(): followMe.behavior {
    return this.#behavior;
  }

  /** Where it believes its target to be, while it acts on that. */
  get sighting(): Sighting | undefined {
    return this.#mode && this.#behavior !== "idle" ? sightingFor(this.#mode, this.#target) : undefined;
  }

  step(): void {
    if (this.#vehicle.time.now() % PERIOD_MS === 0) this.#review();
    const { autopilot, body, sticks } = this.#flight;
    const { sighting } = this;
    if (!sighting) return autopilot.obey(sticks);
    const headingRad = headingTowards(body, sighting, this.#target.framingRad.left);
    if (this.#station) this.#station.step(sighting, headingRad);
    else autopilot.obey(sticks, headingRad);
  }

  interrupt(): void {
    this.#mode = undefined;
    this.#review();
  }

  get #isHighEnough(): boolean {
    return this.#flight.body.altitudeM >= MIN_TRACKING_ALTITUDE_M;
  }

  #start(mode: TrackingMode): boolean {
    const flight = this.#flight;
    this.#reportConditions();
    if (mode === this.#mode || !this.#modes.includes(mode) || !flight.isUnderWay) return false;
    if (shortfallOf(mode, flight, this.#target).blocking.length > 0) return false;
    if (flight.task !== this) flight.begin(this);
    this.#mode = mode;
    this.#station = undefined;
    this.#review();
    return true;
  }

  #review(): void {
    this.#reportConditions();
    const mode = this.#mode;
    const wasIdle = this.#behavior === "idle";
    this.#behavior = mode ? this.#behaviorIn(mode) : "idle";
    if (wasIdle !== (this.#behavior === "idle")) this.#lockGimbal(wasIdle);
    if (!mode || !isFollowMode(mode) || this.#behavior !== "follow") this.#station = undefined;
    else this.#station ??= new Station(this.#flight, mode, this.sighting!);

    const { states } = this.#vehicle;
    const idle = { mode: "none", behavior: "idle" } as const;
    const looks = this.#behavior === "idle" ? "idle" : "look_at";
    states.update(autoLookAt.state, mode && isAutoMode(mode) ? { mode, behavior: looks } : idle);
    states.update(followMe.state, {
      ...(mode && !isAutoMode(mode) ? { mode, behavior: this.#behavior } : idle),
      animation: "none",
      animation_available: [],
    });
  }

  #behaviorIn(mode: TrackingMode): followMe.behavior {
    const { blocking, weakening } = shortfallOf(mode, this.#flight, this.#target);
    if (blocking.length > 0) return "idle";
    const canKeepUp = !weakening.includes("target_good_speed") && !weakening.includes("drone_close_enough");
    return isFollowMode(mode) && canKeepUp ? "follow" : "look_at";
  }

  #reportConditions(): void {
    this.#wasHighEnough = this.#isHighEnough;
    for (const mode of this.#modes) {
      reportShortfall(this.#vehicle, mode, shortfallOf(mode, this.#flight, this.#target), this.#flight.isUnderWay);
    }
  }

  #reportTrajectory(): void {
    const { sighting } = this;
    if (!sighting) return;
    this.#vehicle.send(followMe.target_trajectory, {
      ...locationOf(sighting),
      altitude: START.elevationM + sighting.altitudeM,
      north_speed: sighting.northMps,
      east_speed: sighting.eastMps,
      down_speed: 0 - sighting.upMps,
    });
  }
}
