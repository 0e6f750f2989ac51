import type { Command } from "commander";

// UNBUILT
export const addDiscoverCommand: (program: Command) => void = () => {};
