import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Geo, Ned } from "../../src/autonomy/geo/index.js";

const geo = (latitude, longitude, altitudeM = 0) => new Geo({ latitude, longitude, altitudeM });
const dms = (degrees, minutes, seconds) => degrees + minutes / 60 + seconds / 3600;

/** A second opinion that shares nothing with the library: the straight line through the Earth, in the origin's axes. */
function chord(origin, place) {
  const trig = ({ latitude, longitude }) =>
    [latitude, longitude].flatMap((degrees) => [Math.sin, Math.cos].map((f) => f((degrees * Math.PI) / 180)));
  const centred = (point) => {
    const [sinLat, cosLat, sinLon, cosLon] = trig(point);
    const eccentricity2 = 6.69437999014e-3;
    const radius = 6378137 / Math.sqrt(1 - eccentricity2 * sinLat ** 2);
    return [radius * cosLat * cosLon, radius * cosLat * sinLon, radius * (1 - eccentricity2) * sinLat];
  };
  const [x, y, z] = centred(place).map((value, axis) => value - centred(origin)[axis]);
  const [sinLat, cosLat, sinLon, cosLon] = trig(origin);
  return {
    northM: -sinLat * (cosLon * x + sinLon * y) + cosLat * z,
    eastM: -sinLon * x + cosLon * y,
    lengthM: Math.hypot(x, y, z),
  };
}

test.each([
  [
    "Flinders Peak to Buninyong",
    geo(-dms(37, 57, 3.7203), dms(144, 25, 29.5244)),
    geo(-dms(37, 39, 10.1561), dms(143, 55, 35.3839)),
    54_972.271,
  ],
  ["the equator to the pole", geo(0, 12), geo(90, -70), 10_001_965.729],
  ["a degree of the equator, over the date line", geo(0, 179.5), geo(0, -179.5), 111_319.491],
  ["Wellington to Salamanca, nearly opposite", geo(-41.32, 174.81), geo(40.96, -5.5), 19_959_679.267],
  ["opposite points of the equator, over a pole", geo(0, 0), geo(0, 180), 20_003_931.459],
  ["two names of the pole", geo(90, 0), geo(90, 135), 0],
  ["two names of the date line", geo(10, 180), geo(10, -180), 0],
])("the known distance of %s, and the way back", (_, from, to, distanceM) => {
  expect(from.distanceTo(to)).toBeCloseTo(distanceM, 2);
  expect(to.distanceTo(from)).toBeCloseTo(distanceM, 2);
  expect(to.toNed(from).toGeo(from).distanceTo(to)).toBeLessThan(1e-6);
});

test("within 10 km, offsets and distances agree with plain geometry to 1 cm, at the poles and the date line too", () => {
  const within = (limit) => fc.integer({ min: -1e6, max: 1e6 }).map((share) => (share * limit) / 1e6);
  const latitudes = fc.oneof(within(90), fc.constantFrom(90, -90, 89.99, -89.97, 0));
  const longitudes = fc.oneof(within(180), fc.constantFrom(180, -180, 179.99, -179.99));
  const property = fc.property(latitudes, longitudes, within(7071), within(7071), (lat, lon, northM, eastM) => {
    const origin = geo(lat, lon, 30);
    const place = new Ned({ northM, eastM, downM: -20 }).toGeo(origin);
    const [expected, back] = [chord(origin, place), place.toNed(origin)];
    expect([place.isValid, place.altitudeM, back.downM]).toEqual([true, 50, -20]);
    expect(back.distanceTo(expected)).toBeLessThan(0.01);
    expect(back.distanceTo({ northM, eastM })).toBeLessThan(1e-6);
    expect(Math.abs(origin.distanceTo(place) - expected.lengthM)).toBeLessThan(0.01);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("bearings are clockwise from north", () => {
  expect([geo(1, 0), geo(0, 1), geo(-1, 0), geo(0, -1)].map((to) => geo(0, 0).bearingTo(to))).toEqual([
    0, 90, 180, 270,
  ]);
});

test("a place without a fix can be held, but not measured", () => {
  const here = geo(48, 2);
  for (const nowhere of [geo(500, 500), geo(NaN, 2), geo(48, 180.1)]) {
    expect(nowhere.isValid).toBe(false);
    expect(() => here.distanceTo(nowhere)).toThrow(/needs a latitude from -90 to 90/);
    expect(() => nowhere.toNed(here)).toThrow(/needs a latitude/);
    expect(() => new Ned().toGeo(nowhere)).toThrow(/the origin needs/);
  }
  expect(geo(48, 2, NaN).isValid).toBe(false);
  expect(() => new Ned({ northM: Infinity }).toGeo(here)).toThrow(/finite/);
  expect(() => here.distanceTo(undefined)).toThrow(/got undefined/);
  expect(() => new Geo({ latitude: 48, longitude: 2, altitude: 5 })).toThrow(/Did you mean "altitudeM"/);
  expect(() => new Geo({ latitude: "48", longitude: 2 })).toThrow(/latitude must be a number/);
});
