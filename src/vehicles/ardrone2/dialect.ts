import { finite } from "../../base/numbers.js";
import type { Dialect, Reader } from "../../telemetry/dialect.js";
import { attitude, fix, speedOf, stateIn } from "../../telemetry/readers.js";
import { Altitude, Attitude, Battery, Flags, FlyingState, Gps, Velocity } from "./messages.js";

export const dialect: Dialect = {
  readers: new Map<string, Reader>([
    [Gps.name, (args) => fix(args, args.elevationM)],
    [Altitude.name, ({ altitudeM }) => ({ altitudeM: finite(altitudeM) })],
    [Attitude.name, ({ rollDeg, pitchDeg, yawDeg }) => attitude(finite(rollDeg), finite(pitchDeg), finite(yawDeg))],
    [
      Velocity.name,
      ({ forwardMps, rightMps }) => ({
        speedMps: speedOf(forwardMps, rightMps),
        forwardMps: finite(forwardMps),
        rightMps: finite(rightMps),
      }),
    ],
    [FlyingState.name, stateIn],
    [Battery.name, ({ percent }) => ({ batteryPercent: finite(percent) })],
    [Flags.name, ({ flags }) => (Array.isArray(flags) ? { troubles: flags.map(String) } : undefined)],
  ]),
  streams: /^ardrone2\.(Altitude|Attitude|Velocity|Gps|Sticks)$/,
  beat: Velocity.name,
};
