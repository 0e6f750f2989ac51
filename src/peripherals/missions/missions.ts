/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../base/arguments.js";
import { isUid, type MissionInfo } from "../../../codegen/mission/manifest.js";
import { activate, load, unload } from "../../../generated/mission.js";
import { Drone } from "../../drone/drone.js";
import type { EventArgs } from "../../expect/names.js";
import { flyAfter } from "../../maneuvers/maneuver.js";
import { MISSION_LIST, MISSION_STATE } from "../../drone/mission-post.js";
import type { Action } from "../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkKeys } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import type { StateStore } from "../../expect/state.js";
import { traitsOf } from "../../models/models.js";
import { act, listenersFor, onePerDrone } from "../part.js";
import { errand } from "../web-errand.js";
import { MissionArchive, type MissionArchiveOptions } from "./archive.js";
import { bootIdOf, reboot } from "./reboot.js";
import { checkInstalled, deleteMission, listMissions, putMission } from "./web-api.js";
import { maneuver } from "../../maneuvers/own-maneuver.js";

/** A loaded mission is `idle` until it is activated. An `unavailable` one is broken, or has failed to load. */
export type MissionState = "unavailable" | "unloaded" | "idle" | "active";

export interface InstalledMission extends MissionInfo {
  /** Of the version that the drone booted with, if it had one. */
  readonly state: MissionState | undefined;
  /** It was installed since the drone booted, and cannot be used until it boots again. */
  readonly needsReboot: boolean;
}

export interface MissionInstallOptions {
  /** Lets it replace the same or a newer version. */
  readonly allowDowngrade?: boolean;
  /** Has the drone activate it at every boot. */
  readonly makeDefault?: boolean;
  readonly onProgress?: (progress: { readonly sentBytes: number; readonly totalBytes: number }) => unknown;
}

const REQUEST_PATIENCE_MS = 30_000;
/** The drone checks and unpacks an archive before it answers. */
const INSTALL_PATIENCE_MS = 120_000;

function uidOf(mission: unknown): string {
  if (mission instanceof MissionArchive) return mission.info.uid;
  if (isUid(mission)) return mission;
  throw invalidArgument(`Expected a mission's uid, or what Missions.open() gives; got ${formatValue(mission)}.`);
}

