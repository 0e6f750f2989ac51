import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import type { Route } from "../web/site.js";
import { API_PATH, MediaStore } from "./store.js";

/** The routes, and with them the making of files, are loaded at the first request. A Bebop has none of this. */
export function addMedia(vehicle: Vehicle, { camera }: MulticopterParts): void {
  if (!camera) return;
  const store = new MediaStore(vehicle, camera.storage);
  let loaded: Promise<Route> | undefined;
  const route: Route = async (request) => {
    loaded ??= import("./routes.js").then(({ mediaRoute }) => mediaRoute(vehicle, store));
    return (await loaded)(request);
  };
  for (const prefix of [`${API_PATH}/`, "/data/media/", "/data/thumbnails/"]) vehicle.site.mount(prefix, route);
}
