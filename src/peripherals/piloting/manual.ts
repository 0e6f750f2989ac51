/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { Emergency, UserTakeOff } from "../../../generated/ardrone3/Piloting.js";
import { BankedTurn, MaxTilt } from "../../../generated/ardrone3/PilotingSettings.js";
import { BankedTurnChanged, MaxTiltChanged } from "../../../generated/ardrone3/PilotingSettingsState.js";
import { FlyingStateChanged } from "../../../generated/ardrone3/PilotingState.js";
import * as Speed from "../../../generated/ardrone3/SpeedSettings.js";
import * as SpeedState from "../../../generated/ardrone3/SpeedSettingsState.js";
import type { Drone } from "../../drone/drone.js";
import { land, takeOff } from "../../maneuvers/ground.js";
import { type Decide, failsOn, toTheEnd } from "../../maneuvers/maneuver.js";
import type { StickInput } from "../../craft/sticks.js";
import type { Action } from "../../expect/action.js";
import type { Duration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { act, onePerDrone } from "../part.js";
import type { Range, Setting } from "../setting.js";
import { atOnce } from "./at-once.js";
import type { Entry } from "./handover.js";
import { PilotingInterface } from "./piloting-interface.js";
import { choiceSetting, ON_OR_OFF, rangedSetting } from "./settings.js";
import { sequence } from "../../expect/expression.js";

const TAKES_OFF_FROM: readonly unknown[] = ["landed", "landing"];
const LANDS_FROM: readonly unknown[] = ["motor_ramping", "usertakeoff", "takingoff", "hovering", "flying"];

/** Flying by the sticks. It is active whenever no other interface is. */
export class Manual extends PilotingInterface {
  static readonly #of = onePerDrone((drone) => new Manual(drone));

  /** The tilt at full pitch or roll. */
  readonly maxTiltDeg: Setting<number, Range>;
  /** How fast the tilt may change. */
  readonly maxTiltSpeedDegPerS: Setting<number, Range>;
  readonly maxVerticalSpeedMps: Setting<number, Range>;
  readonly maxTurnSpeedDegPerS: Setting<number, Range>;
  /** Whether the drone leans into its turns. */
  readonly bankedTurn: Setting<boolean>;

  /**
   * The drone's interface for flying by the sticks.
   * @example
   * ```ts
   * const manual = Manual.of(drone);
   * await manual.maxTiltDeg.set(12);
   * await manual.takeOff();
   * ```
   */
  static of(drone: Drone): Manual {
    checkArity("Manual.of", arguments, 1);
    return Manual.#of(drone);
  }

  private constructor(drone: Drone) {
    super(drone, "manual");
    const ranged = (name: string, event: typeof MaxTiltChanged, command: Parameters<typeof rangedSetting>[4]) =>
      rangedSetting(drone, `manual.${name}`, event, "current", command);
    this.maxTiltDeg = ranged("maxTiltDeg", MaxTiltChanged, MaxTilt);
    this.maxTiltSpeedDegPerS = ranged(
      "maxTiltSpeedDegPerS",
      SpeedState.MaxPitchRollRotationSpeedChanged,
      Speed.MaxPitchRollRotationSpeed,
    );
    this.maxVerticalSpeedMps = ranged(
      "maxVerticalSpeedMps",
      SpeedState.MaxVerticalSpeedChanged,
      Speed.MaxVerticalSpeed,
    );
    this.maxTurnSpeedDegPerS = ranged(
      "maxTurnSpeedDegPerS",
      SpeedState.MaxRotationSpeedChanged,
      Speed.MaxRotationSpeed,
    );
    this.bankedTurn = choiceSetting(drone, "manual.bankedTurn", BankedTurnChanged, ON_OR_OFF, {
      read: ({ state }) => state !== 0,
      command: (isOn) => BankedTurn(Number(isOn)),
    });
  }

  get canTakeOff(): boolean {
    return TAKES_OFF_FROM.includes(this.#flyingState);
  }

  get canLand(): boolean {
    return LANDS_FROM.includes(this.#flyingState);
  }

  /** Stops whatever else is flying the drone, except a return that the drone has begun by itself. */
  activate(): Action<void> {
    checkArity("activate", arguments, 0);
    const activation = { isDone: () => true, start: () => undefined };
    return this.handover.activate(this.role, Manual.prototype.activate, "manual.activate()", () => activation);
  }

  /** Always fails: something has to fly the drone. */
  override deactivate(): Action<void> {
    warnOfOptions("deactivate", arguments);
    return this.#fly(Manual.prototype.deactivate, "manual.deactivate()", () => {
      throw new VoltigeError("refused", "manual cannot be deactivated: activate another interface instead");
    });
  }

  /** As `drone.piloting`, but it fails unless manual is active, and the sticks are centred when it no longer is. */
  pilot(sticks: StickInput, duration?: Duration): Action<void> {
    checkArity("pilot", arguments, 2);
    const hold = () => this.board.holdSticks(this.role, sticks, duration);
    return atOnce(this.board.drone, Manual.prototype.pilot, "manual.pilot()", hold);
  }

  /** Resolves when the drone hovers. */
  takeOff(): Action<void> {
    checkArity("takeOff", arguments, 0);
    const label = "manual.takeOff()";
    return this.#fly(Manual.prototype.takeOff, label, () => {
      if (!this.canTakeOff && !this.canLand) this.#refuse(label);
      return takeOff();
    });
  }

  /** Starts the motors for a take-off from the hand, and resolves when the drone can be thrown. `land` stops them. */
  prepareThrow(): Action<void> {
    checkArity("prepareThrow", arguments, 0);
    const label = "manual.prepareThrow()";
    return this.#fly(Manual.prototype.prepareThrow, label, (situation) => {
      if (this.#flyingState !== "landed") this.#refuse(label);
      const begun = FlyingStateChanged({ state: "usertakeoff" });
      const failures = [failsOn(FlyingStateChanged({ state: ["landed", "landing", "emergency"] }), "interrupted")];
      return toTheEnd(UserTakeOff(1), { begun, failures }, situation);
    });
  }

  /** Resolves when the drone is on the ground. It works whichever interface is active. */
  land(): Action<void> {
    warnOfOptions("land", arguments);
    const label = "manual.land()";
    return this.#fly(Manual.prototype.land, label, () => {
      this.handover.interruptStarts(label);
      return land();
    });
  }

  /** Cuts the motors at once. A drone in the air falls. */
  emergency(): Action<void> {
    warnOfOptions("emergency", arguments);
    // As a plain command it is known for what it is, and passes when nothing else does.
    return this.board.drone.start(Emergency().then(sequence()), undefined, Manual.prototype.emergency);
  }

  /** @internal */
  protected override details(): unknown[] {
    return [this.canTakeOff, this.canLand];
  }

  get #flyingState(): unknown {
    return this.board.drone.getState(FlyingStateChanged)?.state;
  }

  #fly(entry: Entry, label: string, decide: Decide): Action<void> {
    return act(this.board.drone, entry, label, decide, { isFlight: true });
  }

  #refuse(label: string): never {
    this.board.checkAvailable(this.role, label);
    throw new VoltigeError("refused", `${label} was not sent: the drone is ${formatValue(this.#flyingState)}`);
  }
}
