import type { MessageName } from "../expect/names.js";

/** Something in the prompt's scope that is no message. */
export interface Topic {
  readonly name: string;
  readonly kind: "maneuver" | "function" | "peripheral" | "class";
  readonly module: string;
  readonly text: string;
  readonly example: string;
  /** A maneuver that does not fly, which a search lists after the messages of its part. */
  readonly isForPayload?: true;
  /** The keys of its one argument. */
  readonly keys?: Readonly<Record<string, { readonly text: string; readonly unit: string }>>;
}

const maneuver = (name: string, text: string, argument = "", keys?: Topic["keys"]): Topic => {
  return {
    name,
    kind: "maneuver",
    module: "voltige/maneuvers",
    text,
    example: `await drone(${name}(${argument}))`,
    keys,
  };
};

const helper = (name: string, text: string, example: string, module = "voltige"): Topic => {
  return { name, kind: "function", module, text, example };
};

export const TOPICS: readonly Topic[] = [
  maneuver("takeOff", "Takes off and ends when the drone hovers. It sends nothing to a drone that is airborne."),
  maneuver(
    "move",
    "Flies forward, sideways, up or down and turns, by an offset, and ends on arrival. What is omitted is 0. A second argument may give `{ speedMps }`.",
    "{ forwardM: 2, turnDeg: 90 }",
    {
      forwardM: { text: "Negative is backward.", unit: "m" },
      rightM: { text: "Negative is left.", unit: "m" },
      upM: { text: "Negative is down.", unit: "m" },
      turnDeg: { text: "Clockwise, seen from above. The turn does not bend the path.", unit: "degrees" },
    },
  ),
  maneuver(
    "goTo",
    "Flies to a GPS position, facing it, and ends on arrival. A second argument may give `{ speedMps, headingDeg }`.",
    "{ ...positionOf(drone), altitudeM: 5 }",
    {
      latitude: { text: "On WGS 84; north is positive.", unit: "degrees" },
      longitude: { text: "On WGS 84; east is positive.", unit: "degrees" },
      altitudeM: { text: "Above the take-off point.", unit: "m" },
    },
  ),
  ...[
    maneuver(
      "pointGimbal",
      "Turns the gimbal to these angles, and ends on arrival. An axis that is omitted stays.",
      "{ pitch: -45 }",
      {
        pitch: { text: "-90 looks straight down.", unit: "degrees" },
        yaw: { text: "Where the gimbal can turn that way.", unit: "degrees" },
        roll: { text: "Where the gimbal can turn that way.", unit: "degrees" },
      },
    ),
    maneuver("takePhoto", "Takes a photo with the camera in use, and ends once it is saved."),
  ].map((topic) => ({ ...topic, isForPayload: true as const })),
  maneuver("returnHome", "Flies back to the home position, and ends when the drone is there."),
  maneuver("land", "Lands where the drone is, and ends when it is on the ground."),
  helper(
    "positionOf",
    "Where the drone is, as `{ latitude, longitude, altitudeM }`, or `undefined` without a GPS fix.",
    "positionOf(drone)",
    "voltige/maneuvers",
  ),
  helper(
    "maneuver",
    "An expression that calls your function when its turn comes. What that starts ends with it.",
    'await drone(maneuver("pause", async (drone) => drone(delay("1s"))))',
    "voltige/maneuvers",
  ),
  helper("delay", "An expression that waits until that time has passed.", 'await drone(delay("2s"))'),
  helper("sequence", "Runs expressions in turn, as `.then()` does.", "await drone(sequence(takeOff(), land()))"),
  helper("all", "Runs expressions together, as `.and()` does.", "await drone(all(MaxTilt(10), MaxAltitude(30)))"),
  helper(
    "any",
    "Runs expressions together until one succeeds, as `.or()` does.",
    'await drone(any(FlyingStateChanged({ state: "hovering" }), delay("2s")))',
  ),
  helper("enumNumbers", "The numbers behind the names of an enum.", "enumNumbers(gimbal.control_mode)"),
  helper(
    "VoltigeError",
    "What a failed action throws. Its `code` says why.",
    "await drone(land()).catch((error) => error instanceof VoltigeError && error.code)",
  ),
];

/** The messages that most flights need, which a search lists first. A command has arguments that a drone accepts. */
export const ESSENTIALS: ReadonlyMap<string, string | undefined> = new Map<MessageName, string | undefined>([
  ["ardrone3.Piloting.TakeOff", ""],
  ["ardrone3.Piloting.moveBy", "{ dX: 2, dY: 0, dZ: 0, dPsi: 0 }"],
  ["ardrone3.PilotingSettings.MaxTilt", "{ current: 10 }"],
  ["ardrone3.PilotingSettings.MaxAltitude", "{ current: 30 }"],
  ["ardrone3.PilotingSettings.MaxDistance", "{ value: 100 }"],
  ["ardrone3.SpeedSettings.MaxVerticalSpeed", "{ current: 1 }"],
  ["ardrone3.SpeedSettings.MaxRotationSpeed", "{ current: 60 }"],
  [
    "move.extended_move_by",
    "{ d_x: 2, d_y: 0, d_z: 0, d_psi: 0, max_horizontal_speed: 1, max_vertical_speed: 1, max_yaw_rotation_speed: 45 }",
  ],
  [
    "gimbal.set_target",
    '{ gimbal_id: 0, control_mode: "position", yaw_frame_of_reference: "none", yaw: 0, ' +
      'pitch_frame_of_reference: "absolute", pitch: -45, roll_frame_of_reference: "none", roll: 0 }',
  ],
  ["camera.set_zoom_target", '{ cam_id: 0, control_mode: "level", target: 2 }'],
  ["camera2.Command.SetZoomTarget", '{ camera_id: 0, control_mode: "level", target: 2 }'],
  ["ardrone3.Piloting.Landing", ""],
  ...(
    [
      "ardrone3.Piloting.moveTo",
      "ardrone3.Piloting.Emergency",
      "ardrone3.PilotingState.FlyingStateChanged",
      "ardrone3.PilotingState.AltitudeChanged",
      "ardrone3.PilotingState.AttitudeChanged",
      "ardrone3.PilotingState.SpeedChanged",
      "ardrone3.PilotingState.GpsLocationChanged",
      "ardrone3.GPSSettingsState.GPSFixStateChanged",
      "common.CommonState.BatteryStateChanged",
      "rth.return_to_home",
      "gimbal.attitude",
      "camera.take_photo",
      "camera.start_recording",
      "camera.stop_recording",
      "camera.zoom_level",
    ] satisfies MessageName[]
  ).map((name) => [name, undefined] as const),
]);
