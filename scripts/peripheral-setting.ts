// Reads a peripheral's setting, changes it, and puts it back. The drone stays on the ground.
import type { Drone } from "voltige";
import { Manual } from "voltige/peripherals";

export default async function (drone: Drone) {
  const speed = Manual.of(drone).maxTurnSpeedDegPerS;
  const before = speed.value;
  console.log(`The drone turns at up to ${before}°/s, and allows ${speed.allowed?.min} to ${speed.allowed?.max}.`);

  console.log(`It now turns at up to ${await speed.set(30)}°/s.`);
  if (before !== undefined) await speed.set(before);
}
