import { finish, sayReady, settings } from "../talk.js";
import { ARGUMENTS, idOf, open, pcmdFrame } from "./link.js";

const ALTITUDE_CHANGED = idOf(1, 4, 8);
const pcmd = pcmdFrame();

const send = await open(settings.ports[0], (id, datagram, offset) => {
  if (id !== ALTITUDE_CHANGED) return;
  const altitude = datagram.readDoubleLE(offset);
  pcmd.writeUInt32LE(altitude, ARGUMENTS + 5);
  send(pcmd);
  if (altitude === settings.count) finish();
});
sayReady();
