import { tallyEvents } from "../event-tally.js";
import { sayReady, settings } from "../talk.js";
import { ATTITUDE_CHANGED, open, readAttitude } from "./link.js";

let latest;
const listener = tallyEvents(() => ({ storedRoll: latest.roll, stillPending: 0 }));

await open(settings.ports[0], (id, datagram, offset) => {
  if (id === ATTITUDE_CHANGED) listener((latest = readAttitude(datagram, offset)));
});
sayReady();
