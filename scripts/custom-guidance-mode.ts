// A guidance mode of your own, which flies a figure of eight, and then a built-in one, which goes round a mast.
import type { Drone } from "voltige";
import { Guidance, type GuidanceContext, type GuidanceMode } from "voltige/autonomy";
import { land, takeOff } from "voltige/maneuvers";

interface Eight {
  readonly sizeM: number;
  readonly lapS: number;
}

class FigureOfEight implements GuidanceMode<Eight> {
  #eight = { sizeM: 0, lapS: 0 };
  #start = { northM: 0, eastM: 0 };

  configure(eight: Eight) {
    if (!(eight.lapS >= 5 * eight.sizeM)) throw new Error("a lap needs 5 s for each metre of size");
    this.#eight = eight;
  }

  enter({ telemetry }: GuidanceContext) {
    this.#start = telemetry;
  }

  generateDroneReference({ output, telemetry, elapsedS, finish, setError }: GuidanceContext) {
    const { sizeM, lapS } = this.#eight;
    const rate = (2 * Math.PI) / lapS;
    const phase = rate * Math.min(elapsedS, lapS);
    output.northM = this.#start.northM + sizeM * Math.sin(phase);
    output.eastM = this.#start.eastM + (sizeM / 2) * Math.sin(2 * phase);
    output.northMps = sizeM * rate * Math.cos(phase);
    output.eastMps = sizeM * rate * Math.cos(2 * phase);

    const offM = Math.hypot(output.northM - telemetry.northM, output.eastM - telemetry.eastM);
    if (offM > 3) setError(`the drone is ${offM.toFixed(1)} m off the figure`);
    else if (elapsedS >= lapS) finish();
  }
}

export default async function (drone: Drone) {
  const guidance = Guidance.of(drone);
  guidance.addMode("eight", new FigureOfEight());

  await drone(takeOff());
  await guidance.setMode("eight", { sizeM: 3, lapS: 20 });

  guidance.geofence = { radiusM: 30, maxAltitudeM: 10 };
  guidance.grid.fill({ northM: 5, eastM: -0.5, altitudeM: 0 }, { northM: 6, eastM: 0.5, altitudeM: 15 });
  await guidance.setMode("trajectory", { points: [{ northM: 10, eastM: 0, altitudeM: 2 }], speedMps: 2 });
  await drone(land());
}
