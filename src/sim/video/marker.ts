import { number, object } from "../checks.js";
import type { Vehicle } from "../vehicle.js";

/** The red ball in the simulated camera's picture. It is 1 m across, and lies on the ground. */
export interface Marker {
  /** From where the vehicle stood at the start. At first it is 10 m north and 0 m east. */
  readonly northM: number;
  readonly eastM: number;
  /** It rolls on at this velocity, in the vehicle's time. At first it is at rest. */
  readonly northMps: number;
  readonly eastMps: number;
}

export const FIRST_MARKER: Marker = { northM: 10, eastM: 0, northMps: 0, eastMps: 0 };

const [place, speed] = [number(-100_000, 100_000), number(-100, 100)];
export const checkMarker = object({ northM: place, eastM: place, northMps: speed, eastMps: speed });

const courses = new WeakMap<Vehicle, Marker & { readonly sinceMs: number }>();

/** @internal */
export function markerOf(vehicle: Vehicle): Marker {
  const course = courses.get(vehicle);
  if (!course) return { ...FIRST_MARKER };
  const { northM, eastM, northMps, eastMps, sinceMs } = course;
  const ageS = (vehicle.time.now() - sinceMs) / 1000;
  return { northM: northM + northMps * ageS, eastM: eastM + eastMps * ageS, northMps, eastMps };
}

/** @internal Changes what is given, and leaves the rest. */
export function setMarker(vehicle: Vehicle, changes: Partial<Marker>): void {
  vehicle.time.catchUp();
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  courses.set(vehicle, { ...markerOf(vehicle), ...Object.fromEntries(given), sinceMs: vehicle.time.now() });
}
