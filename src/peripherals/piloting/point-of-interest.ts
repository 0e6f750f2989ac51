/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../base/arguments.js";
import { StartPilotedPOI, StartPilotedPOIV2 } from "../../../generated/ardrone3/Piloting.js";
import { PilotedPOI, PilotedPOIV2 } from "../../../generated/ardrone3/PilotingState.js";
import type { Position } from "../../base/places.js";
import { memberOf } from "../../base/unknowns.js";
import { Drone } from "../../drone/drone.js";
import { stoppedFlying } from "../../maneuvers/flying.js";
import { checkPosition } from "../../maneuvers/moves.js";
import { type Decide, failsOn, toTheEnd } from "../../maneuvers/maneuver.js";
import { POINT_OF_INTEREST, reportOf } from "../../drone/activities.js";
import type { Action } from "../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys } from "../../base/options.js";
import { onePerDrone } from "../part.js";
import { AimedInterface } from "./piloting-interface.js";

/**
 * What the gimbal does: it stays on the point, turns to it once, or is left alone. In the last mode the drone turns to
 * the point once and then ends the interface by itself.
 */
export type PointOfInterestMode =
  "locked_gimbal" | "locked_once_gimbal" | "free_gimbal" | "locked_once_gimbal_and_exit";

const MODES = ["locked_gimbal", "locked_once_gimbal", "free_gimbal", "locked_once_gimbal_and_exit"] as const;
/** The drone starts only once it hovers. */
const PENDING_DEADLINE_MS = 30_000;

/** The drone faces a fixed place while the sticks fly it. Roll alone takes it round that place. */
export class PointOfInterest extends AimedInterface {
  static readonly #of = onePerDrone((drone) => {
    if (reportOf(POINT_OF_INTEREST, Drone.sessionOf(drone).engine.state))
      return new PointOfInterest(drone, "pointOfInterest");
    throw new VoltigeError("unsupported", "The drone has not reported that it can face a point of interest.");
  });

  /**
   * The drone's interface for facing a place. Throws `unsupported` if it has none.
   * @example
   * ```ts
   * await PointOfInterest.of(drone).activate({ latitude: 48.879, longitude: 2.3678, altitudeM: 0 });
   * ```
   */
  static of(drone: Drone): PointOfInterest {
    checkArity("PointOfInterest.of", arguments, 1);
    return PointOfInterest.#of(drone);
  }

  /** The place that the drone faces, while active. */
  get point(): Position | undefined {
    const report = this.#report;
    return report && { latitude: report.latitude, longitude: report.longitude, altitudeM: report.altitude };
  }

  /** While active. */
  get mode(): PointOfInterestMode | undefined {
    const report = this.#report;
    return report && MODES.find((mode) => mode === ("mode" in report ? report.mode : "locked_gimbal"));
  }

  /**
   * Resolves once the drone has taken up the point, which may be before it has turned. While active, it changes the point.
   * @param point `altitudeM` is above the take-off point.
   * @param options The `mode` is `locked_gimbal` by default, and a Bebop has no other.
   */
  activate(point: Position, options: { readonly mode?: PointOfInterestMode } = {}): Action<void> {
    checkArity("activate", arguments, 2);
    const what = "pointOfInterest.activate()";
    const label = `pointOfInterest.activate(${formatValue(point)})`;
    return this.handover.activate(this.role, PointOfInterest.prototype.activate, label, () => {
      const place = checkPosition(what, point);
      if (place.altitude === 500) throw invalidArgument(`${what}: altitudeM cannot be 500, which means "no place".`);
      checkKeys(`${what}'s options`, options, ["mode"]);
      const mode = checkChoice(`${what}: mode`, options.mode ?? "locked_gimbal", MODES);
      const hasModes = this.board.drone.getState(PilotedPOIV2) !== undefined;
      if (!hasModes && mode !== "locked_gimbal") {
        throw new VoltigeError("unsupported", `This drone's point of interest has only the mode "locked_gimbal".`);
      }
      const command = hasModes ? StartPilotedPOIV2({ ...place, mode }) : StartPilotedPOI(place);
      const status = (status: "RUNNING" | "AVAILABLE") => {
        const which = status === "RUNNING" && place;
        return hasModes ? PilotedPOIV2({ ...(which && { ...which, mode }), status }) : PilotedPOI({ ...which, status });
      };
      const gaveUp = { ...failsOn(status("AVAILABLE"), "refused"), meaning: "the drone gave up before it hovered" };
      const end = { event: status("RUNNING"), deadlineMs: PENDING_DEADLINE_MS, failures: [gaveUp] };
      const start: Decide = (now) => toTheEnd(command, { failures: [stoppedFlying], end }, now);
      return { start, isDone: () => this.#isSettledOn(point, mode) };
    });
  }

  /** @internal */
  protected override details(): unknown[] {
    return [JSON.stringify(this.point), this.mode];
  }

  get #report() {
    const { drone } = this.board;
    return this.state === "active" ? (drone.getState(PilotedPOIV2) ?? drone.getState(PilotedPOI)) : undefined;
  }

  #isSettledOn(wanted: Position, mode: PointOfInterestMode): boolean {
    const { course } = this.board.session.authority;
    if (course.isStopping(POINT_OF_INTEREST) || course.inDoubt(POINT_OF_INTEREST)) return false;
    const { point } = this;
    return this.mode === mode && Object.entries(wanted).every(([key, value]) => memberOf(point, key) === value);
  }
}
