import * as messages from "voltige/messages/gimbal";
import { Gimbal } from "voltige/peripherals";
import { ScriptedDrone } from "../support/scripted-drone.js";

const AXES = ["yaw", "pitch", "roll"];
const each = (fields) => Object.assign({}, ...AXES.map(fields));

/** Only the pitch is stabilised, unless `more` says otherwise. */
export const attitude = (pitch_absolute, more = {}) =>
  messages.attitude({
    ...each((axis) => ({ [`${axis}_frame_of_reference`]: axis === "pitch" ? "absolute" : "relative" })),
    pitch_absolute,
    pitch_relative: pitch_absolute + 10,
    ...more,
  });

export const maxSpeed = (current, more = {}) =>
  messages.max_speed({
    ...each((axis) => ({ [`min_bound_${axis}`]: 1, [`max_bound_${axis}`]: 180, [`current_${axis}`]: current })),
    ...more,
  });

export const bounds = (limit) => ({ min_yaw: -180, max_yaw: 180, min_pitch: -limit, max_pitch: limit });

/** A gimbal with yaw and pitch, that does only what the test makes it do. */
export async function scriptedGimbal(state = [attitude(0)]) {
  const fake = await ScriptedDrone.connect([
    messages.gimbal_capabilities({ axes: ["yaw", "pitch"] }),
    messages.absolute_attitude_bounds(bounds(90)),
    messages.relative_attitude_bounds(bounds(60)),
    maxSpeed(30),
    ...state,
  ]);
  const targets = () => fake.received.filter(({ name }) => name === "gimbal.set_target");
  return { fake, clock: fake.clock, gimbal: Gimbal.of(fake.drone), targets };
}

export const errorOf = async (clock, action) => (await clock.until(action.wait())).error;
