import type { Command } from "commander";
import type { MissionFlags } from "./mission-run.js";
import { addVehicleOptions, checkVehicleFlags } from "./vehicle-options.js";

const EXAMPLES = {
  info: "info com.example.winch.tar.gz --key public.pem",
  list: "list --host 192.168.42.1 --json",
  install: "install com.example.winch.tar.gz --reboot --host 192.168.42.1",
  load: "load com.example.winch --host 192.168.42.1",
  activate: "activate com.example.winch --host 192.168.42.1",
  unload: "unload com.example.winch --host 192.168.42.1",
  remove: "remove com.example.winch --host 192.168.42.1",
};

const CHANGES = {
  load: "make a mission idle, and so able to exchange messages",
  activate: "load a mission and hand it the drone, which it may fly",
  unload: "stop a mission, which stays installed",
  remove: "unload a mission and delete it from the drone",
};

function addArchiveOptions(command: Command): Command {
  const collect = (file: string, earlier: string[] = []) => [...earlier, file];
  return command
    .argument("<archive>", "the mission's .tar.gz")
    .option("--key <file>", "a public key in PEM, which must have signed it (repeatable: any one will do)", collect)
    .option("--allow-unsigned", "accept an archive that has no signature");
}

export function defineMission(mission: Command): void {
  const examples = (...lines: string[]) =>
    `\nExample${lines.length > 1 ? "s" : ""}:${lines.map((line) => `\n  voltige mission ${line}`).join("")}`;
  mission.addHelpText("after", examples(EXAMPLES.install, EXAMPLES.activate));
  const add = (name: keyof typeof EXAMPLES, description: string) =>
    mission.command(name).description(description).addHelpText("after", examples(EXAMPLES[name]));
  const runner = (flags?: MissionFlags) => {
    if (flags) checkVehicleFlags(flags);
    return import("./mission-run.js");
  };

  addArchiveOptions(add("info", "check an archive's signature, and show what it holds"))
    .option("--json", "print it as JSON")
    .action(async (path: string, flags: MissionFlags) => (await runner()).showArchive(path, flags));
  addVehicleOptions(add("list", "list the missions that are installed"))
    .option("--json", "print them as JSON")
    .action(async (flags: MissionFlags) => (await runner(flags)).listMissions(flags));
  addVehicleOptions(addArchiveOptions(add("install", "check an archive and install it")))
    .option("--reboot", "reboot the drone, without which the mission cannot be used")
    .option("--allow-downgrade", "replace the same or a newer version")
    .option("--default", "have the drone activate it at every boot")
    .action(async (path: string, flags: MissionFlags) => (await runner(flags)).installMission(path, flags));
  for (const name of Object.keys(CHANGES) as (keyof typeof CHANGES)[]) {
    addVehicleOptions(add(name, CHANGES[name]).argument("<uid>", 'as "voltige mission list" shows it')).action(
      async (uid: string, flags: MissionFlags) => (await runner(flags)).changeMission(name, uid, flags),
    );
  }
}
