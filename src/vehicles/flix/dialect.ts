import { clamp, finite } from "../../base/numbers.js";
import type { Dialect, Reader } from "../../telemetry/dialect.js";
import { attitude, DEG_PER_RAD, scaled } from "../../telemetry/readers.js";
import { Armed, AttitudeEuler, Mode, Motors, Voltage } from "./messages.js";

/** As the firmware reckons it: in a straight line from 3.4 V to 4.2 V. */
const cellChargePercent = (volts: number | undefined) => volts && Math.round(100 * clamp((volts - 3.4) / 0.8, 0, 1));

export const dialect: Dialect = {
  readers: new Map<string, Reader>([
    // Its axes are forward, left and up.
    [
      AttitudeEuler.name,
      ({ roll, pitch, yaw }) =>
        attitude(scaled(roll, DEG_PER_RAD), scaled(pitch, -DEG_PER_RAD), scaled(yaw, -DEG_PER_RAD)),
    ],
    [Armed.name, ({ value }) => ({ flyingState: value === true ? "armed" : "disarmed" })],
    [Voltage.name, ({ value }) => ({ volts: finite(value), batteryPercent: cellChargePercent(finite(value)) })],
    [Mode.name, ({ value }) => ({ mode: String(value) })],
    [Motors.name, ({ value }) => ({ motors: Array.isArray(value) ? value.map((one) => finite(one) ?? 0) : undefined })],
  ]),
  streams:
    /^(flix\.(Mode|Armed|Landed|Voltage|Attitude|AttitudeEuler|Rates|Channels|Motors|Acc|Gyro|NamedValue)|mavlink\.(MANUAL_CONTROL|SET_\w+_TARGET))$/,
};
