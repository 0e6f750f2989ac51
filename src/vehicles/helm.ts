import type { Expression } from "../expect/expression.js";
import type { StickPosition } from "../craft/sticks.js";
import type { Alert, Deflection, Offer, Order } from "./helm-terms.js";

/** An order as the vehicle carries it out, and the words for its success. */
export interface Deed {
  readonly expression: Expression;
  readonly done: string;
}

/** A person's way to fly one kind of vehicle. It works while a script is locked out. */
export interface Helm {
  /** Why the vehicle cannot be reached, if it cannot. */
  readonly outage: string | undefined;
  identity(): { readonly name: string; readonly description: string };
  offer(): Offer;
  alerts?(): Alert[];
  /** Asked about once a second. */
  link(): { readonly linkPercent?: number; readonly roundTripMs?: number };
  /** Holds the sticks for `durationMs` of the vehicle's time. It is called 20 times a second, also with neutral ones. */
  steer(deflection: Deflection, durationMs: number): void;
  /** Nobody is at the sticks. */
  release(): void;
  /** The tab has gone, and may not come back. */
  leave?(): Deed | undefined;
  /** Stops whatever moves the vehicle by itself. Returns the words for it. */
  hover(): string;
  /** Nothing, where the vehicle has no such thing. */
  deedFor(order: Order): Deed | undefined;
}

export const movesVehicle = ({ roll, pitch, yaw, gaz }: Deflection): boolean => [roll, pitch, yaw, gaz].some(Boolean);

/** For vehicles that hover by themselves: nothing is sent while nobody steers, and a release leaves at once. */
export class SpringSticks {
  readonly #set: (position: StickPosition, durationMs: number) => void;
  readonly #centre: () => void;
  #areDeflected = false;

  constructor(set: (position: StickPosition, durationMs: number) => void, centre: () => void) {
    this.#set = set;
    this.#centre = centre;
  }

  steer(deflection: Deflection, durationMs: number): void {
    if (!movesVehicle(deflection)) return this.release();
    const percent = (axis: keyof StickPosition) => Math.round(100 * deflection[axis]);
    this.#areDeflected = true;
    this.#set({ roll: percent("roll"), pitch: percent("pitch"), yaw: percent("yaw"), gaz: percent("gaz") }, durationMs);
  }

  release(): void {
    if (this.#areDeflected) this.#centre();
    this.#areDeflected = false;
  }
}
