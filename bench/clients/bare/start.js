import { commandFrame, idOf, open } from "./link.js";

const FLYING_STATE_CHANGED = idOf(1, 4, 1);
const TAKING_OFF = 1;
let onTakingOff;

const send = await open(JSON.parse(process.argv[2]).ports[0], (id, datagram, offset) => {
  if (id === FLYING_STATE_CHANGED && datagram.readInt32LE(offset) === TAKING_OFF) onTakingOff();
});
send(commandFrame(idOf(1, 0, 1), 0, { isAcknowledged: true }));
await new Promise((resolve) => (onTakingOff = resolve));

// Imported only now, to stay out of the time.
const { finish, peakMemoryBytes } = await import("../talk.js");
finish({ peakBytes: peakMemoryBytes() });
