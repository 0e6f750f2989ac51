export type { FoundDrone, PairedDrone } from "./drones.js";
export { type JoinOptions, type PilotingSource, SkyController } from "./skycontroller.js";
