import * as SettingsState from "../../../generated/ardrone3/SettingsState.js";
import * as PilotingSettingsState from "../../../generated/ardrone3/PilotingSettingsState.js";
import { MotionState, VibrationLevelChanged } from "../../../generated/ardrone3/PilotingState.js";
import * as battery from "../../../generated/battery.js";
import * as CalibrationState from "../../../generated/common/CalibrationState.js";
import { SensorsStatesListChanged } from "../../../generated/common/CommonState.js";
import * as leds from "../../../generated/leds.js";
import * as obstacleAvoidance from "../../../generated/obstacle_avoidance.js";
import * as pilotingStyle from "../../../generated/piloting_style.js";
import * as preciseHome from "../../../generated/precise_home.js";
import { Setting } from "../setting.js";
import type { Vehicle } from "../vehicle.js";

const SENSORS = ["IMU", "barometer", "ultrasound", "GPS", "magnetometer", "vertical_camera"] as const;

/** What a healthy, calibrated drone says of itself, and the first values of settings that do not affect the flight. */
export function addEquipment(vehicle: Vehicle): void {
  const { settings, states } = vehicle;
  for (const sensorName of SENSORS) states.update(SensorsStatesListChanged, { sensorName, sensorState: 1 });
  states.update(CalibrationState.MagnetoCalibrationRequiredState, { required: 0 });
  states.update(CalibrationState.MagnetoCalibrationStartedChanged, { started: 0 });
  states.update(SettingsState.MotorErrorStateChanged, { motorIds: 0, motorError: "noError" });
  states.update(VibrationLevelChanged, { state: "ok" });
  // Nobody can pick it up.
  states.update(MotionState, { state: "steady" });
  states.update(battery.health, { state_of_health: 100 });
  states.update(battery.cycle_count, { count: 1 });

  settings.update(PilotingSettingsState.BankedTurnChanged, { state: 0 });
  settings.update(pilotingStyle.capabilities, { styles: ["standard", "camera_operated"] });
  settings.update(pilotingStyle.style, { style: "standard" });
  settings.update(preciseHome.capabilities, { modes: ["disabled", "standard"] });
  settings.update(preciseHome.mode, { mode: "disabled" });
  states.update(preciseHome.state, { state: "unavailable" });
  settings.update(obstacleAvoidance.status, { mode: "disabled", state: "inactive", availability: "unavailable" });

  settings.update(leds.capabilities, { supported_capabilities: ["on_off"] });
  new Setting<"on" | "off">(vehicle, "on", (switch_state) => settings.announce(leds.switch_state, { switch_state }))
    .setBy(leds.activate, () => "on")
    .setBy(leds.deactivate, () => "off");
}
