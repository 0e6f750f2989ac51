import { OLD_RETURN_STATE, RETURN_STATE, type StateView } from "./flight-state.js";
import type { DroneInfo } from "./info.js";

const BEBOPS = [0x0901, 0x090c];

export function isBebop(info: DroneInfo, state: StateView): boolean {
  const { modelId } = info.drone ?? info;
  if (modelId !== undefined) return BEBOPS.includes(modelId);
  return info.protocolVersion === 1 && state.latest(OLD_RETURN_STATE) !== undefined && !state.latest(RETURN_STATE);
}
