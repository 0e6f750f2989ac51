import { compassDeg, degrees, wrapDeg } from "../../../base/angles.js";
import type { Panel, Point, Readings } from "../../protocol.js";
import { byId } from "../dom.js";
import { drawBall } from "./attitude.js";
import { drawHud } from "./hud.js";
import { drawMap } from "./map.js";
import { Surface } from "./surface.js";

/** Readings come five times a second. A needle covers two thirds of its way in this time. */
const EASE_MS = 70;
/** A needle that is this near comes to rest, or its figure could round the other way than the text for good. */
const SETTLED = 0.005;
const ANGLES = ["rollDeg", "pitchDeg", "headingDeg"] as const;
const EASED = [...ANGLES, "altitudeM", "speedMps"] as const;
/** Nearer than this, a bearing is only noise. */
const MIN_HOME_M = 1;

export function wayHome({ position, home }: Readings): { distanceM?: number; bearingDeg?: number } {
  if (!position || !home) return {};
  const [northM, eastM] = [home[0] - position[0], home[1] - position[1]];
  const distanceM = Math.hypot(northM, eastM);
  const bearingDeg = compassDeg(degrees(Math.atan2(eastM, northM)));
  return { distanceM, bearingDeg: distanceM < MIN_HOME_M ? undefined : bearingDeg };
}

/** The drawn instruments. */
export class Dials {
  readonly #ball = new Surface(byId("ball"));
  readonly #map = new Surface(byId("map"));
  readonly #hud = new Surface(byId("hud"));
  #needles: { -readonly [Name in (typeof EASED)[number]]?: number } = {};
  #drawnMs = 0;

  draw({ readings, stale }: Panel, track: readonly Point[], hasPicture: boolean): void {
    this.#ease(readings);
    const needles = this.#needles;
    const { position, home } = readings;
    const hud = { readings: needles, stale, hasPicture, homeBearingDeg: wayHome(readings).bearingDeg };
    const place = { position, home, headingDeg: needles.headingDeg };
    this.#ball.show([needles.rollDeg, needles.pitchDeg], () => drawBall(this.#ball, needles));
    this.#map.show([place, track.length, track.at(-1)], () => drawMap(this.#map, place, track));
    this.#hud.show(hud, () => drawHud(this.#hud, hud));
  }

  #ease(readings: Readings): void {
    const nowMs = performance.now();
    const remaining = Math.exp((this.#drawnMs - nowMs) / EASE_MS);
    this.#drawnMs = nowMs;
    for (const name of EASED) {
      const [shown, wanted] = [this.#needles[name], readings[name]];
      const gap = shown === undefined || wanted === undefined ? 0 : shown - wanted;
      const shortest = ANGLES.some((angle) => angle === name) ? wrapDeg(gap) : gap;
      const left = Math.abs(shortest * remaining) < SETTLED ? 0 : shortest * remaining;
      this.#needles[name] = wanted === undefined ? undefined : wanted + left;
    }
  }
}
