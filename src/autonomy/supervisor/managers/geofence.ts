/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../../base/arguments.js";
import { GeofenceCenterChanged } from "../../../../generated/ardrone3/GPSSettingsState.js";
import { MaxAltitude, MaxDistance, NoFlyOverMaxDistance } from "../../../../generated/ardrone3/PilotingSettings.js";
import {
  MaxAltitudeChanged,
  MaxDistanceChanged,
  NoFlyOverMaxDistanceChanged,
} from "../../../../generated/ardrone3/PilotingSettingsState.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import { onePerDrone } from "../../../peripherals/part.js";
import { choiceSetting, ON_OR_OFF, rangedSetting } from "../../../peripherals/piloting/settings.js";
import { reportedHomeIn } from "../../../telemetry/home.js";
import { Geo } from "../../geo/index.js";
import type { ReadonlyCache } from "../cache.js";
import { fedCache } from "../fed-cache.js";
import { Overrides } from "./overrides.js";
import { flatten, settingsTarget } from "./settings-target.js";
import type { Tenant } from "./tenant.js";

export interface GeofenceSettings {
  /** Above the take-off point. It always applies. */
  readonly maxAltitudeM: number;
  /** From the centre, over the ground. It applies only while `enabled`. */
  readonly maxDistanceM: number;
  readonly enabled: boolean;
}

/** The fence in force, as the drone has confirmed it. Each is `undefined` while the drone has not said. */
export type GeofenceStatus = { readonly [Name in keyof GeofenceSettings]: GeofenceSettings[Name] | undefined } & {
  readonly center: Geo | undefined;
};

const EVENTS = [MaxAltitudeChanged, MaxDistanceChanged, NoFlyOverMaxDistanceChanged, GeofenceCenterChanged];

const geofenceOf = onePerDrone((drone) => {
  if (!drone.getState(MaxAltitudeChanged))
    throw new VoltigeError("unsupported", "The drone has not reported a geofence.");
  const settings = {
    maxAltitudeM: rangedSetting(drone, "geofence.maxAltitudeM", MaxAltitudeChanged, "current", MaxAltitude),
    maxDistanceM: rangedSetting(drone, "geofence.maxDistanceM", MaxDistanceChanged, "current", MaxDistance),
    enabled: choiceSetting(drone, "geofence.enabled", NoFlyOverMaxDistanceChanged, ON_OR_OFF, {
      read: ({ shouldNotFlyOver }) => shouldNotFlyOver !== 0,
      command: (isOn) => NoFlyOverMaxDistance(Number(isOn)),
    }),
  };
  const status = fedCache(drone, EVENTS, (): GeofenceStatus => {
    const center = reportedHomeIn(drone.getState(GeofenceCenterChanged));
    const mode = drone.getState(NoFlyOverMaxDistanceChanged);
    return {
      maxAltitudeM: drone.getState(MaxAltitudeChanged)?.current,
      maxDistanceM: drone.getState(MaxDistanceChanged)?.current,
      enabled: mode && mode.shouldNotFlyOver !== 0,
      center: center && new Geo(center),
    };
  });
  return { status, overrides: new Overrides(drone, settingsTarget("geofence", settings)) };
});

/** The drone's own fence: a ceiling, and a cylinder round its centre. */
export class GeofenceManager {
  readonly status: ReadonlyCache<GeofenceStatus>;
  readonly #tenant: Tenant;
  readonly #overrides: Overrides;

  /** @internal */
  constructor(tenant: Tenant) {
    this.#tenant = tenant;
    ({ status: this.status, overrides: this.#overrides } = geofenceOf(tenant.scope.drone));
  }

  /** What the user has set, beneath any override. */
  get userSettings(): Partial<GeofenceSettings> {
    return { ...this.#overrides.target.read(), ...this.#overrides.users };
  }

  /** Resolves once the drone has confirmed it. It lasts until `restore()`, or until whoever asked is left or ends. */
  override(change: Partial<GeofenceSettings>): Action<void> {
    checkArity("override", arguments, 1);
    const label = `geofence.override(${formatValue(change)})`;
    return this.#tenant.impose(this.#overrides, GeofenceManager.prototype.override, label, () => {
      checkKeys("geofence.override()", change, ["maxAltitudeM", "maxDistanceM", "enabled"]);
      for (const [key, value] of Object.entries<unknown>(change)) {
        if (typeof value !== "object") continue;
        throw new VoltigeError("invalid-argument", `geofence.${key} cannot be ${formatValue(value)}.`);
      }
      return { fixed: { ...flatten(change) } };
    });
  }

  /** Ends every override, and resolves once the drone has the user's settings again. */
  restore(): Action<void> {
    checkArity("restore", arguments, 0);
    return this.#tenant.lift(this.#overrides, GeofenceManager.prototype.restore, "geofence.restore()", () => true);
  }
}
