import { radians } from "../../base/angles.js";
import type { Conditions } from "../faults.js";

/** Where a vehicle is, over flat ground, and how the wind and its own lean move it. */
export class Body {
  northM = 0;
  eastM = 0;
  altitudeM = 0;
  northMps = 0;
  eastMps = 0;
  upMps = 0;
  /** It has hit the ground at more than 6 m/s. */
  hasCrashed = false;

  /** The acceleration is that of the motors and of gravity. */
  step(stepS: number, [north, east, up]: readonly [number, number, number], { wind }: Conditions, dragPerS: number) {
    const towardsRad = radians((wind.fromDeg ?? 270) + 180);
    this.northMps += (north + dragPerS * (wind.speedMps * Math.cos(towardsRad) - this.northMps)) * stepS;
    this.eastMps += (east + dragPerS * (wind.speedMps * Math.sin(towardsRad) - this.eastMps)) * stepS;
    this.upMps += (up - dragPerS * this.upMps) * stepS;
    this.altitudeM += this.upMps * stepS;
    if (this.altitudeM <= 0) {
      this.hasCrashed ||= this.upMps < -6;
      this.altitudeM = this.upMps = this.northMps = this.eastMps = 0;
    }
    this.northM += this.northMps * stepS;
    this.eastM += this.eastMps * stepS;
  }
}