/** The Air SDK missions of a drone: programs that run on board. */
export class Missions {
  static readonly #of = onePerDrone((drone) => {
    const { modelId } = drone.info.drone ?? drone.info;
    if (traitsOf(modelId).hasMissions || Drone.sessionOf(drone).engine.state.read(MISSION_LIST))
      return new Missions(drone);
    throw new VoltigeError("unsupported", "This drone runs no Air SDK missions. They need an ANAFI Ai or later.");
  });

  readonly #drone: Drone;
  readonly #state: StateStore;
  /** By uid: the boot during which it was installed from here. A rebuild can keep its version. */
  readonly #installedDuring = new Map<string, unknown>();

  /**
   * Throws `unsupported` for a drone that runs no missions.
   * @example
   * ```ts
   * for (const { uid, state } of await Missions.of(drone).list()) console.log(uid, state);
   * ```
   */
  static of(drone: Drone): Missions {
    checkArity("Missions.of", arguments, 1);
    return Missions.#of(drone);
  }

  /**
   * Reads an archive and checks its signature. It needs no drone.
   * @example
   * ```ts
   * const winch = await Missions.open("winch.tar.gz", { trustedKeys: [await readFile("public.pem")] });
   * await Missions.of(drone).install(winch);
   * ```
   */
  static open(source: string | URL | Uint8Array, options?: MissionArchiveOptions): Promise<MissionArchive> {
    checkArity("Missions.open", arguments, 2);
    return MissionArchive.open(source, options);
  }

  private constructor(drone: Drone) {
    this.#drone = drone;
    this.#state = Drone.sessionOf(drone).engine.state;
  }

  /** It is `undefined` for a mission that the drone did not boot with, and while the link is down. */
  stateOf(mission: string | MissionArchive): MissionState | undefined {
    checkArity("stateOf", arguments, 1);
    const report = this.#state.item(MISSION_STATE, uidOf(mission));
    if (!report || !this.#drone.connected) return undefined;
    return typeof report.state === "string" ? report.state : "unavailable";
  }

  /** What is installed, without the drone's built-in missions. */
  list(): Action<InstalledMission[]> {
    checkArity("list", arguments, 0);
    const listing = errand(this.#drone, "listing the missions", REQUEST_PATIENCE_MS, async (own) =>
      (await listMissions(this.#drone, own)).map((info) => ({
        ...info,
        state: this.stateOf(info.uid),
        needsReboot: this.#needsReboot(info),
      })),
    );
    return this.#drone.start(listing, undefined, Missions.prototype.list);
  }

  /** Resolves once the drone lists it. It can be used only after `reboot`. */
  install(archive: MissionArchive, options: MissionInstallOptions = {}): Action<void> {
    checkArity("install", arguments, 2);
    return act(this.#drone, Missions.prototype.install, "missions.install()", () => {
      if (!(archive instanceof MissionArchive)) {
        throw invalidArgument(`missions.install() takes what Missions.open() gives; got ${formatValue(archive)}.`);
      }
      checkKeys("missions.install()'s options", options, ["allowDowngrade", "makeDefault", "onProgress"]);
      const { allowDowngrade = false, makeDefault, onProgress = () => {} } = options;
      if (typeof allowDowngrade !== "boolean" || typeof (makeDefault ?? false) !== "boolean") {
        throw invalidArgument("allowDowngrade and makeDefault must be true or false.");
      }
      if (typeof onProgress !== "function") throw invalidArgument("onProgress must be a function.");
      const listeners = listenersFor(this.#drone);
      listeners.add("progress", onProgress);
      const { info, bytes } = archive;
      const onSent = (sentBytes: number) => listeners.emit("progress", { sentBytes, totalBytes: bytes.length });
      const boot = bootIdOf(this.#state);
      return errand(this.#drone, `installing ${info.uid}`, INSTALL_PATIENCE_MS, async (own) => {
        await putMission(this.#drone, { info, bytes, allowDowngrade, makeDefault, onSent }, own);
        if (boot !== undefined) this.#installedDuring.set(info.uid, boot);
      });
    });
  }

  /** Reboots a landed drone, and resolves when it is connected again. */
  reboot(): Promise<void> {
    checkArity("reboot", arguments, 0);
    return reboot(this.#drone);
  }

  /** Makes it `idle`, and so able to exchange messages. Given an archive, it fails if the drone runs another version. */
  load(mission: string | MissionArchive): Action<void> {
    checkArity("load", arguments, 1);
    return act(this.#drone, Missions.prototype.load, "missions.load()", () => this.#loading(mission));
  }

  /** Loads it if need be, and hands it the drone, which it may fly. The mission that was active becomes `idle`. */
  activate(mission: string | MissionArchive): Action<void> {
    checkArity("activate", arguments, 1);
    const label = "missions.activate()";
    const start = () => {
      if (this.stateOf(mission) === "active") return undefined;
      const { takeover } = Drone.sessionOf(this.#drone).vehicle;
      if (takeover) throw new VoltigeError("interrupted", `${label} was not sent: the drone ${takeover}`);
      return activate(uidOf(mission));
    };
    return act(
      this.#drone,
      Missions.prototype.activate,
      label,
      (situation) => {
        const loading = this.#loading(mission);
        if (!loading) return start();
        situation.vehicle.course.latestAction = situation.action;
        return flyAfter(loading, situation, "activating it", start);
      },
      { isFlight: true },
    );
  }

  unload(mission: string | MissionArchive): Action<void> {
    checkArity("unload", arguments, 1);
    return act(this.#drone, Missions.prototype.unload, "missions.unload()", () => {
      this.#checkListed(uidOf(mission));
      return this.#unloading(mission);
    });
  }

  /** Unloads it if it is loaded, and deletes it from the drone. */
  remove(mission: string | MissionArchive): Action<void> {
    checkArity("remove", arguments, 1);
    return act(this.#drone, Missions.prototype.remove, "missions.remove()", () => {
      const uid = uidOf(mission);
      const ask = (label: string, work: typeof deleteMission) =>
        errand(this.#drone, `${label} ${uid}`, REQUEST_PATIENCE_MS, (own) => work(this.#drone, uid, own));
      return maneuver("unloading and deleting it", async (drone) => {
        // A built-in mission cannot be deleted, and must not be unloaded for the attempt.
        await drone(ask("looking for", checkInstalled));
        const unloading = this.#unloading(uid);
        if (unloading) await drone(unloading);
        await drone(ask("removing", deleteMission));
      });
    });
  }

  #booted(uid: string): EventArgs<typeof MISSION_LIST> | undefined {
    return this.#state.item(MISSION_LIST, uid);
  }

  #isFresh(uid: string): boolean {
    return this.#installedDuring.has(uid) && this.#installedDuring.get(uid) === bootIdOf(this.#state);
  }

  #needsReboot({ uid, version }: MissionInfo): boolean {
    return this.#isFresh(uid) || this.#booted(uid)?.version !== version;
  }

  #checkListed(uid: string): void {
    if (this.#booted(uid)) return;
    const uids = this.#state.items(MISSION_LIST).map((mission) => mission.uid);
    throw new VoltigeError(
      "refused",
      `The drone did not boot with the mission ${uid}. One that has just been installed needs a reboot.${didYouMean(uid, uids)}`,
    );
  }

  #loading(mission: string | MissionArchive): Expression | undefined {
    const uid = uidOf(mission);
    this.#checkListed(uid);
    if (this.#isFresh(uid)) {
      throw new VoltigeError("refused", `The drone runs the former ${uid} until it has been rebooted`);
    }
    if (typeof mission !== "string" && this.#needsReboot(mission.info)) {
      const [running, wanted] = [this.#booted(uid)!.version, mission.info.version].map((one) => formatValue(one));
      throw new VoltigeError("refused", `The drone runs ${uid} ${running}, and not ${wanted}. Install it, and reboot`);
    }
    const state = this.stateOf(uid);
    return state === "idle" || state === "active" ? undefined : load(uid);
  }

  #unloading(mission: string | MissionArchive): Expression | undefined {
    const state = this.stateOf(mission);
    return state === "idle" || state === "active" ? unload(uidOf(mission)) : undefined;
  }
}
