import { Geo, Ned } from "voltige/autonomy";
import { compassDeg, rotate, wrapDeg } from "../../src/base/angles.js";
import { distanceM, FlatMap, placeOf } from "../../src/base/places.js";
import { compareVersions, isOlder } from "../../src/base/versions.js";

const PLACES = [
  { latitude: 48.8789, longitude: 2.3678 },
  { latitude: -33.9, longitude: 151.2 },
  { latitude: -16.8, longitude: 179.9999 },
];

describe.each(PLACES)("around $latitude, $longitude", (origin) => {
  const geodesic = (northM, eastM) => new Ned({ northM, eastM }).toGeo(new Geo(origin));

  test("a flat map is within 15 cm of the geodesic at 1 km, both ways", () => {
    const map = new FlatMap(origin);
    const { northM, eastM } = map.offsetOf(geodesic(-600, 800));
    expect(Math.hypot(northM + 600, eastM - 800)).toBeLessThan(0.15);
    expect(geodesic(-600, 800).distanceTo(map.placeAt({ northM: -600, eastM: 800 }))).toBeLessThan(0.15);
  });

  test("a distance of 100 km is good to 0.01 %", () => {
    expect(Math.abs(distanceM(origin, geodesic(60_000, 80_000)) - 100_000)).toBeLessThan(10);
  });
});

test.each([
  undefined,
  {},
  { latitude: 500, longitude: 500 },
  { latitude: NaN, longitude: 2 },
  { latitude: null, longitude: 2 },
])("%j is no place", (given) => expect(placeOf(given)).toBeUndefined());

test("west is -90 when wrapped, and 270 on a compass", () => {
  expect([270, -90, -450].map(wrapDeg)).toEqual([-90, -90, -90]);
  expect([270, -90, -450].map(compassDeg)).toEqual([270, 270, 270]);
});

test("north is to the left of a drone that faces east", () => {
  expect(rotate(1, 0, Math.PI / 2)).toEqual([expect.closeTo(0), -1]);
});

test("versions are in order by number, stage and variant", () => {
  const ordered = ["0.0.0", "1.9", "1.9.1-alpha3", "1.9.1-rc2", "1.9.1-rc10", "1.9.1", "1.9.1+custom1", "1.10.0"];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

test.each([
  ["4.2.9", "4.3.0", true],
  ["4.3.0-rc1", "4.3.0", false],
  ["4.3.0", "4.3.0-rc1", false],
  ["4.3", "4.3.0", false],
  ["unknown", "4.3.0", false],
])("%s is older than %s: %s", (version, than, expected) => expect(isOlder(version, than)).toBe(expected));
