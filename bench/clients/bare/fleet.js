import { tallyFleet } from "../fleet-tally.js";
import { sayReady, settings } from "../talk.js";
import { ARGUMENTS, ATTITUDE_CHANGED, open, pcmdFrame, readAttitude } from "./link.js";

const PERIOD_MS = 25;
const tally = tallyFleet();

function holdSticks(send) {
  const pcmd = pcmdFrame();
  pcmd.set([1, 0, settings.pitch], ARGUMENTS);
  let dueMs = performance.now();
  const tick = () => {
    send(pcmd);
    const nowMs = performance.now();
    dueMs = (nowMs - dueMs < PERIOD_MS ? dueMs : nowMs) + PERIOD_MS;
    setTimeout(tick, Math.ceil(dueMs - nowMs));
  };
  tick();
}

for (const ports of settings.ports) {
  let isSteering = false;
  const send = await open(ports, (id, datagram, offset) => {
    if (id !== ATTITUDE_CHANGED) return;
    if (!isSteering) holdSticks(send);
    isSteering = true;
    tally(readAttitude(datagram, offset));
  });
}
sayReady();
