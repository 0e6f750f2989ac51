#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { withoutPasswordsOf } from "../base/credentials.js";
import type { VoltigeError } from "../base/errors.js";
import { defineBridge } from "./bridge.js";
import { defineCockpit } from "./cockpit.js";
import { defineDiscover } from "./discover.js";
import { defineFlix } from "./flix.js";
import { defineGenerate } from "./generate.js";
import { defineLog } from "./log.js";
import { defineMedia } from "./media.js";
import { defineMessages } from "./messages.js";
import { defineMission } from "./mission.js";
import { exit, say } from "./output.js";
import { defineRehearse } from "./rehearse.js";
import { defineRepl } from "./repl.js";
import { defineReplay } from "./replay.js";
import { defineRun } from "./run.js";
import { defineSim } from "./sim.js";
import { defineUpdate } from "./update.js";
import { defineVideo } from "./video.js";

/** The build puts the package's version here. */
declare const VOLTIGE_VERSION: string;

const COMMANDS = [
  ["run", "fly a script", defineRun],
  ["rehearse", "find out what a script does when things go wrong, without flying", defineRehearse],
  ["repl", "explore a drone at a prompt", defineRepl],
  ["cockpit", "fly and watch from a browser, or play a flight log there", defineCockpit],
  ["messages", "find a message and show its help", defineMessages],
  ["sim", "run a simulated drone until Ctrl-C, for Voltige or any other client to connect to", defineSim],
  ["log", "summarise or convert a flight log", defineLog],
  ["replay", "play a flight log back, to a script or to the terminal", defineReplay],
  ["discover", "list the drones and remote controls in reach", defineDiscover],
  ["media", "list or download a drone's photos and videos", defineMedia],
  ["mission", "install and control Air SDK missions, on an ANAFI Ai", defineMission],
  ["update", "check, download and install the firmware of a drone or a SkyController", defineUpdate],
  ["video", "record a drone's video to an MP4 file", defineVideo],
  ["bridge", "lend a drone to scripts on other computers, through an MQTT broker", defineBridge],
  ["flix", "tools for a Flix quadcopter: console, log and proxy", defineFlix],
  ["generate", "turn XML and .proto message definitions into typed modules", defineGenerate],
] as const;

/** The options that name a file to write. Any other that takes a file reads it. */
const OUTPUT_FLAGS = ["record", "out", "csv", "gpx", "html"];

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
  .configureOutput({ outputError: (text, write) => write(withoutPasswordsOf(process.argv, text)) })
  .hook("preAction", (_, command) => {
    const isWriting = OUTPUT_FLAGS.some((flag) => typeof command.getOptionValue(flag) === "string");
    return isWriting ? import("./output-flags.js").then((it) => it.checkOutputs(command, OUTPUT_FLAGS)) : undefined;
  })
  .exitOverride();

for (const [name, summary, define] of COMMANDS) {
  const command = program.command(name).description(summary);
  // Setting up the options of them all would be a fifth of the start.
  if (process.argv.includes(name)) define(command);
}

program.parseAsync().catch((problem: unknown) => {
  if (problem instanceof CommanderError) return exit(problem.exitCode === 0 ? 0 : EXIT_USAGE);
  if (!isVoltigeError(problem)) throw problem;
  say(`error: ${withoutPasswordsOf(process.argv, problem.message)}`);
  return exit(problem.code === "invalid-argument" ? EXIT_USAGE : EXIT_FAILED);
});
