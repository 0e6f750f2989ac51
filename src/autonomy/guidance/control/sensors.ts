import { radians } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import type { Place } from "../../../base/places.js";
import type { Vector } from "../../../base/vector.js";
import { flyingStateOf } from "../../../drone/flight-state.js";
import type { Session } from "../../../drone/session.js";
import { VoltigeError } from "../../../base/errors.js";
import type { EventName } from "../../../expect/names.js";
import type { Occurrence } from "../../../expect/vehicle.js";
import { READERS } from "../../../telemetry/readers.js";
import type { Reading } from "../../../telemetry/reading.js";
import { fixOf, takeOffPlaceOf } from "../../../telemetry/state.js";
import { GPS_LOCATION, OLD_POSITION } from "../../../telemetry/stream.js";
import { Geo, Ned } from "../../geo/index.js";
import type { GuidanceTelemetry } from "../mode.js";
import { Echo } from "./echo.js";

export const GRAVITY_MPS2 = 9.81;

/** Some drones report their position only once a second. */
const POSITION_ALLOWANCE_MS = 1000;
const MAX_ROUND_TRIP_S = 2;
const PING_PERIOD_MS = 250;
/** The median of this many counts, since one slow ping says little about the next report. */
const ROUND_TRIPS = 5;
/** So much of an echo's lag is the airframe's, or within its precision. */
const OWN_LAG_MS = 250;
/** No report is carried further forward than this. */
const MAX_RECKONING_S = 2.5;

type StickSetting = Extract<EventName, `ardrone3.SpeedSettingsState.Max${string}` | `${string}.MaxTiltChanged`>;

/** What the drone's settings let full sticks do. */
export interface Limits {
  readonly tiltDeg: number;
  readonly tiltDegPerS: number;
  readonly verticalMps: number;
  readonly turnDegPerS: number;
  /** What a change of speed is planned with. The rest of the tilt is kept for the wind and for corrections. */
  readonly accelerationMps2: number;
}

export interface Sample {
  readonly values: Vector;
  /** When it came, by the drone's clock. */
  readonly atMs: number;
  /** The same by the link's clock, which a fast simulator does not hurry. */
  readonly linkMs: number;
}

export interface Samples {
  /** Latitude and longitude. */
  readonly place: Sample;
  readonly altitude: Sample;
  readonly velocity: Sample;
  /** Roll, pitch and heading, in degrees. */
  readonly attitude: Sample;
}

/** Keeps the latest telemetry with its time of arrival, which the drone's state does not. */
export class Sensors {
  echo = new Echo();
  readonly #session: Session;
  readonly #startMs: readonly [flight: number, link: number];
  #samples: { -readonly [Name in keyof Samples]?: Sample } = {};
  #origin: Geo | undefined;
  #located: { readonly sample: Sample; readonly offset: Ned } | undefined;
  #roundTripsMs: number[] = [];
  #pingedMs = -Infinity;

