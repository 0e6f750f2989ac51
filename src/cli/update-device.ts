import { VoltigeError } from "../base/errors.js";
import { type Firmware, type FirmwareUpdate, Updater } from "../peripherals/updater/index.js";
import { checkUpdaterOptions } from "../peripherals/updater/options.js";
import { printable } from "../record/text.js";
import { EXIT_INTERRUPTED } from "../runner/process-guard.js";
import { loadCatalogs, openVehicle } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface UpdateFlags extends VehicleFlags {
  readonly manifestUrl?: string;
  readonly key?: string;
  readonly controller?: true;
  readonly model?: string;
  readonly from?: string;
  readonly cache?: string;
  readonly offline?: true;
  readonly next?: true;
  readonly reboot: boolean;
  readonly deleteUserData?: true;
  readonly json?: true;
}

const STEP_PERCENT = 25;
const STAGES: Partial<Record<string, string>> = {
  downloading: "Downloading",
  uploading: "Uploading",
  processing: "The device is checking",
  "waiting-for-reboot": "Waiting for the device to restart with",
};

export async function updateDevice(action: string, flags: UpdateFlags): Promise<never> {
  const { manifestUrl = "", cache: folder, model, from: version = "" } = flags;
  const device = flags.controller ? "controller" : "drone";
  const options = { manifestUrl, key: flags.key || undefined, folder, device } as const;
  checkUpdaterOptions(options);
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interruption.abort());
  try {
    const vehicle = model === undefined && (await openVehicle(flags, { catalogs: await loadCatalogs(flags), signal }));
    try {
      const updater = Updater.of(vehicle ? vehicle.drone : { model: model!, version }, options);
      showProgress(updater);
      await perform(action, updater, flags, signal);
      console.log(flags.json ? JSON.stringify(statusOf(updater)) : printable(describe(updater, model === undefined)));
    } finally {
      if (vehicle) await vehicle.close();
    }
  } catch (problem) {
    if (!signal.aborted || !(problem instanceof VoltigeError)) throw problem;
    say(problem.message);
    return exit(EXIT_INTERRUPTED);
  }
  return exit(0);
}

async function perform(action: string, updater: Updater, flags: UpdateFlags, signal: AbortSignal): Promise<void> {
  const { offline, reboot, deleteUserData } = flags;
  if (!offline) await updater.checkForUpdates({ signal });
  if (updater.isUpToDate === undefined) {
    const cause = offline ? "Nothing is cached for this server and model. Run it once without --offline." : undefined;
    throw new VoltigeError("unmet", cause ?? "The device's version cannot be read.");
  }
  if (action === "check") return;
  const isOneStep = flags.next === true || !reboot;
  if (!offline && !isOneStep) await updater.downloadAllFirmwares({ signal });
  else if (!offline && (action === "download" || updater.applicableFirmwares.length === 0))
    await updater.downloadNextFirmware({ signal });
  if (action === "download" || updater.isUpToDate) return;

  const missing = updater.downloadableFirmwares.map(({ version }) => version).join(" and ");
  if (!isOneStep && missing)
    throw new VoltigeError("unmet", `The cache lacks ${missing}. Download that first, or take one step with --next.`);
  if (!isOneStep) return void (await updater.updateToLatestFirmware({ deleteUserData, signal }));
  const update = updater.updateToNextFirmware({ deleteUserData, reboot, signal });
  if (reboot) return void (await update);
  let wasAway = false;
  const uploaded = new Promise<FirmwareUpdate>((resolve) =>
    updater.onChange(() => {
      const progress = updater.currentUpdate;
      // After a lost link this state does not show that the device has the file.
      wasAway ||= updater.updateUnavailabilityReasons.includes("not-connected");
      if (progress?.state === "waiting-for-reboot" && !wasAway) resolve(progress);
    }),
  );
  const ending = await Promise.race([update, uploaded]);
  update.cancel();
  if (typeof ending !== "string") say(`${ending.firmware.version} is uploaded. Restart the device to install it.`);
}

function showProgress(updater: Updater): void {
  let shown = "";
  updater.onChange(() => {
    const progress = updater.currentUpdate ?? updater.currentDownload;
    const stage = progress && STAGES[progress.state];
    if (!progress || !stage) return;
    const { firmware, index, count, percent, state } = progress;
    const share = state.endsWith("loading") ? `: ${percent - (percent % STEP_PERCENT)} %` : "";
    const line = `${stage} ${firmware.version} (${index} of ${count})${share}`;
    if (line !== shown) say((shown = line));
  });
}

function statusOf(updater: Updater) {
  // A firmware's address can hold a token.
  const brief = ({ version, sizeBytes, deletesUserData }: Firmware) => ({ version, sizeBytes, deletesUserData });
  return {
    version: updater.version,
    isUpToDate: updater.isUpToDate,
    isBlacklisted: updater.isBlacklisted,
    idealVersion: updater.idealVersion ?? null,
    downloadableFirmwares: updater.downloadableFirmwares.map(brief),
    applicableFirmwares: updater.applicableFirmwares.map(brief),
    updateUnavailabilityReasons: updater.updateUnavailabilityReasons,
  };
}

function describe(updater: Updater, isAtHand: boolean): string {
  const { version, idealVersion, isBlacklisted, updateUnavailabilityReasons: reasons } = updater;
  const rows = (firmwares: readonly Firmware[], state: string) =>
    firmwares.map(({ version, sizeBytes, deletesUserData }) => {
      const notes = [`${(sizeBytes / 1e6).toFixed(1)} MB`, state, ...(deletesUserData ? ["erases user data"] : [])];
      return `  ${version}  ${notes.join(", ")}`;
    });
  return [
    idealVersion ? `${version} can be updated to ${idealVersion}.` : `${version} is up to date.`,
    ...rows(updater.applicableFirmwares, "ready to install"),
    ...rows(updater.downloadableFirmwares, "to be downloaded"),
    ...(isBlacklisted ? [`${version} is blacklisted: do not fly with it.`] : []),
    ...(isAtHand && idealVersion && reasons.length > 0 ? [`It cannot be updated now: ${reasons.join(", ")}.`] : []),
  ].join("\n");
}
