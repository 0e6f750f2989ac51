/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../../base/arguments.js";
import { alerts, set_mode, status as report } from "../../../../generated/obstacle_avoidance.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { onePerDrone } from "../../../peripherals/part.js";
import { choiceSetting, ON_OR_OFF } from "../../../peripherals/piloting/settings.js";
import type { ReadonlyCache } from "../cache.js";
import { fedCache } from "../fed-cache.js";
import { checkFields } from "../rules.js";
import { Overrides } from "./overrides.js";
import { settingsTarget } from "./settings-target.js";
import type { Tenant } from "./tenant.js";

/** Each is `undefined` while the link is down. */
export interface ObstacleAvoidanceStatus {
  /** Whether it is asked for, which is no promise of protection. */
  readonly enabled: boolean | undefined;
  /** Whether it is protecting the drone now. */
  readonly state: "inactive" | "active" | "degraded" | undefined;
  /** The drone's names for what hampers it, such as `too_dark`. */
  readonly alerts: readonly string[] | undefined;
}

const avoidanceOf = onePerDrone((drone) => {
  if (!drone.getState(report)) {
    throw new VoltigeError(
      "unsupported",
      `The ${(drone.info.drone ?? drone.info).model ?? "drone"} has no obstacle avoidance.`,
    );
  }
  const enabled = choiceSetting(drone, "obstacleAvoidance.enabled", report, ON_OR_OFF, {
    read: ({ mode }) => mode !== "disabled",
    command: (isOn) => set_mode(isOn ? "standard" : "disabled"),
  });
  const status = fedCache(drone, [report, alerts], (): ObstacleAvoidanceStatus => {
    const now = drone.getState(report);
    return {
      enabled: now && now.mode !== "disabled",
      state: now && (typeof now.state === "string" ? now.state : "inactive"),
      alerts: now && (drone.getState(alerts)?.alerts.map(String) ?? []),
    };
  });
  return { status, overrides: new Overrides(drone, settingsTarget("obstacleAvoidance", { enabled })) };
});

/** The obstacle avoidance of an ANAFI Ai. */
export class ObstacleAvoidanceManager {
  readonly status: ReadonlyCache<ObstacleAvoidanceStatus>;
  readonly #tenant: Tenant;
  readonly #overrides: Overrides;

  /** @internal */
  constructor(tenant: Tenant) {
    this.#tenant = tenant;
    ({ status: this.status, overrides: this.#overrides } = avoidanceOf(tenant.scope.drone));
  }

  /** What the user has set, beneath any override. */
  get userSettings(): { readonly enabled?: boolean } {
    return { ...this.#overrides.target.read(), ...this.#overrides.users };
  }

  /** Resolves once the drone has confirmed it. It lasts until `restore()`, or until whoever asked is left or ends. */
  override(change: { readonly enabled: boolean }): Action<void> {
    checkArity("override", arguments, 1);
    const label = `obstacleAvoidance.override(${formatValue(change)})`;
    return this.#tenant.impose(this.#overrides, ObstacleAvoidanceManager.prototype.override, label, () => {
      checkFields("obstacleAvoidance.override()", change, { enabled: "boolean" });
      return { fixed: { ...change } };
    });
  }

  /** Ends every override, and resolves once the drone has the user's setting again. */
  restore(): Action<void> {
    checkArity("restore", arguments, 0);
    const { restore } = ObstacleAvoidanceManager.prototype;
    return this.#tenant.lift(this.#overrides, restore, "obstacleAvoidance.restore()", () => true);
  }
}
