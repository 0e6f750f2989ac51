import { READERS } from "../../src/telemetry/readers.js";
import { fixOf, homeOf, positionIn, readingOf, takeOffPlaceOf } from "../../src/telemetry/state.js";
import { VEHICLE_KINDS, VEHICLES } from "../../src/vehicles/kinds.js";

const others = [];
for (const kind of VEHICLE_KINDS) others.push(await VEHICLES[kind].load());
const dialectFor = (events) => others.find(({ dialect }) => dialect.readers.has(Object.keys(events)[0]))?.dialect;
const read = (events) => readingOf(stateWith(events), dialectFor(events));
const stateWith = (events) => ({ latest: (name) => events[name] });
const HERE = { latitude: 48, longitude: 2 };
const STATE = "ardrone3.PilotingState";

test.each([
  [`${STATE}.AttitudeChanged`, { roll: Math.PI / 18, pitch: Math.PI / 9, yaw: -Math.PI / 2 }],
  ["ardrone2.Attitude", { rollDeg: 10, pitchDeg: 20, yawDeg: 270 }],
  ["flix.AttitudeEuler", { roll: Math.PI / 18, pitch: -Math.PI / 9, yaw: Math.PI / 2 }],
])("%s of a vehicle that faces west, nose up and right side down, reads the same", (name, args) => {
  expect(read({ [name]: args })).toEqual({
    rollDeg: expect.closeTo(10),
    pitchDeg: expect.closeTo(20),
    headingDeg: expect.closeTo(-90),
  });
});

test.each([
  { [`${STATE}.AttitudeChanged`]: { yaw: -Math.PI / 2 }, [`${STATE}.SpeedChanged`]: { speedX: 3, speedY: -4 } },
  { "ardrone2.Attitude": { yawDeg: -90 }, "ardrone2.Velocity": { forwardMps: 4, rightMps: 3 } },
])("a velocity is given along both pairs of axes", (events) => {
  const { northMps, eastMps, forwardMps, rightMps, speedMps } = read(events);
  expect([northMps, eastMps, forwardMps, rightMps, speedMps]).toEqual([3, -4, 4, 3, 5].map((n) => expect.closeTo(n)));
});

test.each([NaN, Infinity, null, "1", undefined])("no message makes a figure of %p", (value) => {
  const args = new Proxy({}, { get: () => value });
  for (const read of [READERS, ...others.map(({ dialect }) => dialect.readers)].flatMap((all) => [...all.values()])) {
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

// The compiler checks Parrot's fields.
test("the other vehicles have each message and each field that is read", () => {
  for (const { dialect, vocabulary } of others) {
    expect(dialect.readers.size).toBeGreaterThan(0);
    for (const [name, read] of dialect.readers) {
      const asked = new Set();
      read(new Proxy({}, { get: (_, field) => (asked.add(field), 1) }));
      expect(vocabulary.catalog.schemas.message(name).args.fieldNames).toEqual(expect.arrayContaining([...asked]));
    }
  }
});
