/**
 * A simulated drone to fly scripts against.
 * @module voltige/sim
 */
export type { Faults, TimedFaults, Wind } from "./faults.js";
export type { SimulatorModel, SimulatorOptions } from "./options.js";
export { FirmwareServer, type FirmwareServerOptions } from "./update/firmware-server.js";
export { MissionStandIn } from "./missions/stand-in.js";
export { PanTiltHead } from "./pan-tilt-head.js";
export { Simulator } from "./simulator.js";
export type { FlyingState, SimulatedController, SimulatorState } from "./state.js";
export type { ArDrone2Simulator, ArDrone2State } from "./vehicles/ardrone2/index.js";
export type { FlixSimulator, FlixState } from "./vehicles/flix/index.js";
export type { Marker } from "./video/marker.js";
export { rehearse } from "./rehearsal/index.js";
export type { RehearsalOptions } from "./rehearsal/options.js";
export type { RehearsalReport, ScenarioReport } from "./rehearsal/report.js";
