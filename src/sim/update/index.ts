import { ProductVersionChanged } from "../../../generated/common/SettingsState.js";
import { UpdateStateChanged, type UpdateStateChangedArgs } from "../../../generated/common/UpdateState.js";
import { PRODUCTS } from "../../models/table.js";
import { offerFtp } from "../ftp/index.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import type { SiteReply } from "../web/site.js";
import type { Verdict } from "./image.js";

const PROCESSING_MS = 2000;
const MAX_FTP_BYTES = 256 * 1024 * 1024;
const MD5_FILE = "md5_check.md5";

const refusal = (status: number, why: string): SiteReply => ({ status, body: Buffer.from(why) });

/** A drone takes a firmware by HTTP or, as a Bebop 2, by FTP. It installs that as it next starts. */
export function addUpdates(vehicle: Vehicle, { flight, battery }: MulticopterParts): void {
  const isCharged = () => Math.ceil(battery.percent) >= (vehicle.product.id === PRODUCTS.anafiAi.id ? 20 : 40);
  const isDown = () => flight.state === "landed" || flight.state === "emergency";
  const takeStaged =
    vehicle.product.id === PRODUCTS.bebop2.id
      ? receiveByFtp(vehicle, "bebop2_update.plf")
      : receiveByHttp(vehicle, isCharged, isDown);

  let outcome: UpdateStateChangedArgs | undefined;
  vehicle.on("connected", () => outcome && vehicle.send(UpdateStateChanged, outcome));
  vehicle.on("reboot", () => {
    const staged = takeStaged();
    outcome = staged && {
      sourceVersion: vehicle.product.firmware,
      targetVersion: staged.version,
      status: staged.fault ? "FAILURE_BAD_FILE" : isCharged() ? "SUCCESS" : "FAILURE_BAT_LEVEL_TOO_LOW",
    };
    if (outcome?.status !== "SUCCESS") return;
    vehicle.install(outcome.targetVersion);
    vehicle.settings.update(ProductVersionChanged, { software: outcome.targetVersion, hardware: "simulator" });
  });
}

/** A SkyController 3 restarts as soon as it has a file. Call this before adding what reports its version. */
export function addControllerUpdates(controller: Vehicle): void {
  const restart = () => controller.time.after(PROCESSING_MS, () => controller.reboot());
  const takeStaged = receiveByFtp(controller, "mpp3_update.tar.gz", restart);
  controller.on("reboot", () => {
    const staged = takeStaged();
    if (staged && !staged.fault) controller.install(staged.version);
  });
}

/** Gives the function that takes away what is waiting to be installed. */
function receiveByHttp(vehicle: Vehicle, isCharged: () => boolean, isDown: () => boolean): () => Verdict | undefined {
  let staged: Verdict | undefined;
  vehicle.site.mount("/api/v1/update/", async ({ method, url, body }) => {
    if (url.pathname !== "/api/v1/update/upload") return { status: 404 };
    if (method !== "PUT") return { status: 405 };
    const verdict = await (await import("./image.js")).ImageCheck.of(body, vehicle.product);
    if (verdict.fault) return refusal(400, verdict.fault);
    if (!isCharged()) return refusal(409, "the battery is too low");
    if (!isDown()) return refusal(409, "the drone is not landed");
    staged = verdict;
    if (url.searchParams.get("reboot") !== "no")
      vehicle.time.after(PROCESSING_MS, () => staged === verdict && isDown() && vehicle.reboot());
    return { status: 200 };
  });
  return () => {
    const taken = staged;
    staged = undefined;
    return taken;
  };
}

function receiveByFtp(vehicle: Vehicle, name: string, onFile?: () => void): () => Verdict | undefined {
  let image: typeof import("./image.js") | undefined;
  const load = async () => void (image = await import("./image.js"));
  const folder = offerFtp(vehicle, "updateFtp", MAX_FTP_BYTES, load);
  folder.onFile = (arrived) => arrived === name && onFile?.();
  return () => {
    const [bytes, md5File] = [folder.files.get(name), folder.files.get(MD5_FILE)];
    folder.files.clear();
    return bytes && image?.judgeFile(bytes, md5File, vehicle.product);
  };
}
