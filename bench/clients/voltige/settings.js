import { Drone } from "voltige";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { repeatSettings } from "../repeat-settings.js";
import { settings } from "../talk.js";

const drone = await Drone.connect(`127.0.0.1:${settings.ports[0].port}`);
await repeatSettings((degrees) => drone(MaxTilt(degrees)));
