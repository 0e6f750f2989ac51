import { move, takeOff } from "voltige/maneuvers";
import { FollowMe, Guided, LookAt, Manual, PointOfInterest, ReturnHome, TargetTracker } from "voltige/peripherals";
import { locationOf, START } from "../../src/sim/flight/geometry.js";
import { virtualFlight } from "../support/flights.js";

export function placeAt(northM, eastM, altitudeM = 0) {
  const { latitude, longitude } = locationOf({ northM, eastM, altitudeM });
  return { latitude, longitude, altitudeM };
}

export function interfacesOf(drone) {
  const kinds = { Manual, Guided, ReturnHome, PointOfInterest, FollowMe, LookAt };
  const entries = Object.entries(kinds).map(([name, kind]) => [name[0].toLowerCase() + name.slice(1), kind.of(drone)]);
  return Object.fromEntries(entries);
}

/** The simulator with every interface, and a record of which were active at each change. */
export async function piloted(options = {}) {
  const rig = await virtualFlight(options);
  const { clock, drone } = rig;
  const interfaces = interfacesOf(drone);
  const tracker = TargetTracker.of(drone);
  const active = () =>
    Object.keys(interfaces)
      .filter((name) => interfaces[name].state === "active")
      .join();
  const history = [active()];
  for (const part of Object.values(interfaces))
    part.onChange(() => history.at(-1) !== active() && history.push(active()));

  const walker = { northM: 0, eastM: 0, northMps: 0, eastMps: 0, isSending: true };
  function report() {
    clock.after(1000, () => {
      walker.northM += walker.northMps;
      walker.eastM += walker.eastMps;
      report();
    });
    if (!walker.isSending || !drone.connected) return;
    const { latitude, longitude } = placeAt(walker.northM, walker.eastM);
    const { northMps, eastMps } = walker;
    const accuracy = { horizontalAccuracyM: 2, verticalAccuracyM: 2 };
    tracker.sendPosition({ latitude, longitude, altitudeAboveSeaM: START.elevationM, northMps, eastMps, ...accuracy });
    tracker.sendBarometer({ pressurePa: 100_600 });
  }

  return {
    ...rig,
    ...interfaces,
    tracker,
    walker,
    active,
    history,
    done: (action) => clock.until(action),
    errorOf: async (action) => (await clock.until(action.wait())).error,
    orders: () => rig.sent().filter((name) => !["PCMD", "gps", "barometer"].includes(name)),
    climb: () => rig.run(takeOff().then(move({ upM: 3 }))),
    /** Makes a walker the target, and reports it once a second. */
    async walk(course) {
      Object.assign(walker, course);
      if (tracker.targetIsController.value === false) await clock.until(tracker.targetIsController.set(true));
      report();
      await clock.until(interfaces.followMe.untilAvailable());
      await clock.until(interfaces.lookAt.untilAvailable());
    },
  };
}
