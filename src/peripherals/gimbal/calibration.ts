import { calibrate, calibration_result, calibration_state, cancel_calibration } from "../../../generated/gimbal.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import type { Engine } from "../../expect/engine.js";
import { VoltigeError } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { gimbal_id, type Readings } from "./readings.js";
import { task, type Task } from "../../expect/task.js";

const CALIBRATION_MS = 120_000;

/** Calibrates to the end. Throws where the drone is in no state for it. */
export function calibration(engine: Engine, readings: Readings): Expression {
  const flyingState = flyingStateOf(engine.state);
  if (flyingState !== undefined && flyingState !== "landed") {
    throw new VoltigeError("refused", `The gimbal calibrates only on the ground, and the drone is ${flyingState}`);
  }
  if (readings.latest(calibration_state)?.state === "in_progress") {
    throw new VoltigeError("refused", "The gimbal is already calibrating");
  }

  const begin = (control: Task<void>) => {
    let [hasBegun, isOver] = [false, false];
    // Watches come before the command's own, so a failure is told in these words.
    control.watch(calibration_state.name, ({ args }) => {
      hasBegun ||= args.gimbal_id === gimbal_id && args.state === "in_progress";
    });
    control.watch(calibration_result.name, ({ args: { gimbal_id: id, result } }) => {
      // Until it has begun, only a refusal can be about this calibration.
      if (id !== gimbal_id || (!hasBegun && result !== "failure")) return;
      isOver = true;
      if (result === "success") return control.succeed();
      if (result === "canceled") return control.fail({ code: "interrupted", message: "The calibration was cancelled" });
      const message = "The calibration failed. The drone must stand still and level, with its gimbal free to swing";
      control.fail({ code: "refused", message });
    });
    control.onEnd(() => {
      if (!isOver) void engine.start(cancel_calibration({ gimbal_id }).noExpect().plan, { isInternal: true });
    });
  };
  const result = task("the calibration's result", begin, { deadlineMs: CALIBRATION_MS });
  return result.and(calibrate({ gimbal_id }));
}
