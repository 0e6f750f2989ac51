import type { VehicleCard } from "../card.js";

export const card: VehicleCard = {
  onAbort: "An AR.Drone lands or hovers.",
  load: async () => (await import("./parts.js")).parts,
  loadSimulator: () => import("../../sim/vehicles/ardrone2/index.js"),
};
