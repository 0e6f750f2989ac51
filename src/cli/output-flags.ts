// No command writes over what it reads, or twice to one file, whatever --overwrite says.
import { existsSync, fstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { invalidArgument } from "../base/errors.js";
import { identityIn, identityOf } from "../record/file-identity.js";
import { sidecarPathOf } from "../video/mp4/sidecar.js";

const BROKER_FILES = ["PASSWORD", "CA", "CERT", "KEY"].map((name) => `VOLTIGE_BROKER_${name}_FILE`);
const MODULE = /\.[cm]?[jt]sx?$/i;

const textsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === "string");

function filesUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  } catch {
    // Loading the catalog says what is wrong with it.
    return [];
  }
}

/** What each file is to the command, by its identity. */
function inputsOf(command: Command, outputs: readonly string[]): Map<string, string> {
  const inputs = new Map<string, string>();
  const add = (paths: string[], what: string) => {
    for (const path of paths) if (existsSync(path)) inputs.set(identityOf(path), what);
  };
  const flags = command.opts();
  for (const option of command.options) {
    const isRead = /[<[]file[>\]]/.test(option.flags) && !outputs.includes(option.attributeName());
    if (isRead) add(textsIn(flags[option.attributeName()]), `the file of ${option.long}`);
  }
  for (const name of BROKER_FILES) add(textsIn(process.env[name]), `the file of ${name}`);
  add(textsIn(flags.catalog).flatMap(filesUnder), "a part of the --catalog");
  // In "run --sim flight.ts" the script is taken for the simulator's model.
  if (command.args.length === 0 && String(flags.sim).includes(".")) add(textsIn(flags.sim), "the script itself");
  for (const [index, argument] of command.registeredArguments.entries()) {
    const name = argument.name();
    if (["script", "log", "archive", "url"].includes(name))
      add(textsIn(command.processedArgs[index]), name === "url" ? "the video itself" : `the ${name} itself`);
  }
  const piped = command.name() === "repl" ? fstatSync(0, { bigint: true }) : undefined;
  if (piped?.isFile()) inputs.set(identityIn(piped), "the standard input");
  return inputs;
}

/** @param outputs The names of the options that name a file to write. */
export function checkOutputs(command: Command, outputs: readonly string[]): void {
  // Unless told to, a rehearsal replaces nothing but an earlier page, and says so itself.
  if (command.name() === "rehearse" && !command.opts().overwrite) return;
  const owners = inputsOf(command, outputs);
  const claim = (flag: string, path: string) => {
    // There is no telling beforehand which modules a script imports.
    const isModule = existsSync(path) && statSync(path).isFile() && MODULE.test(realpathSync(path));
    const owner = owners.get(identityOf(path)) ?? (isModule ? "source code, which a script may import" : undefined);
    if (owner) throw invalidArgument(`--${flag} cannot write ${path}: it is ${owner}.`);
    owners.set(identityOf(path), `the file of --${flag} too`);
  };
  for (const flag of outputs) {
    for (const path of textsIn(command.opts()[flag])) {
      claim(flag, path);
      if (flag === "out" && command.name() === "video") claim(flag, sidecarPathOf(path));
    }
  }
}
