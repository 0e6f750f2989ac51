import type { StickPosition } from "../../../craft/sticks.js";

const STRIDE_MS = 100;
const MAX_LAG_MS = 2600;
const MAX_GAP_MS = 700;
/** The weight of what was heard before, at each report. */
const FADING = 0.93;
/** In square degrees. A misfit below this is noise, as when the sticks hardly move. */
const MIN_MISFIT = 12;
/** Another lag is believed once it leaves only this share of the misfit. */
const CONVINCING_SHARE = 0.5;

type Tilt = readonly [rollDeg: number, pitchDeg: number];

/**
 * Finds how long the sticks take to show in the attitude that the drone reports. Unlike a ping, that covers the whole
 * way, with a SkyController's radio or a bridge.
 */
export class Echo {
  /** 0 until the sticks have moved enough to tell. */
  lagMs = 0;
  readonly #orders: { readonly atMs: number; readonly tilt: Tilt | undefined }[] = [];
  readonly #misfits = new Array<number>(MAX_LAG_MS / STRIDE_MS + 1).fill(0);
  /** The misfit of a lag that explains nothing. */
  #movement = 0;
  #heard: { readonly atMs: number; readonly tilt: Tilt } | undefined;

  order({ roll, pitch }: StickPosition, maxTiltDeg: number, atMs: number): void {
    // With no tilt ordered, the drone leans as it sees fit.
    const tilt = roll || pitch ? ([(roll * maxTiltDeg) / 100, (-pitch * maxTiltDeg) / 100] as const) : undefined;
    this.#orders.push({ atMs, tilt });
    while (this.#orders[0]!.atMs < atMs - MAX_LAG_MS - MAX_GAP_MS) this.#orders.shift();
  }

  /** It compares changes, which a drone that tilts more or less than it says still makes at the same time. */
  hear(tilt: Tilt, atMs: number): void {
    const before = this.#heard;
    this.#heard = { atMs, tilt };
    if (!before || atMs - before.atMs > MAX_GAP_MS || atMs - (this.#orders.at(-1)?.atMs ?? -Infinity) > MAX_LAG_MS)
      return;
    const misfitOf = (from: Tilt, to: Tilt) =>
      (tilt[0] - before.tilt[0] - to[0] + from[0]) ** 2 + (tilt[1] - before.tilt[1] - to[1] + from[1]) ** 2;
    const [misfits, movement] = [this.#misfits, misfitOf(tilt, tilt)];
    this.#movement = FADING * this.#movement + movement;
    for (const [index, misfit] of misfits.entries()) {
      const [from, to] = [before.atMs, atMs].map((heardMs) => this.#orderedAt(heardMs - index * STRIDE_MS));
      misfits[index] = FADING * misfit + (from && to ? misfitOf(from, to) : movement);
    }
    const [least, present] = [Math.min(...misfits), misfits[this.lagMs / STRIDE_MS]!];
    const isConvincing = present > MIN_MISFIT && least < CONVINCING_SHARE * Math.min(present, this.#movement);
    if (isConvincing) this.lagMs = misfits.indexOf(least) * STRIDE_MS;
  }

  #orderedAt(timeMs: number): Tilt | undefined {
    const order = this.#orders.findLast(({ atMs }) => atMs <= timeMs);
    return order && timeMs <= order.atMs + STRIDE_MS ? order.tilt : undefined;
  }
}
