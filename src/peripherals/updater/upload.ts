import { servicesOf } from "../../drone/services.js";
import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { readBody } from "../../link/web.js";
import { withFtp } from "../ftp.js";
import type { Device } from "./device.js";
import type { Firmware } from "./manifest.js";

const MAX_REPLY_BYTES = 4096;

export interface Upload {
  readonly device: Device;
  readonly firmware: Firmware;
  readonly body: AsyncIterable<Uint8Array>;
  readonly reboot: boolean;
  readonly signal: AbortSignal;
  /** From here on the device may install it, whatever we do. */
  readonly onHandedOver: () => void;
}

export async function uploadByFtp(
  { device, firmware, body, signal, onHandedOver }: Upload,
  fileName: string,
): Promise<void> {
  const path = `/${fileName}`;
  await withFtp(servicesOf(device.link, "The updater", device.whose), "updateFtp", signal, async (ftp) => {
    await ftp.put(`${path}.tmp`, body);
    await ftp.put("/md5_check.md5", Buffer.from(firmware.md5));
    onHandedOver();
    signal.throwIfAborted();
    await ftp.rename(`${path}.tmp`, path);
  });
}

export async function uploadByHttp({ device, firmware, body, reboot, signal, onHandedOver }: Upload): Promise<void> {
  async function* noted() {
    let leftBytes = firmware.sizeBytes;
    for await (const chunk of body) {
      if ((leftBytes -= chunk.length) === 0) onHandedOver();
      yield chunk;
    }
  }
  const web = await servicesOf(device.link, "The updater", device.whose).web();
  const reply = await web.request({
    method: "PUT",
    path: `/api/v1/update/upload?reboot=${reboot ? "yes" : "no"}`,
    headers: { "content-type": "application/octet-stream", "content-length": String(firmware.sizeBytes) },
    body: noted(),
    signal,
  });
  const said = await readBody(reply.body, MAX_REPLY_BYTES, "The reply").then(String, () => "");
  if (reply.status >= 200 && reply.status < 300) return;
  const why = said.trim() === "" ? "" : `: ${formatValue(said.trim())}`;
  throw new VoltigeError(
    "refused",
    `The ${device.whose} refused ${firmware.version} with status ${reply.status}${why}`,
  );
}
