/* eslint-disable @typescript-eslint/unbound-method -- a method is passed only to mark where a failure's stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import { systemClock } from "../../base/clock.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkListener, Listeners } from "../../base/listeners.js";
import { createLogger } from "../../base/logger.js";
import { checkKeys, isPlainObject } from "../../base/options.js";
import { FirmwareCache } from "./cache.js";
import { Device, type UpdateUnavailability } from "./device.js";
import { Installation } from "./installation.js";
import { type Job, Lane } from "./jobs.js";
import type { Firmware } from "./manifest.js";
import {
  checkUpdateOptions,
  checkUpdaterOptions,
  modelIdOf,
  type UpdateOptions,
  type UpdaterOptions,
} from "./options.js";
import { counted, type FirmwareDownload, progressOf, type FirmwareUpdate } from "./progress.js";
import { UpdateServer } from "./server.js";
import { chainFrom, compareFirmware, isSameVersion, isVersion } from "./version.js";
import { taskEngine } from "../../expect/task-engine.js";
import { partOf } from "../../maneuvers/loan.js";

export type FirmwareFetchOptions = Pick<UpdateOptions, "signal">;

const TOPIC = "the updater";
const NOT_CHECKED = "No manifest has been fetched yet. Call checkForUpdates() first";
/** The links on which an update is under way. A drone and its controller must not restart under one another. */
const busyLinks = new WeakSet<object>();

/** Downloads a drone's or a controller's firmware, and installs it. Only installing needs a connection. */
export class Updater {
  readonly #device: Device | undefined;
  readonly #modelId: number;
  readonly #givenVersion: string | undefined;
  readonly #server: UpdateServer;
  readonly #cache: FirmwareCache;
  readonly #listeners: Listeners;
  readonly #checks: Lane<never>;
  readonly #downloads: Lane<FirmwareDownload>;
  readonly #updates: Lane<FirmwareUpdate>;

  private constructor(given: Drone | { model: string | number; version: string }, options: UpdaterOptions) {
    const { url, key, folder, whose } = checkUpdaterOptions(options);
    if (isPlainObject(given)) {
      checkKeys("Updater.of()'s device", given, ["model", "version"]);
      if (!isVersion(given.version))
        throw invalidArgument(`The version must be like "1.8.2" or "1.8.2-rc1"; got ${formatValue(given.version)}.`);
      this.#givenVersion = given.version;
      this.#modelId = modelIdOf(given.model);
    } else {
      this.#device = new Device(given, whose);
      this.#modelId = this.#device.modelId;
    }
    const ofDrone = this.#device?.session.engine;
    const engine = taskEngine(ofDrone?.clock ?? systemClock, ofDrone?.logger ?? createLogger());
    for (const observer of ofDrone?.observers ?? []) engine.observers.add(observer);
    this.#server = new UpdateServer(url, key);
    this.#cache = new FirmwareCache(folder, url, this.#modelId, engine.logger);
    this.#listeners = new Listeners(engine.logger);
    const announce = () => this.#listeners.emit(TOPIC);
    this.#checks = new Lane(engine, "check", announce);
    this.#downloads = new Lane(engine, "download", announce);
    this.#updates = new Lane(ofDrone ?? engine, "update", announce);
  }

  /**
   * For a drone, connected or not, or for a device of which only this is known, as `{ model: "ANAFI 4K", version:
   * "1.6.0" }`. It knows at once what earlier runs have fetched, and asks the server nothing by itself.
   * @example
   * ```ts
   * const updater = Updater.of(drone, { manifestUrl: "https://updates.example.com" });
   * await updater.checkForUpdates();
   * await updater.downloadAllFirmwares();
   * await updater.updateToLatestFirmware();
   * ```
   */
  static of(
    device: Drone | { readonly model: string | number; readonly version: string },
    options: UpdaterOptions,
  ): Updater {
    checkArity("Updater.of", arguments, 2);
    return typeof device === "function"
      ? partOf(device, (own) => new Updater(own, options))
      : new Updater(device, options);
  }

  /** What the device runs, or ran when it was last connected. */
  get version(): string | undefined {
    return this.#device?.version ?? this.#givenVersion;
  }

  /** Where updating leads, if anywhere. */
  get idealVersion(): string | undefined {
    return this.#survey().ideal.at(-1)?.version;
  }

