// Updates a simulated drone in two steps, from a simulated server: node scripts/update-firmware.js
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Updater } from "voltige/peripherals";
import { FirmwareServer, Simulator } from "voltige/sim";

const server = await FirmwareServer.start({
  firmwares: [{ version: "1.9.0" }, { version: "2.0.0", requiredVersion: "1.9.0" }],
});
const sim = await Simulator.start({ speed: 50 });
const drone = await sim.connect();
const folder = await mkdtemp(join(tmpdir(), "firmware-"));

try {
  const updater = Updater.of(drone, { manifestUrl: server.url, folder });
  await updater.checkForUpdates();
  console.log(`The drone has ${updater.version}, and could have ${updater.idealVersion}.`);

  await updater.downloadAllFirmwares();
  let shown;
  updater.onChange(() => {
    const update = updater.currentUpdate;
    if (update && update.state !== shown) console.log(`${update.firmware.version}: ${(shown = update.state)}`);
  });
  console.log(`It now has ${await updater.updateToLatestFirmware()}.`);
} finally {
  await drone.disconnect();
  await Promise.all([sim.stop(), server.stop(), rm(folder, { recursive: true })]);
}
