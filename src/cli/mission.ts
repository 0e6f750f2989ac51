import type { Command } from "commander";

// UNBUILT
export const addMissionCommand: (program: Command) => void = () => {};
