import { load } from "../../../generated/mission.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import { MissionHost } from "./host.js";
import type { Shelf } from "./shelf.js";

const ROOT = "/api/v1/mission/missions";

export const missionHosts = new WeakMap<Vehicle, MissionHost>();

/** Air SDK missions, on a product that has them. */
export const addMissions: (vehicle: Vehicle, parts: MulticopterParts) => void = (vehicle) => {
  if (!vehicle.has(load)) return;
  const shelf: Shelf = { missions: new Map(), defaultUid: undefined, isUploading: false };
  missionHosts.set(vehicle, new MissionHost(vehicle, shelf));
  vehicle.site.mount(ROOT, async (request) => {
    const { answer } = await import("./routes.js");
    return answer(request, request.url.pathname.slice(ROOT.length), shelf, vehicle.product);
  });
};
