import { radians } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { capped, level, minus, plus, scaled, turned, type Vector, ZERO } from "../../../base/vector.js";
import { GRAVITY_MPS2, type Sample, type Samples, type Sensors } from "./sensors.js";

/** A round figure for how long a small multicopter takes to follow its sticks. */
const RESPONSE_S = 0.15;
/** As round a figure, for how much more drag each m/s brings. It only gives the learning a head start. */
const DRAG_PER_S = 0.2;
const LEARNING_S = 0.8;
const MEMORY_MS = 6000;

/** What the sticks asked for, from `atMs` until the next order. */
export interface Order {
  readonly atMs: number;
  /** The acceleration that the tilt gives. It is missing where the drone was left to hold its own position. */
  readonly thrust: Vector | undefined;
  readonly upMps: number;
  readonly turnDegPerS: number;
}

/** How things will stand when an order that leaves now begins to tell. */
export interface Forecast {
  readonly point: Vector;
  readonly velocity: Vector;
  readonly headingDeg: number;
  /** How far ahead that is. */
  readonly leadS: number;
  /** From an order to the report of its effect. The gains follow from it. */
  readonly loopS: number;
}

function thrustShownBy({ values: [rollDeg, pitchDeg, headingDeg] }: Sample): Vector {
  const tilt = (angleDeg: number) => GRAVITY_MPS2 * Math.tan(radians(clamp(angleDeg, -60, 60)));
  return turned([tilt(-pitchDeg), tilt(rollDeg), 0], headingDeg);
}

/**
 * Makes up for slow and late telemetry, by adding to each report the orders that it cannot show yet. What the orders
 * fail to explain is learnt as a disturbance, so it needs no figures for the wind or the airframe.
 */
export class Predictor {
  /** The acceleration that the drone would have with no tilt. */
  disturbance: Vector;
  readonly #sensors: Sensors;
  readonly #orders: Order[] = [];
  #learntFrom: Sample;

  constructor(sensors: Sensors, { attitude, velocity }: Samples) {
    this.#sensors = sensors;
    // A hovering drone leans into the wind by just enough to cancel it.
    this.disturbance = capped(scaled(thrustShownBy(attitude), -1), 2);
    this.#learntFrom = velocity;
  }

  get latestThrust(): Vector {
    return this.#orders.at(-1)?.thrust ?? scaled(this.disturbance, -1);
  }

  note(order: Order): void {
    if (this.#orders.at(-1)?.atMs === order.atMs) this.#orders.pop();
    this.#orders.push(order);
    while (this.#orders[0]!.atMs < order.atMs - MEMORY_MS) this.#orders.shift();
  }

  forecast(samples: Samples, nowMs: number): Forecast {
    const { roundTripS } = this.#sensors;
    const loopS = roundTripS + RESPONSE_S;
    const { place, altitude, velocity, attitude } = samples;
    if (velocity !== this.#learntFrom) this.#learn(samples, loopS);

    const unseenMs = ({ atMs }: Sample) => atMs - loopS * 1000;
    const gained = this.#sum(unseenMs(velocity), nowMs, ({ thrust }) =>
      thrust ? plus(thrust, this.disturbance) : ZERO,
    );
    const rates = (order: Order): Vector => [order.turnDegPerS, 0, order.upMps];
    const mean = level(plus(velocity.values, gained, 0.5));
    const [northM, eastM, altitudeM] = plus(this.#sensors.pointOf(samples), mean, (nowMs - unseenMs(place)) / 1000);
    return {
      point: [northM, eastM, altitudeM + this.#sum(unseenMs(altitude), nowMs, rates)[2]],
      velocity: plus(velocity.values, gained),
      headingDeg: attitude.values[2] + this.#sum(unseenMs(attitude), nowMs, rates)[0],
      leadS: loopS - roundTripS / 2,
      loopS,
    };
  }

  #learn({ velocity, attitude }: Samples, loopS: number): void {
    const before = this.#learntFrom;
    this.#learntFrom = velocity;
    const spanS = (velocity.atMs - before.atMs) / 1000;
    const shown = thrustShownBy(attitude);
    const [fromMs, toMs] = [before.atMs - loopS * 1000, velocity.atMs - loopS * 1000];
    const unorderedS = clamp(((this.#orders[0]?.atMs ?? toMs) - fromMs) / 1000, 0, spanS);
    const pushed = plus(
      this.#sum(fromMs, toMs, ({ thrust }) => thrust ?? shown),
      shown,
      unorderedS,
    );
    const change = level(minus(velocity.values, before.values));
    const expected = plus(this.disturbance, change, -DRAG_PER_S);
    const surprise = minus(change, plus(pushed, expected, spanS));
    this.disturbance = capped(plus(expected, surprise, 1 / (LEARNING_S + loopS + spanS)), GRAVITY_MPS2);
  }

  /** The integral, over seconds, of something about the orders. */
  #sum(fromMs: number, toMs: number, read: (order: Order) => Vector): Vector {
    let sum = ZERO;
    for (let index = this.#orders.length - 1, endMs = toMs; index >= 0 && endMs > fromMs; index--) {
      const order = this.#orders[index]!;
      if (order.atMs < endMs) sum = plus(sum, read(order), (endMs - Math.max(order.atMs, fromMs)) / 1000);
      endMs = Math.min(endMs, order.atMs);
    }
    return sum;
  }
}
