import { FlyingStateChanged, type FlyingStateChangedArgs } from "../../../generated/ardrone3/PilotingState.js";
import { Drone } from "../../drone/drone.js";
import { positionOf } from "../../maneuvers/position.js";
import { readingOf } from "../../telemetry/state.js";
import { Geo } from "../geo/index.js";

/** What the drone last said of its flight. Whatever it has not reported is `undefined`, as all is without a link. */
export interface StateTelemetry {
  readonly flyingState: FlyingStateChangedArgs["state"] | undefined;
  /** Only this needs a GPS fix. */
  readonly position: Geo | undefined;
  /** Above the take-off point. */
  readonly altitudeM: number | undefined;
  readonly velocity: { readonly northMps: number; readonly eastMps: number; readonly upMps: number } | undefined;
  /** Positive is right side down, nose up, and clockwise from north, from -180 to 180. */
  readonly attitude: { readonly rollDeg: number; readonly pitchDeg: number; readonly headingDeg: number } | undefined;
}

/** Each member is read when it is asked for, so one that a hook has destructured is as fresh after an `await`. */
export function liveTelemetryOf(drone: Drone): StateTelemetry {
  const session = Drone.sessionOf(drone);
  const read = () => (session.isConnected ? readingOf(session.engine.state) : {});
  return {
    get flyingState() {
      return drone.getState(FlyingStateChanged)?.state;
    },
    get position() {
      const position = positionOf(drone);
      return position && new Geo(position);
    },
    get altitudeM() {
      return read().altitudeM;
    },
    get velocity() {
      const { northMps, eastMps, upMps } = read();
      return northMps === undefined || eastMps === undefined || upMps === undefined
        ? undefined
        : { northMps, eastMps, upMps };
    },
    get attitude() {
      const { rollDeg, pitchDeg, headingDeg } = read();
      return rollDeg === undefined || pitchDeg === undefined || headingDeg === undefined
        ? undefined
        : { rollDeg, pitchDeg, headingDeg };
    },
  };
}