  constructor(session: Session) {
    this.#session = session;
    const { clock, listeners } = session.engine;
    this.#startMs = [clock.now(), session.linkClock.now()];
    const keep = (event: EventName, name: keyof Samples, pick: (reading: Reading) => Partial<Vector>) =>
      listeners.add(event, ({ args }: Occurrence) => {
        const [first, second, third] = pick(READERS.get(event)?.(args) ?? {});
        if (first === undefined || second === undefined || third === undefined) return;
        const values = [first, second, third] as const;
        this.#samples[name] = { values, atMs: clock.now(), linkMs: session.linkClock.now() };
        if (name === "velocity") this.#timeLink();
        if (name === "attitude") this.echo.hear([values[0], values[1]], clock.now());
      });
    for (const event of [OLD_POSITION, GPS_LOCATION] as const)
      keep(event, "place", (it) => [it.latitude, it.longitude, 0]);
    keep("ardrone3.PilotingState.AltitudeChanged", "altitude", (it) => [0, 0, it.altitudeM]);
    keep("ardrone3.PilotingState.SpeedChanged", "velocity", (it) => [it.northMps, it.eastMps, it.upMps]);
    keep("ardrone3.PilotingState.AttitudeChanged", "attitude", (it) => [it.rollDeg, it.pitchDeg, it.headingDeg]);
    listeners.add("disconnected", () => (this.#samples = {}));
  }

  /** Settled at first use, so that offsets that were worked out earlier stay true. */
  readonly origin = (): Geo => {
    if (this.#origin) return this.#origin;
    const { state } = this.#session.engine;
    const here = fixOf(state);
    if (!here) throw new VoltigeError("unmet", "Guidance has no origin yet, since the drone has no GPS fix");
    const { latitude, longitude }: Place = (flyingStateOf(state) !== "landed" && takeOffPlaceOf(state)) || here;
    return (this.#origin = new Geo({ latitude, longitude }));
  };

  /** Nothing until each kind has come. */
  get samples(): Samples | undefined {
    const { place, altitude, velocity, attitude } = this.#samples;
    return place && altitude && velocity && attitude && { place, altitude, velocity, attitude };
  }

  /** In the drone's time. */
  get roundTripS(): number {
    return clamp((this.linkRoundTripMs * this.#speed) / 1000, 0, MAX_ROUND_TRIP_S);
  }

  /** The same by the link's clock. */
  get linkRoundTripMs(): number {
    const pingMs = this.#roundTripsMs.toSorted((one, other) => one - other)[this.#roundTripsMs.length >> 1] ?? 0;
    return Math.max(pingMs, (this.echo.lagMs - OWN_LAG_MS) / this.#speed);
  }

  /** An echo is renewed only by steering, so one that has put a stop to that must not stand for ever. */
  forgetEcho(): void {
    this.echo = new Echo();
  }

  /** How many times as fast as the link's clock the drone's runs. */
  get #speed(): number {
    const flightMs = this.#session.engine.clock.now() - this.#startMs[0];
    const linkMs = this.#session.linkClock.now() - this.#startMs[1];
    return linkMs > 10 && flightMs > 0 ? flightMs / linkMs : 1;
  }

  /** A link that carries sticks has no other cause to time itself. */
  ping(): void {
    const nowMs = this.#session.linkClock.now();
    if (nowMs < this.#pingedMs + PING_PERIOD_MS) return;
    this.#pingedMs = nowMs;
    this.#session.channel.ping?.();
  }

  get limits(): Limits {
    const read = (event: StickSetting, fallback?: number) => {
      const current = this.#session.engine.state.latest(event)?.current ?? fallback;
      if (typeof current === "number" && current > 0 && Number.isFinite(current)) return current;
      throw new VoltigeError("unmet", `the drone has not told what full sticks do (${event.replace("ardrone3.", "")})`);
    };
    const tiltDeg = Math.min(60, read("ardrone3.PilotingSettingsState.MaxTiltChanged"));
    return {
      tiltDeg,
      tiltDegPerS: read("ardrone3.SpeedSettingsState.MaxPitchRollRotationSpeedChanged", 80),
      verticalMps: read("ardrone3.SpeedSettingsState.MaxVerticalSpeedChanged"),
      turnDegPerS: read("ardrone3.SpeedSettingsState.MaxRotationSpeedChanged"),
      accelerationMps2: Math.min(1.2, 0.35 * GRAVITY_MPS2 * Math.tan(radians(tiltDeg))),
    };
  }

  /** How long the quietest kind of report has been missing. */
  silenceMs(clock: "atMs" | "linkMs"): number {
    const { samples } = this;
    if (!samples) return Infinity;
    const { place, altitude, velocity, attitude } = samples;
    const nowMs = (clock === "atMs" ? this.#session.engine.clock : this.#session.linkClock).now();
    return nowMs - Math.min(place[clock] + POSITION_ALLOWANCE_MS, altitude[clock], velocity[clock], attitude[clock]);
  }

  /** Where the drone last said that it was. */
  pointOf({ place, altitude }: Samples): Vector {
    if (this.#located?.sample !== place) {
      const [latitude, longitude] = place.values;
      this.#located = { sample: place, offset: new Geo({ latitude, longitude }).toNed(this.origin()) };
    }
    return [this.#located.offset.northM, this.#located.offset.eastM, altitude.values[2]];
  }

  telemetryOf(samples: Samples): GuidanceTelemetry {
    const nowMs = this.#session.engine.clock.now();
    const sinceS = ({ atMs }: Sample) => Math.min(MAX_RECKONING_S, (nowMs - atMs) / 1000 + this.roundTripS / 2);
    const [northMps, eastMps, upMps] = samples.velocity.values;
    const [rollDeg, pitchDeg, headingDeg] = samples.attitude.values;
    const point = this.pointOf(samples);
    const northM = point[0] + northMps * sinceS(samples.place);
    const eastM = point[1] + eastMps * sinceS(samples.place);
    const { latitude, longitude } = new Ned({ northM, eastM }).toGeo(this.origin());
    return {
      ...{ latitude, longitude, northM, eastM, altitudeM: point[2] + upMps * sinceS(samples.altitude) },
      ...{ northMps, eastMps, upMps, headingDeg, rollDeg, pitchDeg },
      ageS: (nowMs - Math.min(...Object.values(samples).map(({ atMs }: Sample) => atMs))) / 1000,
    };
  }

  #timeLink(): void {
    const latestMs = this.#session.channel.stats.roundTripMs;
    if (latestMs !== undefined) this.#roundTripsMs = [...this.#roundTripsMs.slice(1 - ROUND_TRIPS), latestMs];
  }
}

export const pointIn = ({ northM, eastM, altitudeM }: GuidanceTelemetry): Vector => [northM, eastM, altitudeM];
export const velocityIn = ({ northMps, eastMps, upMps }: GuidanceTelemetry): Vector => [northMps, eastMps, upMps];
