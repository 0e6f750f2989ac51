import type { ArDroneConnection } from "./connection.js";
import { ClearEmergency, Emergency, FlatTrim, Land, TakeOff } from "./messages.js";
import type { Deflection, Offer, Order } from "../helm-terms.js";
import { type Deed, type Helm, SpringSticks } from "../helm.js";

/** A little under the 15 that it sends, so that a packet on the edge of a second is no loss. */
const PACKETS_PER_S = 13;

export class ArDroneHelm implements Helm {
  readonly #connection: ArDroneConnection;
  readonly #sticks: SpringSticks;
  #counted: { readonly packets: number; readonly timeMs: number } | undefined;

  constructor(connection: ArDroneConnection) {
    this.#connection = connection;
    this.#sticks = new SpringSticks(
      (position, durationMs) => {
        connection.takeSticks();
        connection.sticks.set(position, durationMs);
      },
      () => connection.letGo(),
    );
  }

  get outage(): string | undefined {
    return this.#connection.isConnected ? undefined : "the drone does not answer";
  }

  identity() {
    const { model, address } = this.#connection.info;
    return { name: model, description: address };
  }

  offer(): Offer {
    return { isOnGround: this.#connection.reference.isOnGround };
  }

  link() {
    const { link, linkClock } = this.#connection;
    const [last, now] = [this.#counted, { packets: link.stats.packetsReceived, timeMs: linkClock.now() }];
    this.#counted = now;
    if (!last) return {};
    const perS = ((now.packets - last.packets) * 1000) / (now.timeMs - last.timeMs);
    return { linkPercent: Math.min(100, (100 * perS) / PACKETS_PER_S) };
  }

  steer(deflection: Deflection, durationMs: number): void {
    this.#sticks.steer(deflection, durationMs);
  }

  release(): void {
    this.#sticks.release();
  }

  hover(): string {
    this.release();
    return "Sticks centred.";
  }

  deedFor(order: Order): Deed | undefined {
    if (order === "take-off")
      return { expression: ClearEmergency().then(FlatTrim()).then(TakeOff()), done: "In the air." };
    if (order === "land") return { expression: Land(), done: "On the ground." };
    return order === "emergency" ? { expression: Emergency(), done: "The motors are cut." } : undefined;
  }
}
