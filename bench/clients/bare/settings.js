import { repeatSettings } from "../repeat-settings.js";
import { settings } from "../talk.js";
import { ARGUMENTS, commandFrame, idOf, open } from "./link.js";

const MAX_TILT_CHANGED = idOf(1, 6, 1);
const maxTilt = commandFrame(idOf(1, 2, 1), 4, { isAcknowledged: true });
let onEcho;

const send = await open(settings.ports[0], (id, datagram, offset) => {
  if (id === MAX_TILT_CHANGED) onEcho({ current: datagram.readFloatLE(offset) });
});
await repeatSettings((degrees) => {
  maxTilt.writeFloatLE(degrees, ARGUMENTS);
  send(maxTilt);
  return new Promise((resolve) => (onEcho = resolve));
});