  /** It is `undefined` until a manifest has been fetched, and for a version that cannot be read. */
  get isUpToDate(): boolean | undefined {
    const { manifest, ideal } = this.#survey();
    return ideal.length > 0 ? false : manifest && isVersion(this.version) ? true : undefined;
  }

  /** The server says that the device's version must not be used. No such version is ever offered. */
  get isBlacklisted(): boolean {
    return this.#cache.readManifest()?.blacklist.some((version) => isSameVersion(this.version, version)) ?? false;
  }

  /** What is still to be downloaded on the way to the ideal version, in order. */
  get downloadableFirmwares(): readonly Firmware[] {
    const { ideal, local } = this.#survey();
    return ideal.filter((firmware) => !local.includes(firmware));
  }

  /** What can be installed from the cache, in order. */
  get applicableFirmwares(): readonly Firmware[] {
    return this.#chainOver(this.#survey().local);
  }

  /** Whether the latest request failed to get through. That keeps nobody from trying again. */
  get downloadUnavailabilityReasons(): readonly "internet-unavailable"[] {
    return this.#server.isUnreachable ? ["internet-unavailable"] : [];
  }

  /** One that appears during an upload cancels the update. */
  get updateUnavailabilityReasons(): readonly UpdateUnavailability[] {
    return this.#device?.reasons ?? ["not-connected"];
  }

  get currentDownload(): FirmwareDownload | undefined {
    return this.#downloads.progress;
  }

  get currentUpdate(): FirmwareUpdate | undefined {
    return this.#updates.progress;
  }

  /** Calls `listener` when any of these properties may have changed. Returns the function that unsubscribes. */
  onChange(listener: () => unknown): () => void {
    checkArity("onChange", arguments, 1);
    checkListener(listener);
    const snapshot = () => String([this.version, this.updateUnavailabilityReasons]);
    let shown = snapshot();
    const unwatch = this.#device?.watch(() => shown !== (shown = snapshot()) && listener());
    const unsubscribe = this.#listeners.add(TOPIC, listener);
    return () => {
      unwatch?.();
      unsubscribe();
    };
  }

