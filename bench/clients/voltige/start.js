import { Drone } from "voltige";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";

const drone = await Drone.connect(`127.0.0.1:${JSON.parse(process.argv[2]).ports[0].port}`);
await drone(TakeOff());

// Imported only now, to stay out of the time.
const { finish, peakMemoryBytes } = await import("../talk.js");
finish({ peakBytes: peakMemoryBytes() });
