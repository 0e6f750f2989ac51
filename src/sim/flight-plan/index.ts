import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";

// UNBUILT
export const addFlightPlans: (vehicle: Vehicle, parts: MulticopterParts) => void = () => {};
