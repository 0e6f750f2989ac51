import type { Command } from "commander";

// UNBUILT
export const addUpdateCommand: (program: Command) => void = () => {};
