import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";

// UNBUILT
export const addVideo: (vehicle: Vehicle, parts: MulticopterParts) => void = () => {};
