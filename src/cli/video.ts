import type { Command } from "commander";

// UNBUILT
export const addVideoCommand: (program: Command) => void = () => {};
