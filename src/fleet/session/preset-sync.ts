import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { asVoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { Camera } from "../../peripherals/camera/camera.js";
import { Camera2 } from "../../peripherals/camera/camera2/camera2.js";
import { isSameValue } from "../../peripherals/setting-values.js";
import { isStorable } from "../known/format.js";
import * as settings from "./preset-settings.js";
import type { PresetName } from "./presets.js";
import type { EntryRole } from "./roles.js";

/** Keeps one link's settings and its device's presets in step. */
export class PresetSync {
  readonly #entry: EntryRole;
  readonly #drone: Drone;
  readonly #names: readonly PresetName[];
  readonly #watched = new Map<PresetName, settings.AnySetting>();
  /** The presets that the device has been given, by this link. */
  readonly #given = new Map<string, unknown>();
  /** Those that the user has changed since the latest connection, which outdates their presets. */
  readonly #touched = new Set<string>();
  #sending: PresetName | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(entry: EntryRole, drone: Drone) {
    this.#entry = entry;
    this.#drone = drone;
    this.#names = settings.presetNamesOf(entry.isController);
  }

  /** Remembers the device, and sends the presets that differ from its settings. A failure is a warning. */
  run(): Promise<void> {
    this.#touched.clear();
    return this.#inTurn(() => this.#sendAll());
  }

  /** Stores it once the device has confirmed it. */
  set(name: PresetName, value: unknown): Promise<void> {
    return this.#inTurn(async () => {
      await this.#send(name, value);
      await this.#entry.storePreset(name, value);
    });
  }

  /** An old value must not be sent while a new one is on its way to the disk. */
  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #sendAll(): Promise<void> {
    const entry = this.#entry;
    const { store, logger } = entry.hub;
    this.#watchSettings();
    await entry.remember(this.#limits()).catch(store.warn);
    // What a script has changed by its own commands must not be undone in mid-flight by a gap in the link.
    if (flyingStateOf(Drone.sessionOf(this.#drone).engine.state) === "landed" || entry.isController)
      this.#given.clear();

    const known: readonly string[] = settings.inSendingOrder(this.#names, this.#watched.get("camera.mode")?.value);
    for (const name of new Set([...known, ...Object.keys(entry.presets)])) {
      if (!this.#drone.connected) return;
      const value = entry.presets[name];
      if (value === undefined) entry.presetFailures.delete(name);
      if (value === undefined || this.#touched.has(name) || isSameValue(this.#given.get(name), value)) continue;
      try {
        await this.#send(settings.checkPresetName(name, entry.isController), value);
      } catch (problem) {
        const error = asVoltigeError(problem, "Setting it");
        entry.presetFailures.set(name, error);
        if (this.#drone.connected)
          logger.warn?.(
            `The preset ${formatValue(name)} of ${entry.label} is not in force. ${error.message.split("\n")[0]}`,
          );
      }
    }
  }

  async #send(name: PresetName, value: unknown): Promise<void> {
    settings.checkPreset(name, value);
    this.#sending = name;
    try {
      const camera = name === "camera.config" ? Camera.of(this.#drone) : undefined;
      if (camera instanceof Camera2) await camera.ready();
      await settings.settingOf(this.#drone, name).set(value);
      this.#given.set(name, value);
      this.#entry.presetFailures.delete(name);
    } finally {
      this.#sending = undefined;
    }
  }

  #watchSettings(): void {
    for (const name of this.#names.filter((name) => !this.#watched.has(name))) {
      try {
        this.#watched.set(name, settings.settingOf(this.#drone, name));
      } catch {
        // The device has no such setting, which matters only if it has a preset.
        continue;
      }
      this.#captureChanges(name, this.#watched.get(name)!);
    }
  }

  /** A change that the user has asked for, and the device has confirmed, is what the user wants from now on. */
  #captureChanges(name: PresetName, setting: settings.AnySetting): void {
    const entry = this.#entry;
    let asked: unknown;
    setting.onChange((value) => {
      const isConfirmed = !setting.updating && asked !== undefined && isSameValue(asked, value);
      const wanted = asked;
      asked = setting.updating && this.#sending !== name ? value : undefined;
      if (asked !== undefined) this.#touched.add(name);
      // One flight's taking of the sticks must not disable them for every later program.
      const mayAdd = entry.hub.keepsEverySetting && name !== "controller.pilotingSource";
      if (!isConfirmed || !isStorable(wanted) || !(mayAdd || name in entry.presets)) return;
      this.#given.set(name, wanted);
      entry.presetFailures.delete(name);
      entry.storePreset(name, wanted).catch(entry.hub.store.warn);
    });
  }

  #limits(): Record<string, unknown> {
    const limits = [...this.#watched].filter(
      ([name, { allowed }]) => settings.hasFixedLimits(name) && isStorable(allowed),
    );
    return Object.fromEntries(limits.map(([name, { allowed }]) => [name, allowed]));
  }
}
