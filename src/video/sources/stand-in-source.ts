// A drone in memory has no camera and no socket. A script that uses video is still worth rehearsing.
import { quaternionOf, radians } from "../../base/angles.js";
import { placeOf } from "../../base/places.js";
import { Drone } from "../../drone/drone.js";
import type { Clock, Timer } from "../../base/clock.js";
import type { StateView } from "../../expect/names.js";
import { readingOf } from "../../telemetry/state.js";
import { greyFrame, isGreyMark } from "../h264/grey.js";
import { readSps } from "../h264/parameter-sets.js";
import type { FrameMetadata } from "../metadata/types.js";
import { FLYING_STATES, present } from "../metadata/values.js";
import type { MediaTime } from "../rtp/media-time.js";
import { TICKS_PER_MS } from "../rtp/reporter.js";
import type { FrameSink, VideoSource } from "../source.js";

const PERIOD_MS = 100;
/** Constrained Baseline, 320 by 180. */
const SPS = "6742c00dda05067e74";

function metadataOf(state: StateView, timeMs: number): FrameMetadata {
  const reading = readingOf(state);
  const { rollDeg = 0, pitchDeg = 0, headingDeg = 0 } = reading;
  return present({
    form: "v3",
    timestampUs: Math.round(timeMs * 1000),
    position: placeOf(reading),
    groundDistanceM: reading.altitudeM,
    attitude: quaternionOf({ roll: radians(rollDeg), pitch: radians(pitchDeg), yaw: radians(headingDeg) }),
    batteryPercent: reading.batteryPercent,
    flyingState: FLYING_STATES.find((known) => known === reading.flyingState),
    camera: {},
    links: [],
  });
}

/** Grey frames on the drone's clock, with metadata from its telemetry. */
export class StandInSource implements VideoSource {
  readonly name = "the simulator";
  readonly isStandIn = true;
  readonly clock: Clock;
  readonly #state: StateView;
  readonly #time: MediaTime;
  #timer: Timer | undefined;

  constructor(drone: Drone, time: MediaTime) {
    const { linkClock, engine } = Drone.sessionOf(drone);
    this.clock = linkClock;
    this.#state = engine.state;
    this.#time = time;
  }

  start(sink: FrameSink): Promise<void> {
    const data = greyFrame(readSps(Buffer.from(SPS, "hex")), []).filter((unit) => !isGreyMark(unit));
    const send = () => {
      this.#timer = this.clock.after(PERIOD_MS, send);
      const timeMs = this.#time.timeMsOf(Math.round(this.clock.now() * TICKS_PER_MS));
      sink.frame({ data, timeMs, metadata: metadataOf(this.#state, this.clock.now()) });
    };
    send();
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve(this.#timer?.cancel());
  }
}
