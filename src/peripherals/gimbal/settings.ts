import * as messages from "../../../generated/gimbal.js";
import type { Drone } from "../../drone/drone.js";
import { VoltigeError } from "../../base/errors.js";
import { checkKeys } from "../../base/options.js";
import { createSetting } from "../drone-setting.js";
import type { Range, Setting } from "../setting.js";
import { checkAllowed, isSameValue, withChange } from "../setting-values.js";
import { clamp } from "./profile.js";
import { AXES, axesOf, gimbal_id, type GimbalAxis, perAxis, type PerAxis, type Readings } from "./readings.js";
import { type Owner, type Steering, targetCommand } from "./steering.js";

type Ranged = messages.max_speedArgs;

const currents = (event: Ranged | undefined, axes: readonly GimbalAxis[]) =>
  event && perAxis(axes, (axis) => event[`current_${axis}`]);
const ranges = (event: Ranged | undefined, axes: readonly GimbalAxis[]) =>
  event && perAxis(axes, (axis) => ({ min: event[`min_bound_${axis}`], max: event[`max_bound_${axis}`] }));

function axesIn(name: string, change: PerAxis<unknown>): GimbalAxis[] {
  checkKeys(name, change, AXES);
  return axesOf(change);
}

export function maxSpeedSetting(drone: Drone, readings: Readings): Setting<PerAxis<number>, PerAxis<Range>> {
  const name = "gimbal.maxSpeedDegPerS";
  const latest = () => readings.latest(messages.max_speed);
  const allowed = () => ranges(latest(), readings.supportedAxes);
  // Newer firmware gives every axis the pitch's speed, so only the axes that were asked for can be held to a value.
  const askedAxes = new WeakMap<PerAxis<number>, readonly GimbalAxis[]>();
  return createSetting(drone, {
    name,
    report: messages.max_speed({ gimbal_id }),
    read: () => currents(latest(), readings.supportedAxes),
    allowed,
    resolve(change, base) {
      const axes = axesIn(name, change);
      for (const axis of axes) readings.checkSupported(axis);
      checkAllowed(name, change, allowed());
      const wanted = withChange(base, change);
      askedAxes.set(wanted, axes);
      return wanted;
    },
    command(wanted) {
      const { yaw = 0, pitch = 0, roll = 0 } = { ...currents(latest(), AXES), ...wanted };
      return messages.set_max_speed({ gimbal_id, yaw, pitch, roll });
    },
    matches: (wanted, reported) => askedAxes.get(wanted)!.every((axis) => isSameValue(wanted[axis], reported[axis])),
  });
}

export function offsetsSetting(drone: Drone, readings: Readings): Setting<PerAxis<number>, PerAxis<Range>> {
  const name = "gimbal.offsetsDeg";
  const latest = () => readings.latest(messages.offsets);
  const correctable = () => AXES.filter((axis) => latest()?.[`min_bound_${axis}`] !== latest()?.[`max_bound_${axis}`]);
  const isActive = () => latest()?.update_state === "active";
  const allowed = () => ranges(latest(), isActive() ? correctable() : []);
  return createSetting(drone, {
    name,
    report: messages.offsets({ gimbal_id }),
    read: () => currents(latest(), correctable()),
    allowed,
    resolve(change, base) {
      const fixed = axesIn(name, change).find((axis) => !correctable().includes(axis));
      if (fixed) throw new VoltigeError("unsupported", `This gimbal's ${fixed} has no offset to correct.`);
      if (!isActive()) throw new VoltigeError("refused", "Offsets change only after startOffsetsCorrection().");
      checkAllowed(name, change, allowed());
      return withChange(base, change);
    },
    command(wanted) {
      const { yaw = 0, pitch = 0, roll = 0 } = { ...currents(latest(), AXES), ...wanted };
      return messages.set_offsets({ gimbal_id, yaw, pitch, roll });
    },
  });
}

/** No command sets it. The gimbal takes the frame of its latest target, so it is sent where it is, in the new frame. */
export function stabilisationSetting(
  drone: Drone,
  readings: Readings,
  steering: Steering,
): Setting<PerAxis<boolean>, PerAxis<readonly boolean[]>> {
  const name = "gimbal.stabilisation";
  const read = () => {
    if (!readings.latest(messages.attitude)) return undefined;
    return perAxis(readings.supportedAxes, (axis) => readings.frameOf(axis) === "absolute");
  };
  const allowed = () =>
    perAxis(readings.supportedAxes, (axis) => (readings.lockedAxes.includes(axis) ? [] : [true, false]));
  const presentDeg = (axis: GimbalAxis, frame: "absolute" | "relative") => {
    const bounds = readings.boundsDeg(axis, frame);
    const angleDeg = readings.angleDeg(axis, frame) ?? (bounds ? (bounds.min + bounds.max) / 2 : 0);
    return bounds ? clamp(angleDeg, bounds) : angleDeg;
  };
  let owner: Owner | undefined;

  const setting = createSetting<PerAxis<boolean>, PerAxis<readonly boolean[]>>(drone, {
    name,
    report: messages.attitude({ gimbal_id }),
    alsoChangedBy: [messages.axis_lock_state],
    read,
    allowed,
    resolve(change, base) {
      readings.checkFree(axesIn(name, change));
      checkAllowed(name, change, allowed());
      return withChange(base, change);
    },
    command(wanted) {
      const differs = (axis: GimbalAxis): boolean =>
        wanted[axis] !== read()?.[axis] || wanted[axis] !== setting.value?.[axis];
      const axes = readings.supportedAxes.some(differs) ? readings.supportedAxes.filter(differs) : axesOf(wanted);
      const frames = perAxis(axes, (axis) => (wanted[axis] ? "absolute" : "relative"));
      const targetsDeg = perAxis(axes, (axis) => presentDeg(axis, frames[axis]!));
      const own: Owner = (owner = { reported: () => steering.release(own, true), lost() {} });
      steering.point(own, "a change of its stabilisation", targetsDeg, frames);
      return targetCommand("position", targetsDeg, frames);
    },
    onRollback: () => owner && steering.abandon(owner),
  });
  return setting;
}
