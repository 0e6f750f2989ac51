import { type Clock, scaledClock, type Timer } from "../../base/clock.js";
import type { Endpoint, Network, UdpPort } from "../../vehicles/network.js";
import { FaultInjector } from "../fault-injector.js";
import { type Conditions, FAIR_CONDITIONS, type Faults } from "../faults.js";
import type { SimulatorOptions } from "../options.js";
import { Radio } from "../radio.js";
import { Timeline } from "../timeline.js";

/** These vehicles report more often than the timeline wakes. */
const WAKE_MS = 10;

/** What a simulated Flix or AR.Drone lives in: its time, its faults, and the air between it and its clients. */
export class Arena {
  readonly clocks: { readonly link: Clock; readonly flight: Clock };
  readonly time: Timeline;
  readonly network: Network;
  readonly faults: FaultInjector;
  conditions: Conditions = FAIR_CONDITIONS;
  nextCommand: Faults["nextCommand"];
  /** The model sets these three. */
  onWake = (): void => {};
  onFaults: (faults: Faults) => void = () => {};
  reboot = (): void => {};
  readonly #radio: Radio;
  #timer: Timer | undefined;

  constructor({ speed = 1, seed = 1 }: Pick<SimulatorOptions, "speed" | "seed">, network: Network, clock: Clock) {
    this.clocks = { link: clock, flight: scaledClock(clock, speed) };
    this.time = new Timeline(this.clocks.flight);
    this.network = network;
    this.faults = new FaultInjector(this);
    this.#radio = new Radio(clock, seed, () => this.conditions);
  }

  emit(_: "faults", faults: Faults): void {
    this.onFaults(faults);
  }

  /** A port whose datagrams go through the faults. */
  async bind(at: Endpoint, receive: (datagram: Uint8Array, from: Endpoint) => void): Promise<UdpPort> {
    const port = await this.network.bind(at, (datagram, from) =>
      this.#radio.carry("up", datagram, (arrived) => {
        this.time.catchUp();
        if (this.time.isRunning) receive(arrived, from);
      }),
    );
    return { ...port, send: (datagram, to) => this.#radio.carry("down", datagram, (left) => port.send(left, to)) };
  }

  start(): void {
    this.time.start();
    const wake = () => {
      this.#timer = this.clocks.link.after(WAKE_MS, wake);
      this.time.catchUp();
      this.onWake();
    };
    wake();
  }

  stop(): void {
    this.time.catchUp();
    this.time.stop();
    this.#timer?.cancel();
    this.#radio.close();
  }
}
