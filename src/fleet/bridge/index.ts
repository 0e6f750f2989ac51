export { type BridgeOptions, connectBridge } from "./connect.js";
export type { BrokerAccess } from "./access.js";
