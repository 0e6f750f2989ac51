import type { EventName, StateView } from "../expect/names.js";
import type { Peer } from "../link/channel.js";
import { hexOf, modelOf, traitsOf } from "../models/models.js";
import type { Traits } from "../models/table.js";

export const CONTROLLER_CONNECTION = "drone_manager.connection_state" satisfies EventName;
export const NEW_CONTROLLER_CONNECTION = "devicemanager.Event.State" satisfies EventName;

export interface DeviceInfo {
  /** Such as `"ANAFI 4K"`. It is `undefined` for a device that does not announce itself. */
  readonly model: string | undefined;
  /** Such as `0x0914`. */
  readonly modelId: number | undefined;
  readonly name: string | undefined;
  readonly serial: string | undefined;
  readonly firmware: string | undefined;
}

/** What was found at the address. */
export interface DroneInfo extends DeviceInfo {
  readonly address: string;
  readonly protocolVersion: 1 | 2 | 3;
  /** It is a SkyController, which relays to a drone. */
  readonly isController: boolean;
  /** The drone behind a SkyController, when it has one. */
  readonly drone: DeviceInfo | undefined;
}

export function modelNameOf(modelId: number | undefined): string | undefined {
  return modelId === undefined ? undefined : (modelOf(modelId)?.name ?? `0x${hexOf(modelId)}`);
}

type Identity = Pick<Peer, "modelId" | "name" | "serial">;

function droneInfoOf({ modelId, name, serial }: Identity, state: StateView): DeviceInfo {
  const high = state.latest("common.SettingsState.ProductSerialHighChanged")?.high ?? "";
  const low = state.latest("common.SettingsState.ProductSerialLowChanged")?.low ?? "";
  return {
    model: modelNameOf(modelId),
    modelId,
    name: state.latest("common.SettingsState.ProductNameChanged")?.name ?? name,
    serial: serial ?? (high + low || undefined),
    firmware: state.latest("common.SettingsState.ProductVersionChanged")?.software,
  };
}

/** The drone that a SkyController is connected to, by either generation's account. */
export function relayedDroneOf(state: StateView): Identity | undefined {
  const connection = state.latest(CONTROLLER_CONNECTION);
  if (connection?.state === "connected")
    return { modelId: connection.model, name: connection.name, serial: connection.serial };
  const connected = state.latest(NEW_CONTROLLER_CONNECTION)?.connected;
  return connected && { modelId: connected.device?.model, serial: connected.device?.uid };
}

export function isController(peer: Peer, state: StateView): boolean {
  return modelOf(peer.modelId)?.isController ?? state.latest("skyctrl.CommonState.AllStatesChanged") !== undefined;
}

/** Those of the drone, which may be behind a controller. */
export function droneTraitsOf(info: DroneInfo, state: StateView): Traits {
  const modelId = info.isController ? info.drone?.modelId : info.modelId;
  return traitsOf(modelId, { protocolVersion: info.protocolVersion, state });
}

export function infoOf(address: string, peer: Peer, state: StateView): DroneInfo {
  const link = { address, protocolVersion: peer.protocolVersion };
  if (!isController(peer, state))
    return { ...droneInfoOf(peer, state), ...link, isController: false, drone: undefined };
  const relayed = relayedDroneOf(state);
  return {
    model: modelNameOf(peer.modelId),
    modelId: peer.modelId,
    name: peer.name,
    serial: peer.serial ?? state.latest("skyctrl.SettingsState.ProductSerialChanged")?.serialNumber,
    firmware: state.latest("skyctrl.SettingsState.ProductVersionChanged")?.software,
    ...link,
    isController: true,
    drone: relayed && droneInfoOf(relayed, state),
  };
}
