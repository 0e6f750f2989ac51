import { readBody } from "../../link/web.js";
import { PRODUCTS } from "../../models/table.js";
import { offerFtp } from "../ftp/index.js";
import { randomHex } from "../random.js";
import type { Vehicle } from "../vehicle.js";
import { jsonReply } from "../web/site.js";
import { MAX_PLAN_BYTES } from "./file.js";

const FTP_FOLDER = "/data/ftp/internal_000/flightplans/";

/** Takes uploads, and gives the way to find a file by what a start calls it. No file is judged before it is started. */
export function addPlanStore(vehicle: Vehicle): (filepath: string) => Uint8Array | undefined {
  if (vehicle.product.id === PRODUCTS.bebop2.id) {
    const { files } = offerFtp(vehicle, "planFtp", 4 * MAX_PLAN_BYTES);
    return (filepath) => (filepath.startsWith(FTP_FOLDER) ? files.get(filepath.slice(FTP_FOLDER.length)) : undefined);
  }

  // An ANAFI keeps only the latest, and only until it reboots.
  let latest: { id: string; bytes: Uint8Array } | undefined;
  vehicle.on("reboot", () => (latest = undefined));
  vehicle.site.mount("/api/v1/upload/flightplan", async ({ method, body }) => {
    if (method !== "PUT") return { status: 405 };
    const bytes = await readBody(body, MAX_PLAN_BYTES, "The plan").catch(() => undefined);
    if (!bytes) return { status: 413 };
    latest = { id: randomHex(vehicle.random("plan id"), 32), bytes };
    return jsonReply(latest.id);
  });
  return (filepath) => (latest?.id === filepath ? latest.bytes : undefined);
}
