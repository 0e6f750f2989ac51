import type { Drone } from "voltige";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";

export default async function (drone: Drone) {
  // The simulator lives in this process, so its acknowledgement is the proof that the command has left.
  await drone(TakeOff().noExpect());
  console.log(JSON.stringify({ acknowledgedMs: Number(process.hrtime.bigint()) / 1e6 }));
}
