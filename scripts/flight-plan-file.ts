// Flies a plan from a file, with a pause.  voltige run scripts/flight-plan-file.ts --sim bebop2 --speed 5
// The file's waypoints are where the simulator starts, in Paris.
import { readFile } from "node:fs/promises";
import { delay, type Drone } from "voltige";
import { MissionItemExecuted } from "voltige/messages/common/MavlinkState";
import { FlightPlan } from "voltige/peripherals";

export default async function (drone: Drone) {
  const plan = FlightPlan.parse(await readFile(new URL("out-and-back.mavlink", import.meta.url)));
  const pilot = FlightPlan.of(drone);
  await pilot.upload(plan);

  async function pauseAfterTakeOff() {
    await drone(MissionItemExecuted({ idx: 0 }).timeout("30s"));
    await pilot.pause();
    await drone(delay("2s"));
    await pilot.resume();
  }
  await Promise.all([pilot.start(), pauseAfterTakeOff()]);
}
