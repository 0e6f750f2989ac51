import type { Command } from "commander";

// UNBUILT
export const addMediaCommand: (program: Command) => void = () => {};
