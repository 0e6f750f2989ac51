import { radians } from "../base/angles.js";
import { MAX_DELAY_MS } from "../base/clock.js";
import type { EventName, StateView } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";

export const COMMAND_DEADLINE_MS = 10_000;

/** A third of a metre, or of a radian, a second: slow enough for a head wind. */
const SLOWEST_PACE_MS = 3000;
/** Where a speed limit is lower still, the time at that limit is stretched by this. */
const MARGIN = 1.5;

type SpeedLimit = Extract<EventName, `ardrone3.${string}.Max${"Horizontal" | "Vertical" | "Rotation"}SpeedChanged`>;

export interface Travel {
  readonly horizontalM: number;
  readonly verticalM: number;
  readonly turnRad: number;
}

/** The offsets of either form of relative move, or of its end: forward, right, down, clockwise. */
export function offsetsOf(args: Args): [number, number, number, number] {
  const offsetOf = (name: string, extendedName: string) => Number(args[name] ?? args[extendedName]);
  return [offsetOf("dX", "d_x"), offsetOf("dY", "d_y"), offsetOf("dZ", "d_z"), offsetOf("dPsi", "d_psi")];
}

export function travelOf(args: Args): Travel {
  const [forwardM, rightM, downM, turnRad] = offsetsOf(args);
  return { horizontalM: Math.hypot(forwardM, rightM), verticalM: Math.abs(downM), turnRad: Math.abs(turnRad) };
}

/** @param limits The speeds of an extended move, where it is one. */
export function travelDeadlineMs(travel: Travel, state: StateView, limits: Args = {}): number {
  const paceMs = (asked: unknown, setting: SpeedLimit, scale = 1) => {
    const speeds = [asked, state.latest(setting)?.current].filter((speed) => Number(speed) > 0).map(Number);
    return Math.max(SLOWEST_PACE_MS, (MARGIN * 1000) / (Math.min(...speeds) * scale));
  };
  const travelMs =
    travel.horizontalM *
      paceMs(limits.max_horizontal_speed, "ardrone3.PilotingSettingsState.MaxHorizontalSpeedChanged") +
    travel.verticalM * paceMs(limits.max_vertical_speed, "ardrone3.SpeedSettingsState.MaxVerticalSpeedChanged") +
    travel.turnRad *
      paceMs(limits.max_yaw_rotation_speed, "ardrone3.SpeedSettingsState.MaxRotationSpeedChanged", radians(1));
  return Math.min(COMMAND_DEADLINE_MS + travelMs, MAX_DELAY_MS);
}

export function defaultDeadlineMs({ schema, args }: MessageCommand, state: StateView): number {
  return schema.definition.flight === "move-by"
    ? travelDeadlineMs(travelOf(args), state, args)
    : (schema.definition.deadlineMs ?? COMMAND_DEADLINE_MS);
}
