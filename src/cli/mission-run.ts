import { readFileSync } from "node:fs";
import { onDiskError } from "../../codegen/diagnostics.js";
import { hexOf } from "../models/models.js";
import { type MissionArchive, Missions } from "../peripherals/missions/index.js";
import { printable } from "../record/text.js";
import { loadCatalogs, openVehicle } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface MissionFlags extends VehicleFlags {
  readonly key?: readonly string[];
  readonly allowUnsigned?: true;
  readonly allowDowngrade?: true;
  readonly default?: true;
  readonly reboot?: true;
  readonly json?: true;
}

const EXIT_INTERRUPTED = 130;
const PROGRESS_STEP_PERCENT = 10;

const oneLine = (text: string) => printable(text).replaceAll("\n", " ");

function readKey(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (problem) {
    return onDiskError(path)(problem);
  }
}

function openArchive(path: string, { key, allowUnsigned }: MissionFlags): Promise<MissionArchive> {
  return Missions.open(path, { trustedKeys: key?.map(readKey), allowUnsigned });
}

async function withMissions(flags: MissionFlags, work: (missions: Missions) => Promise<void>): Promise<void> {
  const sim = flags.sim === true ? "anafi-ai" : flags.sim;
  const vehicle = await openVehicle({ ...flags, sim }, { catalogs: await loadCatalogs(flags) });
  let leaving: Promise<never> | undefined;
  const interrupt = () => void (leaving = vehicle.close().then(() => exit(EXIT_INTERRUPTED)));
  process.once("SIGINT", interrupt);
  try {
    await work(Missions.of(vehicle.drone));
  } finally {
    process.off("SIGINT", interrupt);
    await (leaving ?? vehicle.close());
  }
}

export async function showArchive(path: string, flags: MissionFlags): Promise<void> {
  const archive = await openArchive(path, flags);
  const { info, signers } = archive;
  const messages = (await archive.messages()).all().map(({ name }) => name);
  if (flags.json) return console.log(JSON.stringify({ ...info, signers, messages }));
  const trust = flags.key ? "" : " (not checked against a key of yours: see --key)";
  const lines = [
    `${info.uid} ${info.version}: ${info.name}`,
    ...(info.description ? [info.description] : []),
    `For model ${hexOf(info.modelId)}, firmware ${info.minFirmware} to ${info.maxFirmware}`,
    signers.length > 0 ? `Signed by ${signers.join(" and ")}${trust}` : "Not signed",
    ...messages.map((name) => `  ${name}`),
  ];
  console.log(lines.map(oneLine).join("\n"));
}

export function listMissions(flags: MissionFlags): Promise<void> {
  return withMissions(flags, async (missions) => {
    const installed = await missions.list();
    if (flags.json) return console.log(JSON.stringify(installed));
    if (installed.length === 0) say("No mission is installed.");
    for (const { uid, version, name, state, needsReboot } of installed) {
      console.log(oneLine([uid, version, needsReboot ? "needs a reboot" : state, name].join("  ")));
    }
  });
}

export async function installMission(path: string, flags: MissionFlags): Promise<void> {
  const archive = await openArchive(path, flags);
  const title = oneLine(`${archive.info.uid} ${archive.info.version}`);
  let shownPercent = 0;
  await withMissions(flags, async (missions) => {
    await missions.install(archive, {
      allowDowngrade: flags.allowDowngrade,
      makeDefault: flags.default,
      onProgress({ sentBytes, totalBytes }) {
        const percent = Math.floor((100 * sentBytes) / totalBytes);
        if (percent >= Math.min(100, shownPercent + PROGRESS_STEP_PERCENT)) say(`Sent ${(shownPercent = percent)} %`);
      },
    });
    if (!flags.reboot) return console.log(`Installed ${title}. It can be used once the drone has rebooted.`);
    say(`Installed ${title}. Rebooting the drone, which ends the link for a while.`);
    await missions.reboot();
    const state = missions.stateOf(archive);
    console.log(`Installed ${title}, which is ${state ?? "unknown to the drone"} after the reboot.`);
    if (state === undefined || state === "unavailable") process.exitCode = 1;
  });
}

export function changeMission(change: "load" | "activate" | "unload" | "remove", uid: string, flags: MissionFlags) {
  return withMissions(flags, async (missions) => {
    await missions[change](uid);
    console.log(change === "remove" ? `Removed ${uid}.` : `${uid} is ${missions.stateOf(uid)}.`);
  });
}
