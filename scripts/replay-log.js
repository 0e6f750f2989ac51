// Finds when a recorded flight first hovered, and follows its battery to the end of the log.
// Run it with: node scripts/replay-log.js flight.mcap
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { replay } from "voltige/record";

const drone = await replay(process.argv[2], { speed: Infinity });
const now = () => `${(drone.logTimeMs / 1000).toFixed(1)} s`;

drone.on(BatteryStateChanged, ({ percent }) => console.log(`${now()}: battery at ${percent} %`));
const hovered = await drone(FlyingStateChanged({ state: "hovering" }).timeout("1min")).wait();
console.log(hovered.success ? `${now()}: hovering` : hovered.explain());

console.log((await drone.ended).message);
