export { Fleet } from "./fleet.js";
export type { FleetMember, FleetRunOptions } from "./fleet.js";
export type { FleetAction, FleetOutcome } from "./fleet-action.js";