  /** Fetches the manifest, and keeps it for use without the internet. */
  checkForUpdates(options: FirmwareFetchOptions = {}): Action<void> {
    checkArity("checkForUpdates", arguments, 1);
    return this.#start(this.#checks, Updater.prototype.checkForUpdates, options, [], async ({ signal }) =>
      this.#cache.saveManifest(await this.#server.fetchManifest(this.#modelId, signal), signal),
    );
  }

  /** Gives what it has downloaded, which is nothing if nothing was missing. */
  downloadNextFirmware(options: FirmwareFetchOptions = {}): Action<readonly Firmware[]> {
    checkArity("downloadNextFirmware", arguments, 1);
    const { downloadNextFirmware } = Updater.prototype;
    return this.#start(this.#downloads, downloadNextFirmware, options, [], (job) => this.#download(job, 1));
  }

  downloadAllFirmwares(options: FirmwareFetchOptions = {}): Action<readonly Firmware[]> {
    checkArity("downloadAllFirmwares", arguments, 1);
    const { downloadAllFirmwares } = Updater.prototype;
    return this.#start(this.#downloads, downloadAllFirmwares, options, [], (job) => this.#download(job, Infinity));
  }

  /**
   * Installs the first applicable firmware, and gives the version once the device is back with it. With `reboot: false`
   * the action waits, in the state `waiting-for-reboot`, until someone restarts the device.
   */
  updateToNextFirmware(options: UpdateOptions & { readonly reboot?: boolean } = {}): Action<string> {
    checkArity("updateToNextFirmware", arguments, 1);
    const { updateToNextFirmware } = Updater.prototype;
    const work = (job: Job<FirmwareUpdate>) => this.#update(job, 1, options, options.reboot ?? true);
    return this.#start(this.#updates, updateToNextFirmware, options, ["deleteUserData", "reboot"], work);
  }

  /** Installs all the applicable firmwares, with a reboot after each, and gives the version that the device has then. */
  updateToLatestFirmware(options: UpdateOptions = {}): Action<string> {
    checkArity("updateToLatestFirmware", arguments, 1);
    const { updateToLatestFirmware } = Updater.prototype;
    const work = (job: Job<FirmwareUpdate>) => this.#update(job, Infinity, options, true);
    return this.#start(this.#updates, updateToLatestFirmware, options, ["deleteUserData"], work);
  }

  cancelDownload(): void {
    warnOfOptions("cancelDownload", arguments);
    this.#downloads.cancel();
  }

  /** A firmware that has been uploaded whole is beyond recall, and the device may still install it. */
  cancelUpdate(): void {
    warnOfOptions("cancelUpdate", arguments);
    this.#updates.cancel();
  }

  #start<Progress extends FirmwareDownload | FirmwareUpdate, Value>(
    lane: Lane<Progress>,
    entry: (...args: never[]) => unknown,
    options: UpdateOptions,
    switches: string[],
    work: (job: Job<Progress>) => Promise<Value>,
  ): Action<Value> {
    const label = `${entry.name}()`;
    checkUpdateOptions(label, options, ...switches);
    return lane.start({ label, entry, signal: options.signal, work });
  }

  /** Where the manifest and the cache both have a version, the manifest's word counts. */
  #survey() {
    const manifest = this.#cache.readManifest();
    const offered = manifest?.firmwares ?? [];
    const stored = this.#cache.list();
    const known = [
      ...offered,
      ...stored.filter(({ version }) => !offered.some((other) => compareFirmware(other.version, version) === 0)),
    ].filter(({ version }) => !manifest?.blacklist.some((banned) => compareFirmware(banned, version) === 0));
    const isStored = ({ version, md5, sizeBytes }: Firmware) =>
      stored.some((other) => other.version === version && other.md5 === md5 && other.sizeBytes === sizeBytes);
    return { manifest, ideal: this.#chainOver(known), local: known.filter(isStored) };
  }

  #chainOver(firmwares: readonly Firmware[]): Firmware[] {
    const { version } = this;
    return isVersion(version) ? chainFrom(version, firmwares) : [];
  }

  #checkKnown(): void {
    if (!isVersion(this.version))
      throw new VoltigeError("unsupported", `The device's version, ${formatValue(this.version)}, cannot be read`);
    if (!this.#cache.readManifest()) throw new VoltigeError("unmet", NOT_CHECKED);
  }

  async #download(job: Job<FirmwareDownload>, maxCount: number): Promise<readonly Firmware[]> {
    this.#checkKnown();
    const { signal } = job;
    const queue = this.downloadableFirmwares.slice(0, maxCount);
    for (const firmware of queue) {
      const report = (doneBytes: number) => {
        const progress = progressOf(queue, firmware, doneBytes);
        job.detail = `${progress.percent} % of ${firmware.version} received`;
        job.report({ ...progress, state: "downloading" });
      };
      report(0);
      await this.#cache.save(firmware, counted(this.#server.fetchFirmware(firmware, signal), report, signal), signal);
    }
    return queue;
  }

  async #update(job: Job<FirmwareUpdate>, maxCount: number, options: UpdateOptions, reboot: boolean): Promise<string> {
    const device = this.#device;
    if (!device?.isPresent) throw new VoltigeError("disconnected", "The device is not connected");
    this.#checkKnown();
    if (this.isUpToDate) return this.version!;
    const queue = this.applicableFirmwares.slice(0, maxCount);
    if (queue.length === 0)
      throw new VoltigeError("unmet", `${this.downloadableFirmwares[0]?.version} has to be downloaded first`);
    const erasing = queue.find(({ deletesUserData }) => deletesUserData);
    if (erasing && !options.deleteUserData) {
      const consent = "Save what you need, and consent with deleteUserData (--delete-user-data)";
      throw new VoltigeError("refused", `${erasing.version} erases the user's data on the device. ${consent}`);
    }
    const transport = device.traits.update?.by;
    if (!transport) throw new VoltigeError("unsupported", "Voltige does not know how this model takes its firmware");
    if (!reboot && transport === "ftp" && device.whose === "controller")
      throw new VoltigeError("unsupported", "This controller restarts as soon as it has a firmware");
    const { session } = device;
    if (busyLinks.has(session)) throw new VoltigeError("refused", "Another update is under way on this connection");
    busyLinks.add(session);
    job.signal.addEventListener("abort", () => busyLinks.delete(session));

    await new Installation(device, this.#cache, queue, job).run(reboot);
    if (maxCount > 1 && !this.isUpToDate)
      session.engine.logger.warn?.(
        `${this.version} is the latest that was downloaded, but there is ${this.idealVersion}.`,
      );
    return this.version!;
  }
}
