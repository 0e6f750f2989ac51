// The fake drone's process. It plays one scenario at a time, as the harness asks, and ends with the harness.
import { Device } from "./device.js";
import { serveMedia } from "./media.js";
import * as scenarios from "./scenarios.js";

const httpPort = serveMedia();
let devices = [];
let markReady;

async function play({ scenario, settings }) {
  for (const device of devices) device.close();
  devices = [];
  while (devices.length < (settings.drones ?? 1)) {
    devices.push(await new Device().open(`FAKE-${devices.length}`, await httpPort));
  }
  const seen = scenarios[scenario](devices, settings, new Promise((resolve) => (markReady = resolve)));
  process.send({ ports: devices.map(({ ports }) => ports) });
  process.send({ seen: await seen });
}

process.on("message", (order) => (order === "ready" ? markReady() : play(order)));
process.on("disconnect", () => process.exit());
