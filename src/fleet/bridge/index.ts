export { type BridgeOptions, connectBridge } from "./connect.js";
