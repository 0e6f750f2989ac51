import { Drone } from "voltige";
import { AttitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { tallyFleet } from "../fleet-tally.js";
import { sayReady, settings } from "../talk.js";

const tally = tallyFleet();
for (const { port } of settings.ports) {
  const drone = await Drone.connect(`127.0.0.1:${port}`);
  drone.on(AttitudeChanged, (attitude) => {
    drone.piloting({ pitch: settings.pitch }, "1s");
    tally(attitude);
  });
}
sayReady();
