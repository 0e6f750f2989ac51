// Which messages are a SkyController's own, and which it passes on.
import type { EventName } from "../expect/names.js";

export const PILOTING_SOURCE = "skyctrl.CoPilotingState.pilotingSource" satisfies EventName;

/** Features that belong to a controller itself. */
export const CONTROLLER_MESSAGE =
  /^(skyctrl|drone_manager|devicemanager|mapper|rc_transport|controller(?!_info)|microhard|remoteantenna|mobiledevice)/;
/** Features that both have. */
const SHARED_MESSAGE = /^(wifi|generic|connectivity|logsync|security)\./;

export function isForDrone(messageName: string): boolean {
  return !CONTROLLER_MESSAGE.test(messageName) && !SHARED_MESSAGE.test(messageName);
}
