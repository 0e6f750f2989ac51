import * as Piloting from "../../../generated/ardrone3/PilotingSettings.js";
import * as PilotingState from "../../../generated/ardrone3/PilotingSettingsState.js";
import * as Speed from "../../../generated/ardrone3/SpeedSettings.js";
import * as SpeedState from "../../../generated/ardrone3/SpeedSettingsState.js";
import type { EventOf } from "../dump.js";
import type { Limits } from "../flight/autopilot.js";
import { type Range, Setting, within } from "../setting.js";
import type { CommandOf, Vehicle } from "../vehicle.js";

/** The settings that bound the flight. A value outside its range is clamped, and the event shows the result. */
export function addFlightSettings(vehicle: Vehicle, limits: Limits): void {
  function ranged(
    limit: Exclude<keyof Limits, "hasGeofence">,
    range: Range,
    command: CommandOf<{ current: number }> | CommandOf<{ value: number }>,
    event: EventOf<{ current: number; min: number; max: number }>,
  ) {
    new Setting(vehicle, limits[limit], (current) => {
      limits[limit] = current;
      vehicle.settings.announce(event, { current, ...range });
    }).setBy(command as CommandOf<{ current: number } | { value: number }>, (args) =>
      within("value" in args ? args.value : args.current, range),
    );
  }
  ranged("maxTiltDeg", { min: 5, max: 40 }, Piloting.MaxTilt, PilotingState.MaxTiltChanged);
  ranged("maxAltitudeM", { min: 0.5, max: 150 }, Piloting.MaxAltitude, PilotingState.MaxAltitudeChanged);
  ranged("maxDistanceM", { min: 10, max: 4000 }, Piloting.MaxDistance, PilotingState.MaxDistanceChanged);
  ranged("maxVerticalMps", { min: 0.1, max: 4 }, Speed.MaxVerticalSpeed, SpeedState.MaxVerticalSpeedChanged);
  ranged("maxYawDegps", { min: 3, max: 200 }, Speed.MaxRotationSpeed, SpeedState.MaxRotationSpeedChanged);
  ranged(
    "maxTiltRateDegps",
    { min: 40, max: 300 },
    Speed.MaxPitchRollRotationSpeed,
    SpeedState.MaxPitchRollRotationSpeedChanged,
  );

  new Setting(vehicle, limits.hasGeofence, (isOn) => {
    limits.hasGeofence = isOn;
    vehicle.settings.announce(PilotingState.NoFlyOverMaxDistanceChanged, { shouldNotFlyOver: Number(isOn) });
  }).setBy(Piloting.NoFlyOverMaxDistance, ({ shouldNotFlyOver }) => shouldNotFlyOver !== 0);
}
