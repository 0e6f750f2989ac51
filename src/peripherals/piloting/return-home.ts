/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { HomeChanged } from "../../../generated/ardrone3/GPSSettingsState.js";
import { HomeTypeChosenChanged } from "../../../generated/ardrone3/GPSState.js";
import * as rth from "../../../generated/rth.js";
import type { Position } from "../../base/places.js";
import { Drone } from "../../drone/drone.js";
import { returnStateOf } from "../../drone/flight-state.js";
import { beginReturn } from "../../maneuvers/return-home.js";
import type { Action } from "../../expect/action.js";
import { VoltigeError } from "../../base/errors.js";
import { homeTypeOf, LOCATION_EVENTS, returnPlaceOf } from "../../telemetry/home.js";
import { act, onePerDrone } from "../part.js";
import type { Range, Setting } from "../setting.js";
import { PilotingInterface } from "./piloting-interface.js";
import { customLocation, delayS, type HomeType, minAltitudeM, preferredHomeType } from "./return-settings.js";
import { choiceSetting, ON_OR_OFF, rangedSetting } from "./settings.js";

/** `other` is any further reason of the drone's own, such as icing. `rth.state` has its name. */
export type ReturnReason = "user_request" | "connection_lost" | "low_battery" | "other" | "finished";

const REASONS: Readonly<Record<string, ReturnReason>> = {
  user_request: "user_request",
  userRequest: "user_request",
  connection_lost: "connection_lost",
  connectionLost: "connection_lost",
  low_battery: "low_battery",
  lowBattery: "low_battery",
};
const REACHABILITIES = ["reachable", "critical", "not_reachable"] as const;

/** The flight home. It is active, too, when the drone has begun it by itself, and while the return is only pending. */
export class ReturnHome extends PilotingInterface {
  static readonly #of = onePerDrone((drone) => {
    if (returnStateOf(Drone.sessionOf(drone).engine.state)) return new ReturnHome(drone);
    throw new VoltigeError("unsupported", "The drone has not reported that it can return home.");
  });

  /** The drone falls back on another type while it does not know this one's place. */
  readonly preferredHomeType: Setting<HomeType>;
  /** For the type `custom`. It is `null` until one is set. */
  readonly customLocation: Setting<Position | null, Readonly<Record<keyof Position, Range>>, Position>;
  /** How long the drone waits after losing its link before it returns. In whole seconds. */
  readonly delayS: Setting<number, Range>;
  /** The drone climbs to this before it flies home. */
  readonly minAltitudeM: Setting<number, Range>;
  /** Whether the drone may begin a return by itself. */
  readonly autoTrigger: Setting<boolean>;
  readonly endingBehavior: Setting<"landing" | "hovering">;
  readonly endingHoveringAltitudeM: Setting<number, Range>;
  #countdownHeardMs: number;

  /**
   * The drone's interface for returning home. Throws `unsupported` if it has none.
   * @example
   * ```ts
   * await ReturnHome.of(drone).endingBehavior.set("landing");
   * ```
   */
  static of(drone: Drone): ReturnHome {
    checkArity("ReturnHome.of", arguments, 1);
    return ReturnHome.#of(drone);
  }

  private constructor(drone: Drone) {
    super(drone, "returnHome");
    this.preferredHomeType = preferredHomeType(drone);
    this.customLocation = customLocation(drone);
    this.delayS = delayS(drone);
    this.minAltitudeM = minAltitudeM(drone);
    this.autoTrigger = choiceSetting(drone, "returnHome.autoTrigger", rth.auto_trigger_mode, ON_OR_OFF, {
      read: ({ mode }) => mode !== "off",
      command: (isOn) => rth.set_auto_trigger_mode(isOn ? "on" : "off"),
    });
    const endings = ["landing", "hovering"] as const;
    this.endingBehavior = choiceSetting(drone, "returnHome.endingBehavior", rth.ending_behavior, endings, {
      read: (args) => args.ending_behavior,
      command: (ending) => rth.set_ending_behavior(ending),
    });
    this.endingHoveringAltitudeM = rangedSetting(
      drone,
      "returnHome.endingHoveringAltitudeM",
      rth.ending_hovering_altitude,
      "current",
      rth.set_ending_hovering_altitude,
    );

    const { clock } = this.board.session.engine;
    this.#countdownHeardMs = clock.now();
    drone.on(rth.rth_auto_trigger, () => (this.#countdownHeardMs = clock.now()));
    const events = [rth.home_type, rth.home_location, rth.home_reachability, rth.rth_auto_trigger];
    const names = [...events, HomeChanged, HomeTypeChosenChanged].map(({ name }) => name);
    this.board.refreshAfter([...names, ...Object.values(LOCATION_EVENTS)]);
  }

  /** Why the drone is returning, or `finished` once it has arrived. */
  get reason(): ReturnReason | undefined {
    const reason = this.board.drone.connected ? returnStateOf(this.board.session.engine.state)?.reason : undefined;
    if (this.state === "active") return REASONS[String(reason)] ?? "other";
    return reason === "finished" ? reason : undefined;
  }

  /** The type that the drone would return to now. */
  get homeType(): HomeType | undefined {
    const { drone, session } = this.board;
    return drone.connected ? homeTypeOf(session.engine.state) : undefined;
  }

  /** Where the drone would return to now. */
  get home(): { readonly latitude: number; readonly longitude: number } | undefined {
    const { drone, session } = this.board;
    return drone.connected ? returnPlaceOf(session.engine.state) : undefined;
  }

  /** Whether the battery will last until home. `critical` is only just. */
  get reachability(): "reachable" | "critical" | "not_reachable" | undefined {
    const status = this.board.drone.getState(rth.home_reachability)?.status;
    return REACHABILITIES.find((known) => known === status);
  }

  /** The seconds left, while the drone is counting down to a return of its own. */
  get autoTriggerDelayS(): number | undefined {
    const delayS = this.#announcedDelayS;
    const passedS = (this.board.session.engine.clock.now() - this.#countdownHeardMs) / 1000;
    return delayS === undefined ? undefined : Math.max(0, Math.ceil(delayS - passedS));
  }

  /** Resolves once the drone has taken up the return. `drone(returnHome())` also waits for the arrival. */
  activate(): Action<void> {
    checkArity("activate", arguments, 0);
    const activation = {
      isDone: () => this.state === "active",
      start: beginReturn,
    };
    return this.handover.activate(this.role, ReturnHome.prototype.activate, "returnHome.activate()", () => activation);
  }

  /** Calls off the return that the drone is counting down to. */
  cancelAutoTrigger(): Action<void> {
    warnOfOptions("cancelAutoTrigger", arguments);
    const label = "returnHome.cancelAutoTrigger()";
    return act(this.board.drone, ReturnHome.prototype.cancelAutoTrigger, label, () => {
      if (this.#announcedDelayS === undefined) {
        throw new VoltigeError("refused", `${label} was not sent: the drone is not counting down to a return`);
      }
      // The countdown also ends when it runs out.
      return rth.cancel_auto_trigger().unless(rth.state({ state: ["in_progress", "pending"] }));
    });
  }

  /** @internal */
  protected override details(): unknown[] {
    const { home } = this;
    return [
      this.reason,
      this.homeType,
      `${home?.latitude} ${home?.longitude}`,
      this.reachability,
      this.#announcedDelayS,
    ];
  }

  get #announcedDelayS(): number | undefined {
    const trigger = this.board.drone.getState(rth.rth_auto_trigger);
    return trigger && trigger.reason !== "none" ? trigger.delay : undefined;
  }
}
