import type { Command } from "commander";

// UNBUILT
export const addBridgeCommand: (program: Command) => void = () => {};
