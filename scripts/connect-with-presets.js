// Connects to the first drone in reach, with a gentle tilt that is kept for later connections too.
// With a simulator: VOLTIGE_HOSTS=127.0.0.1 node scripts/connect-with-presets.js
import { Session } from "voltige/fleet";
import { Manual } from "voltige/peripherals";

const session = await Session.open();
try {
  const device = await session.drones.waitFor({ timeout: "30s" });
  await device.presets.set("manual.maxTiltDeg", 12);
  const drone = await device.connect();
  for (const failure of device.presets.failures.values()) throw failure;
  console.log(`The ${device.model} tilts at most ${Manual.of(drone).maxTiltDeg.value}°.`);
} finally {
  await session.close();
}
