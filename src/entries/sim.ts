/**
 * A simulated drone to fly scripts against.
 * @module voltige/sim
 */
export type { Args as MessageArgs } from "../expect/vehicle.js";
export type { Faults, TimedFaults, Wind } from "../sim/faults.js";
export type { SimulatorModel, SimulatorOptions } from "../sim/options.js";
export { FirmwareServer, type FirmwareServerOptions } from "../sim/update/firmware-server.js";
export { MissionStandIn } from "../sim/missions/stand-in.js";
export type { SimulatedDrone, SimulatedPart } from "../sim/own-part.js";
export { PanTiltHead } from "../sim/pan-tilt-head.js";
export { Simulator } from "../sim/simulator.js";
export type { FlyingState, SimulatedController, SimulatorState } from "../sim/state.js";
export type { ArDrone2Simulator, ArDrone2SimulatorOptions, ArDrone2State } from "../sim/vehicles/ardrone2/index.js";
export type { FlixSimulator, FlixSimulatorOptions, FlixState } from "../sim/vehicles/flix/index.js";
export type { Marker } from "../sim/video/marker.js";
export { rehearse } from "../rehearsal/index.js";
export type { RehearsalOptions } from "../rehearsal/options.js";
export type { RehearsalReport, ScenarioReport } from "../rehearsal/report.js";
export type { SimulatedCamera, SimulatedCameraMode, SimulatedMedia } from "../sim/camera/truth.js";
export type { ArDrone2Phase } from "../sim/vehicles/ardrone2/flight.js";
export type { VehicleSimulator, VehicleSimulatorOptions } from "../sim/vehicles/vehicle-simulator.js";
export type { VehicleKind } from "../vehicles/kinds.js";
