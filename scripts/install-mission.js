// Installs a mission on a simulated ANAFI Ai.  node scripts/install-mission.js
import { readFileSync } from "node:fs";
import { Missions } from "voltige/peripherals";
import { Simulator } from "voltige/sim";

const path = new URL("winch/winch.tar.gz", import.meta.url);
const publicKey = readFileSync(new URL("winch/public.pem", import.meta.url));

const sim = await Simulator.start({ model: "anafi-ai", speed: 10 });
const drone = await sim.connect();
try {
  const winch = await Missions.open(path, { trustedKeys: [publicKey] });
  const missions = Missions.of(drone);
  await missions.install(winch);
  await missions.reboot();
  await missions.activate(winch);
  for (const { uid, version, state } of await missions.list()) console.log(`${uid} ${version} is ${state}`);
} finally {
  await drone.disconnect();
  await sim.stop();
}
