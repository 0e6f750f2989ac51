// Keeps the camera on someone who walks past. The walk is made up here; a real one comes from a phone's GPS.
import { delay, type Drone } from "voltige";
import { land, move, positionOf, takeOff } from "voltige/maneuvers";
import { AttitudeChanged, GpsLocationChanged } from "voltige/messages/ardrone3/PilotingState";
import { LookAt, TargetTracker } from "voltige/peripherals";

const METRES_PER_DEGREE = 111_200;
const WALK_MPS = 1.5;

export default async function (drone: Drone) {
  const start = positionOf(drone);
  const altitudeAboveSeaM = drone.getState(GpsLocationChanged)?.altitude;
  if (!start || altitudeAboveSeaM === undefined) throw new Error("The drone has no GPS fix.");
  const tracker = TargetTracker.of(drone);
  const lookAt = LookAt.of(drone);

  // The walker is 10 m north of the take-off, and goes from west to east.
  const sendWalker = (eastM: number, eastMps: number) =>
    tracker.sendPosition({
      latitude: start.latitude + 10 / METRES_PER_DEGREE,
      longitude: start.longitude + eastM / METRES_PER_DEGREE / Math.cos((start.latitude * Math.PI) / 180),
      altitudeAboveSeaM,
      horizontalAccuracyM: 2,
      verticalAccuracyM: 3,
      eastMps,
    });

  await drone(takeOff().then(move({ upM: 3 })));
  await tracker.targetIsController.set(true);
  await sendWalker(-9, 0);
  await lookAt.untilAvailable();
  await lookAt.activate();
  console.log(`It would track better without: ${lookAt.qualityIssues.join(", ")}.`);

  for (let eastM = -9; eastM < 9; eastM += WALK_MPS) {
    if (lookAt.state !== "active") throw new Error(`Look-at has ended: ${lookAt.availabilityIssues.join(", ")}`);
    await sendWalker(eastM, WALK_MPS);
    await drone(delay("1s"));
    const headingDeg = ((drone.getState(AttitudeChanged)?.yaw ?? NaN) * 180) / Math.PI;
    console.log(`The drone faces ${headingDeg.toFixed(0)}°.`);
  }

  await lookAt.deactivate();
  await drone(land());
}
