import { Drone } from "voltige";
import { PCMD } from "voltige/messages/ardrone3/Piloting";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { finish, sayReady, settings } from "../talk.js";

const drone = await Drone.connect(`127.0.0.1:${settings.ports[0].port}`);
const nextAltitude = AltitudeChanged().policy("wait");
sayReady();
for (let altitude = 0; altitude < settings.count;) {
  ({ altitude } = await drone(nextAltitude));
  await drone(PCMD(0, 0, 0, 0, 0, altitude));
}
finish();
