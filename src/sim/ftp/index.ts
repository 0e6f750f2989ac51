import type { Vehicle } from "../vehicle.js";
import { Site } from "../web/site.js";
import { Folder, Refusal } from "./folder.js";

export type { Folder };

/**
 * Gives the vehicle an FTP server, on sockets and in memory, and returns what it holds.
 * @param load Loads what will be needed for the files. It has ended before any of them arrives.
 */
export function offerFtp(
  vehicle: Vehicle,
  name: "updateFtp" | "planFtp",
  maxBytes: number,
  load?: () => Promise<void>,
): Folder {
  const folder = new Folder(maxBytes);
  const isReachable = () => vehicle.isReachable;
  vehicle.services.offer(name, async () => {
    await load?.();
    return (await import("./service.js")).ftpService(folder, isReachable);
  });

  const site = new Site(isReachable);
  vehicle.services.inMemory.set(name, site);
  site.mount("/", async ({ method, url, headers, body }) => {
    await load?.();
    const path = decodeURIComponent(url.pathname.slice(1));
    try {
      if (method === "PUT") await folder.store(path, body);
      else if (method === "MOVE") folder.rename(path, headers.destination ?? "");
      else return { status: 502 };
      return { status: 250 };
    } catch (problem) {
      if (problem instanceof Refusal) return { status: problem.code, body: Buffer.from(problem.message) };
      throw problem;
    }
  });
  return folder;
}
