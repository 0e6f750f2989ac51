import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";

// UNBUILT
export const addMedia: (vehicle: Vehicle, parts: MulticopterParts) => void = () => {};
