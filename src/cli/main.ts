#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import type { VoltigeError } from "../expect/errors.js";
import { addBridgeCommand } from "./bridge.js";
import { addCockpitCommand } from "./cockpit.js";
import { addDiscoverCommand } from "./discover.js";
import { addFlixCommand } from "./flix.js";
import { addGenerateCommand } from "./generate.js";
import { addLogCommand } from "./log.js";
import { addMediaCommand } from "./media.js";
import { addMessagesCommand } from "./messages.js";
import { addMissionCommand } from "./mission.js";
import { exit, say } from "./output.js";
import { addRehearseCommand } from "./rehearse.js";
import { addReplCommand } from "./repl.js";
import { addReplayCommand } from "./replay.js";
import { addRunCommand } from "./run.js";
import { addSimCommand } from "./sim.js";
import { addUpdateCommand } from "./update.js";
import { addVideoCommand } from "./video.js";

/** The build puts the package's version here. */
declare const VOLTIGE_VERSION: string;

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

/** By name, since this file is bundled apart from the commands, with a copy of the class of its own. */
function isVoltigeError(problem: unknown): problem is VoltigeError {
  return problem instanceof Error && problem.name === "VoltigeError";
}

// A reader that has gone, as `head` does, must not end a flight.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const program = new Command("voltige")
  .description("Script, explore and simulate Parrot drones.")
  .version(VOLTIGE_VERSION)
  .addHelpText("after", "\nExample:\n  voltige run flight.ts --sim")
  .exitOverride();

addRunCommand(program);
addRehearseCommand(program);
addReplCommand(program);
addCockpitCommand(program);
addMessagesCommand(program);
addSimCommand(program);
addLogCommand(program);
addReplayCommand(program);
addDiscoverCommand(program);
addMediaCommand(program);
addMissionCommand(program);
addUpdateCommand(program);
addVideoCommand(program);
addBridgeCommand(program);
addFlixCommand(program);
addGenerateCommand(program);

program.parseAsync().catch((problem: unknown) => {
  if (problem instanceof CommanderError) return exit(problem.exitCode === 0 ? 0 : EXIT_USAGE);
  if (!isVoltigeError(problem)) throw problem;
  say(`error: ${problem.message}`);
  return exit(problem.code === "invalid-argument" ? EXIT_USAGE : EXIT_FAILED);
});
