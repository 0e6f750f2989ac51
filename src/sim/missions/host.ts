import type { MissionInfo } from "../../../codegen/mission/manifest.js";
import * as mission from "../../../generated/mission.js";
import type { Timer } from "../../base/clock.js";
import type { CommandName } from "../../expect/names.js";
import type { Vehicle } from "../vehicle.js";
import type { Installed, Shelf } from "./shelf.js";

const LOAD_MS = 500;
const BUILT_IN = "default";

interface Booted {
  readonly info: MissionInfo;
  state: mission.stateArgs["state"];
  reason: mission.stateArgs["unavailability_reason"];
  recipientId: number;
  loading?: Timer;
}

type Letter = Omit<mission.custom_cmdArgs, "recipient_id">;

/** The missions that the drone has booted with: their states and their mail. It runs none of their code. */
export class MissionHost {
  /** Each hears every command that reaches a loaded mission. */
  readonly readers: ((uid: string, letter: Letter) => void)[] = [];
  readonly vehicle: Vehicle;
  readonly #shelf: Shelf;
  readonly #booted = new Map<string, Booted>();
  #carriesMail = false;

  constructor(vehicle: Vehicle, shelf: Shelf) {
    this.vehicle = vehicle;
    this.#shelf = shelf;
    this.#boot();
    vehicle.on("reboot", () => this.#boot());
    vehicle.on("connected", () => this.#greet());
    // These events are not in the dump of states, which cannot forget a mission.
    vehicle.on("observation", ({ kind, command }) => {
      if (kind === "received" && command.name === ("common.Common.AllStates" satisfies CommandName))
        this.#announceAll();
    });

    const on = (message: typeof mission.load, run: (booted: Booted) => void, refuse = this.#report.bind(this)) => {
      const forUid = (react: typeof run) => (args: { uid: string }) => {
        const booted = this.#booted.get(args.uid);
        if (booted) react(booted);
      };
      vehicle.handle(message, { run: forUid(run), refuse: forUid(refuse) });
    };
    const failLoad = (booted: Booted) =>
      booted.state === "unloaded" ? this.#enter(booted, "unloaded", "load_failed") : this.#report(booted);
    on(mission.load, (booted) => this.#load(booted), failLoad);
    on(mission.activate, (booted) => (booted.state === "idle" ? this.#activate(booted) : this.#report(booted)));
    on(mission.unload, (booted) => this.#unload(booted));
    vehicle.answer(mission.custom_msg_enable, () => (this.#carriesMail = true));
    vehicle.answer(mission.custom_msg_disable, () => (this.#carriesMail = false));
    vehicle.handle(mission.custom_cmd, {
      run: ({ recipient_id, ...letter }) => {
        const booted = [...this.#booted.values()].find(({ recipientId }) => recipientId === recipient_id);
        if (this.#hasMail(booted)) for (const read of this.readers) read(booted.info.uid, letter);
      },
    });
  }

  /** Sends an event of a mission, if that is loaded and a controller has asked for such events. */
  post(uid: string, letter: Letter): void {
    const booted = this.#booted.get(uid);
    if (this.#hasMail(booted)) this.vehicle.send(mission.custom_evt, { recipient_id: booted.recipientId, ...letter });
  }

  /** As if it had been there when the drone booted. */
  preinstall(installed: Installed): void {
    const { info } = installed;
    const recipientId = Math.max(...[...this.#booted.values()].map((other) => other.recipientId)) + 1;
    const former = this.#booted.get(info.uid);
    former?.loading?.cancel();
    if (former?.state === "active") this.#activate(this.#booted.get(BUILT_IN)!);
    this.#shelf.missions.set(info.uid, installed);
    this.#booted.set(info.uid, { info, state: "unloaded", reason: "none", recipientId });
    this.#announceAll();
  }

  #hasMail(booted: Booted | undefined): booted is Booted {
    return this.#carriesMail && (booted?.state === "idle" || booted?.state === "active");
  }

  #boot(): void {
    const { id: modelId, firmware } = this.vehicle.product;
    const builtIn = { uid: BUILT_IN, name: "Default", description: "", version: firmware, modelId };
    const installed = [...this.#shelf.missions.values()].map(({ info }) => info);
    for (const { loading } of this.#booted.values()) loading?.cancel();
    this.#booted.clear();
    for (const info of [{ ...builtIn, minFirmware: firmware, maxFirmware: firmware }, ...installed]) {
      const isActive = info.uid === (this.#shelf.defaultUid ?? BUILT_IN);
      const state = isActive ? "active" : info.uid === BUILT_IN ? "idle" : "unloaded";
      this.#booted.set(info.uid, { info, state, reason: "none", recipientId: 0 });
    }
  }

  /** Addresses change with every connection, so that a client that keeps one is found out. */
  #greet(): void {
    let recipientId = Math.floor(this.vehicle.random("mission address")() * 60_000);
    for (const booted of this.#booted.values()) booted.recipientId = ++recipientId;
    this.#carriesMail = false;
  }

  #announceAll(): void {
    const all = [...this.#booted.values()];
    for (const [index, { info, recipientId }] of all.entries()) {
      this.vehicle.send(mission.capabilities, {
        ...{ uid: info.uid, name: info.name, desc: info.description, version: info.version },
        ...{
          target_model_id: info.modelId,
          target_min_version: info.minFirmware,
          target_max_version: info.maxFirmware,
        },
        recipient_id: recipientId,
        list_flags: [
          ...(index === 0 ? ["First" as const] : []),
          ...(index === all.length - 1 ? ["Last" as const] : []),
        ],
      });
    }
    for (const booted of all) this.#report(booted);
  }

  #load(booted: Booted): void {
    if (booted.state !== "unloaded") return this.#report(booted);
    booted.loading ??= this.vehicle.time.after(LOAD_MS, () => this.#enter(booted, "idle"));
  }

  #activate(booted: Booted): void {
    for (const other of this.#booted.values()) if (other.state === "active") this.#enter(other, "idle");
    this.#enter(booted, "active");
  }

  #unload(booted: Booted): void {
    if (booted.info.uid === BUILT_IN) return this.#report(booted);
    if (booted.state === "active") this.#activate(this.#booted.get(BUILT_IN)!);
    this.#enter(booted, "unloaded");
  }

  #enter(booted: Booted, state: Booted["state"], reason: Booted["reason"] = "none"): void {
    booted.loading?.cancel();
    Object.assign(booted, { state, reason, loading: undefined });
    this.#report(booted);
  }

  #report({ info: { uid }, state, reason }: Booted): void {
    this.vehicle.send(mission.state, { uid, state, unavailability_reason: reason });
  }
}
