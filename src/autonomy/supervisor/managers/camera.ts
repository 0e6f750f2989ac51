/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../../base/arguments.js";
import { isList, memberOf } from "../../../base/unknowns.js";
import { atItsTurn } from "../../../maneuvers/maneuver.js";
import type { Action } from "../../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import type { Camera1 } from "../../../peripherals/camera/camera1/camera1.js";
import type { Camera2ConfigChange } from "../../../peripherals/camera/camera2/configuration.js";
import { onePerDrone } from "../../../peripherals/part.js";
import { checkAllowed, isSameValue } from "../../../peripherals/setting-values.js";
import { type CameraTarget, cameraTargetOf } from "./camera-target.js";
import { Overrides, type Values } from "./overrides.js";
import type { Tenant } from "./tenant.js";

export type CameraGroupName = "photo" | "recording" | "exposure" | "whiteBalance";
export type CameraGroupChoices<Name extends CameraGroupName> = NonNullable<Camera1[Name]["allowed"]>;
export type CameraChoice<Allowed> = Allowed extends readonly (infer Value)[] ? Value : number;

/** An ANAFI Ai's parameters, such as `photo_mode`, or an ANAFI's settings, with a group's members as `"photo.mode"`. */
export type CameraParameters = Camera2ConfigChange & {
  readonly [Name in "mode" | "hdr" | "evCompensation"]?: CameraChoice<NonNullable<Camera1[Name]["allowed"]>>;
} & {
  readonly [
    Key in { [Name in CameraGroupName]: `${Name}.${keyof CameraGroupChoices<Name> & string}` }[CameraGroupName]
  ]?: Key extends `${infer Name extends CameraGroupName}.${infer Member}`
    ? CameraChoice<CameraGroupChoices<Name>[Member & keyof CameraGroupChoices<Name>]>
    : never;
};

/** Lists of values, by parameter. */
export type CameraCapabilities = {
  readonly [Name in keyof CameraParameters]?: readonly NonNullable<CameraParameters[Name]>[];
};

const cameraOf = onePerDrone((drone) => {
  const target = cameraTargetOf(drone);
  return { target, overrides: new Overrides(drone, target) };
});

/** The configuration of the camera in use. A change that breaks a lock, or uses a removed value, is undone. */
export class CameraManager {
  readonly #tenant: Tenant;
  readonly #target: CameraTarget;
  readonly #overrides: Overrides;

