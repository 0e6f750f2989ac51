import { decode, encode } from "voltige/messages";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";
import { AllStates } from "voltige/messages/common/Common";
import { AllSettings } from "voltige/messages/common/Settings";
import { memoryDialer } from "../../src/link/memory-dialer.js";
import { Simulation } from "../../src/sim/simulation.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";

/** A simulation in virtual time with a bare controller, which sends what it is told and keeps all that it hears. */
export class Rig {
  clock = new VirtualClock();
  heard = [];
  observed = [];
  downReasons = [];
  sim;
  channel;

  constructor(options = {}) {
    this.sim = new Simulation(options, this.clock);
    this.sim.vehicle.on("observation", (observation) => this.observed.push(observation));
    this.sim.start();
  }

  static async connected(options = {}) {
    const rig = new Rig(options);
    await rig.connect();
    return rig;
  }

  static async hovering(options = {}) {
    const rig = await Rig.connected(options);
    rig.send(TakeOff());
    await rig.until(() => rig.state.flyingState === "hovering");
    await rig.pass(500);
    rig.forget();
    return rig;
  }

  get state() {
    return this.sim.state;
  }

  get deeds() {
    return this.observed.map(({ kind }) => kind).filter((kind) => kind !== "received");
  }

  async connect() {
    const listener = {
      message: (bytes) => this.heard.push({ ...decode(bytes), atMs: this.clock.now() }),
      down: (reason) => this.downReasons.push(reason),
    };
    const options = { clock: this.clock, signal: new AbortController().signal };
    this.channel = await this.clock.until(memoryDialer(this.sim.device).dial(listener, options));
    this.forget();
    this.send(AllStates(), AllSettings());
    await this.until(() => this.heard.some(({ name }) => name.endsWith("AllSettingsChanged")));
  }

  send(...commands) {
    for (const command of commands) {
      this.channel.send(command instanceof Uint8Array ? command : encode(command), { buffer: "ACK" });
    }
  }

  /** Sends, and gives the answer time to come. */
  async ask(...commands) {
    this.send(...commands);
    await this.pass(250);
  }

  /** Sends a command twenty times a second. */
  async repeat(command, durationMs) {
    for (let leftMs = durationMs; leftMs > 0; leftMs -= 50) {
      this.channel.send(encode(command), { buffer: "NON_ACK" });
      await this.pass(50);
    }
  }

  pass(durationMs) {
    return this.clock.advance(durationMs);
  }

  /** Gives how long it took. */
  async until(condition, limitMs = 300_000) {
    const startMs = this.clock.now();
    while (!condition()) {
      if (this.clock.now() - startMs > limitMs) throw new Error(`Still waiting for ${condition}`);
      await this.pass(200);
    }
    return this.clock.now() - startMs;
  }

  /** The arguments of each such event since `forget`. */
  all(event) {
    return this.heard.filter(({ name }) => name === event.name).map(({ args }) => args);
  }

  last(event) {
    return this.all(event).at(-1);
  }

  forget() {
    this.heard = [];
    this.observed = [];
  }
}
