// The classes in the prompt's scope.
import type { Topic } from "./topics.js";

const peripheral = (name: string, text: string, example = `${name}.of(drone)`): Topic => {
  return { name, kind: "peripheral", module: "voltige/peripherals", text, example };
};

/** Those of a Parrot drone. */
export const PERIPHERALS: readonly Topic[] = [
  peripheral("Gimbal", "Where the camera points, and how fast it turns.", "Gimbal.of(drone).attitude"),
  peripheral("Camera", "Photos, recording and zoom, with whichever camera the drone has."),
  peripheral("Camera1", "Every setting of the camera of an ANAFI 4K, Thermal or USA.", "Camera1.of(drone).mode"),
  peripheral("Camera2", "The whole configuration of the camera of an ANAFI Ai."),
  peripheral("Manual", "Flight by the sticks, and its limits.", "Manual.of(drone).maxTiltDeg"),
  peripheral("Guided", "Moves that the drone flies by itself."),
  peripheral("ReturnHome", "The return home: where to, how high, and when."),
  peripheral("PointOfInterest", "Faces a fixed place while the sticks fly the drone."),
  peripheral("LookAt", "Keeps facing a target or the pilot."),
  peripheral("FollowMe", "Flies after a target."),
  peripheral("TargetTracker", "Tells the drone where the target of `LookAt` and `FollowMe` is."),
  peripheral("FlightPlan", "Builds, reads and flies plans of waypoints."),
  peripheral("Media", "Lists, downloads and deletes the photos and videos on the drone."),
  peripheral("Missions", "Installs and controls Air SDK missions, on an ANAFI Ai."),
  peripheral(
    "Updater",
    "Checks, downloads and installs firmware.",
    'Updater.of(drone, { manifestUrl: "http://127.0.0.1:8080" })',
  ),
  peripheral("Axis", "Turns one axis to an angle, smoothly.", 'Gimbal.of(drone).axis("pitch") instanceof Axis'),
];

/** Those that serve every vehicle. */
export const CLASSES: readonly Topic[] = [
  {
    name: "Geo",
    kind: "class",
    module: "voltige/autonomy",
    text: "A place on the globe, with the distance and the bearing to another.",
    example: "new Geo({ latitude: 48.88, longitude: 2.36 }).distanceTo({ latitude: 48.87, longitude: 2.36 })",
  },
  {
    name: "Ned",
    kind: "class",
    module: "voltige/autonomy",
    text: "An offset in metres: north, east and down.",
    example: "new Ned({ northM: 10 }).toGeo({ latitude: 48.88, longitude: 2.36, altitudeM: 5 })",
  },
  {
    name: "Simulator",
    kind: "class",
    module: "voltige/sim",
    text: "Starts a further simulated drone. The one that `--sim` has started is `sim`.",
    example: 'await (await Simulator.start({ model: "bebop2" })).stop()',
  },
];