  /** @internal */
  constructor(tenant: Tenant) {
    this.#tenant = tenant;
    ({ target: this.#target, overrides: this.#overrides } = cameraOf(tenant.scope.drone));
  }

  /** It is `undefined` while the link is down. A value that is newer than the definitions is its number. */
  get config(): Readonly<Partial<Record<keyof CameraParameters, string | number | boolean>>> | undefined {
    return this.#target.read();
  }

  get locked(): CameraParameters {
    return this.#overrides.layers.reduce((all, { fixed }) => ({ ...all, ...fixed }), {});
  }

  /** What each parameter with a list of values can be now, locks and removals included. */
  get capabilities(): CameraCapabilities {
    return Object.fromEntries(
      Object.entries(this.#target.allowed()).flatMap(([key, list]) =>
        isList(list) ? [[key, list.filter((value) => !this.#objection(key, value))]] : [],
      ),
    );
  }

  /** Changes the user's configuration for good. It is `refused`, unsent, if a lock or a removal is against it. */
  set(change: CameraParameters): Action<void> {
    checkArity("set", arguments, 1);
    const label = `camera.set(${formatValue(change)})`;
    const decide = () => this.#target.apply({ ...this.locked, ...this.#admitted("camera.set()", change) });
    return this.#tenant.scope.start(atItsTurn(label, decide, { isFlight: false }), CameraManager.prototype.set);
  }

  /** Sets these parameters and holds them, until `unlock()`, or until whoever asked is left or ends. */
  lock(config: CameraParameters): Action<void> {
    checkArity("lock", arguments, 1);
    const label = `camera.lock(${formatValue(config)})`;
    const describe = () => ({ fixed: this.#admitted("camera.lock()", config) });
    return this.#tenant.impose(this.#overrides, CameraManager.prototype.lock, label, describe);
  }

  /** Ends every lock, and resolves once the camera has the user's values again. */
  unlock(): Action<void> {
    checkArity("unlock", arguments, 0);
    return this.#tenant.lift(
      this.#overrides,
      CameraManager.prototype.unlock,
      "camera.unlock()",
      ({ removed }) => !removed,
    );
  }

  /** Takes values away, for as long as a lock would last. One that is in use gives way to the first that is left. */
  removeCapabilities(capabilities: CameraCapabilities): Action<void> {
    checkArity("removeCapabilities", arguments, 1);
    const label = `camera.removeCapabilities(${formatValue(capabilities)})`;
    return this.#tenant.impose(this.#overrides, CameraManager.prototype.removeCapabilities, label, () => {
      const removed = this.#removable(capabilities);
      const accepted: Record<string, unknown> = {};
      const mend = (current: Values) => {
        const changes: Record<string, unknown> = {};
        for (const [key, values] of Object.entries(removed)) {
          if (!values.includes(current[key])) accepted[key] = current[key];
          else changes[key] = this.#substitute(key, accepted[key]);
        }
        return changes;
      };
      return { fixed: {}, removed, mend };
    });
  }

  /** Gives back all that was removed, and resolves once the camera has the user's values again. */
  restoreCapabilities(): Action<void> {
    checkArity("restoreCapabilities", arguments, 0);
    const { restoreCapabilities } = CameraManager.prototype;
    return this.#tenant.lift(
      this.#overrides,
      restoreCapabilities,
      "camera.restoreCapabilities()",
      ({ removed }) => !!removed,
    );
  }

  #objection(key: string, value: unknown): string | undefined {
    for (const { fixed, removed } of this.#overrides.layers) {
      if (key in fixed && !isSameValue(fixed[key], value)) return `${key} is locked to ${formatValue(fixed[key])}`;
      if (removed?.[key]?.includes(value)) return `${formatValue(value)} has been removed from ${key}`;
    }
    return undefined;
  }

  #entriesOf(taker: string, given: object): [string, unknown][] {
    checkKeys(taker, given, this.#target.parameters());
    return Object.entries(given).filter(([, value]) => value !== undefined);
  }

  #admitted(taker: string, change: CameraParameters): Record<string, unknown> {
    const entries = this.#entriesOf(taker, change);
    const objection = entries.map(([key, value]) => this.#objection(key, value)).find(Boolean);
    if (objection) throw new VoltigeError("refused", `${taker} was not sent: ${objection}`);
    return Object.fromEntries(entries);
  }

  #removable(capabilities: CameraCapabilities): Record<string, readonly unknown[]> {
    const locked: Values = this.locked;
    const entries = this.#entriesOf("camera.removeCapabilities()", capabilities).map(([key, values]) => {
      if (!isList(values)) throw invalidArgument(`${key} takes a list of values; got ${formatValue(values)}.`);
      const names = this.#target.names(key);
      if (!names) throw invalidArgument(`${key} is a quantity, which has no values to remove. Lock it instead.`);
      for (const value of values) checkAllowed(`A value of ${key}`, value, names);
      if (!values.includes(locked[key])) return [key, [...values]] as const;
      throw new VoltigeError("refused", `${formatValue(locked[key])} cannot be removed: ${key} is locked to it`);
    });
    return Object.fromEntries(entries);
  }

  /** With nothing left it gives a text that no parameter takes, so that the change fails and says why. */
  #substitute(key: string, former: unknown): unknown {
    if (former !== undefined && !this.#objection(key, former)) return former;
    return memberOf(memberOf(this.capabilities, key), 0) ?? "one that has not been removed";
  }
}
