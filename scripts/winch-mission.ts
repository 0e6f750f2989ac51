// Talks to an Air SDK mission.  voltige run scripts/winch-mission.ts --sim anafi-ai
import type { Drone } from "voltige";
import { Missions } from "voltige/peripherals";
import { MissionStandIn } from "voltige/sim";

export default async function (drone: Drone) {
  const winch = await Missions.open(new URL("winch/winch.tar.gz", import.meta.url));
  const messages = await winch.messages();
  const Lower = messages.get("winch.Command.Lower");
  const Stopped = messages.get("winch.Event.Stopped");

  const standIn = MissionStandIn.of(drone);
  if (standIn) {
    await standIn.preinstall(winch);
    standIn.on(Lower, ({ length_m }) => standIn.send(Stopped({ length_m }), "2s"));
  }

  await Missions.of(drone).load(winch);
  const stopped = Stopped({ length_m: 1.5 }).policy("wait").timeout("20s");
  const [{ length_m }] = await drone(stopped.and(Lower({ length_m: 1.5 })));
  console.log(`The line is ${String(length_m)} m out.`);
}
