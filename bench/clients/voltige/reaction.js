import { Drone } from "voltige";
import { PCMD } from "voltige/messages/ardrone3/Piloting";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { finish, sayReady, settings } from "../talk.js";

const drone = await Drone.connect(`127.0.0.1:${settings.ports[0].port}`);
const nextAltitude = AltitudeChanged().policy("wait");
sayReady();
for (let number = 1; number <= settings.count; number++) {
  // Built before the event, as Olympe's command and the bare program's frame are.
  const answer = PCMD(0, 0, 0, 0, 0, number);
  await drone(nextAltitude);
  await drone(answer);
}
finish();
