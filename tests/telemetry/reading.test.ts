import { READERS } from "../../src/telemetry/readers.js";
import { fixOf, homeOf, positionIn, readingOf, takeOffPlaceOf } from "../../src/telemetry/state.js";
import { vocabulary as arDrone } from "../../src/vehicles/ardrone2/messages.js";
import { vocabulary as flix } from "../../src/vehicles/flix/messages.js";

const stateWith = (events) => ({ latest: (name) => events[name] });
const HERE = { latitude: 48, longitude: 2 };
const STATE = "ardrone3.PilotingState";

test.each([
  [`${STATE}.AttitudeChanged`, { roll: Math.PI / 18, pitch: Math.PI / 9, yaw: -Math.PI / 2 }],
  ["ardrone2.Attitude", { rollDeg: 10, pitchDeg: 20, yawDeg: 270 }],
  ["flix.AttitudeEuler", { roll: Math.PI / 18, pitch: -Math.PI / 9, yaw: Math.PI / 2 }],
])("%s of a vehicle that faces west, nose up and right side down, reads the same", (name, args) => {
  expect(readingOf(stateWith({ [name]: args }))).toEqual({
    rollDeg: expect.closeTo(10),
    pitchDeg: expect.closeTo(20),
    headingDeg: expect.closeTo(-90),
  });
});

test.each([
  { [`${STATE}.AttitudeChanged`]: { yaw: -Math.PI / 2 }, [`${STATE}.SpeedChanged`]: { speedX: 3, speedY: -4 } },
  { "ardrone2.Attitude": { yawDeg: -90 }, "ardrone2.Velocity": { forwardMps: 4, rightMps: 3 } },
])("a velocity is given along both pairs of axes", (events) => {
  const { northMps, eastMps, forwardMps, rightMps, speedMps } = readingOf(stateWith(events));
  expect([northMps, eastMps, forwardMps, rightMps, speedMps]).toEqual([3, -4, 4, 3, 5].map((n) => expect.closeTo(n)));
});

test.each([NaN, Infinity, null, "1", undefined])("no message makes a figure of %p", (value) => {
  const args = new Proxy({}, { get: () => value });
  for (const read of READERS.values()) {
    expect(Object.values(read(args) ?? {}).filter((figure) => typeof figure === "number")).toEqual([]);
  }
});

test("a fix without an altitude is no position, and a lost fix is neither", () => {
  const events = { [`${STATE}.GpsLocationChanged`]: { ...HERE, altitude: 60 } };
  expect([fixOf(stateWith(events)), positionIn(stateWith(events))]).toEqual([HERE, undefined]);
  events[`${STATE}.AltitudeChanged`] = { altitude: 3 };
  expect(positionIn(stateWith(events))).toEqual({ ...HERE, altitudeM: 3 });
  events["ardrone3.GPSSettingsState.GPSFixStateChanged"] = { fixed: 0 };
  expect([fixOf(stateWith(events)), positionIn(stateWith(events))]).toEqual([undefined, undefined]);
});

test("home is of the type that the drone has chosen, and zeros are no home", () => {
  const events = { "rth.takeoff_location": { latitude: 0, longitude: 0 }, "rth.custom_location": HERE };
  expect([takeOffPlaceOf(stateWith(events)), homeOf(stateWith(events))]).toEqual([undefined, undefined]);
  expect(homeOf(stateWith({ ...events, "rth.home_type": { type: "custom" } }))).toEqual(HERE);
});

// The compiler checks Parrot's names, but these vehicles are a later layer.
test("the other vehicles have each message and each field that is read", () => {
  const others = [...READERS].filter(([name]) => /^(flix|ardrone2)\./.test(name));
  expect(others).not.toEqual([]);
  for (const [name, read] of others) {
    const asked = new Set();
    read(new Proxy({}, { get: (_, field) => (asked.add(field), 1) }));
    const { schemas } = (name.startsWith("flix") ? flix : arDrone).catalog;
    expect(schemas.message(name).args.fieldNames).toEqual(expect.arrayContaining([...asked]));
  }
});
