import { radians, rotate } from "../../base/angles.js";
import { FlatMap, type Place, placeOf } from "../../base/places.js";
import type { Args } from "../../expect/vehicle.js";
import type { Dialect } from "../../telemetry/dialect.js";
import type { Reading } from "../../telemetry/reading.js";
import { Telemetry } from "../../telemetry/stream.js";
import type { Alert, Group, Panel, Point, Readings } from "../protocol.js";
import { Alerts } from "./alerts.js";
import { GROUPS, READERS, shownOf } from "./readers.js";

/** A position comes once a second from some drones, and the rest at least five times. */
const STALE_MS: Record<Group, number> = { attitude: 1200, altitude: 1200, speed: 1200, position: 2500, status: 1200 };
const ALL_GROUPS: readonly Group[] = ["attitude", "altitude", "speed", "position", "status"];
/** A Parrot drone's link is given up only long after a pilot has to know. */
const ALARMING_SILENCE_MS = 3000;
/** A velocity says nothing about a longer gap. */
const MAX_STEP_MS = 500;
const CLIMB_WINDOW_MS = 400;

/** Turns the messages of any vehicle, live or from a log, into what the panel shows. */
export class Instruments {
  readings: Readings = {};
  /** How many times as fast as the given times the vehicle lives, as a simulator can. */
  pace = 1;
  readonly #alerts = new Alerts();
  readonly #renewedMs = new Map<Group, number>();
  readonly #dialect: Dialect | undefined;
  #telemetry: Telemetry;
  #tellsHome = false;
  #tellsClimb = false;
  #map: FlatMap | undefined;
  #height: { readonly timeMs: number; readonly altitudeM: number } | undefined;
  #lossReason: string | undefined;

  constructor(dialect?: Dialect) {
    this.#dialect = dialect;
    this.#telemetry = new Telemetry(dialect);
  }

  read(name: string, args: Args, timeMs: number): void {
    const reading = this.#telemetry.read(name, args);
    this.#alerts.read(name, args, reading?.troubles);
    const derived = reading && this.#derive(reading, timeMs);
    const change: Readings = { ...shownOf(reading), ...READERS.get(name)?.(args), ...derived };
    if (reading && this.#dialect) Object.assign(change, this.#makeUpFor(reading, timeMs));
    if (Object.keys(change).length === 0) return;
    this.readings = { ...this.readings, ...change };
    for (const [reading, group] of GROUPS) if (reading in change) this.#renewedMs.set(group, timeMs);
    // A SkyController reports its signal while its drone is silent.
    if (!("signalDbm" in change)) this.#renewedMs.set("status", timeMs);
  }

  /** The last readings stay, and look stale: they tell where to look for the vehicle. */
  lose(reason: string): void {
    this.#lossReason = reason;
    this.#telemetry = new Telemetry(this.#dialect);
    this.#alerts.forget();
  }

  regain(): void {
    this.#lossReason = undefined;
  }

  panel(timeMs: number): Panel {
    const { readings } = this;
    const isLinked = this.#lossReason === undefined;
    const ageMs = (group: Group) => timeMs - (this.#renewedMs.get(group) ?? -Infinity);
    const stale = ALL_GROUPS.filter((group) => !isLinked || ageMs(group) > STALE_MS[group]);
    const silence = this.#silenceAlerts(this.#renewedMs.has("status") ? ageMs("status") : 0);
    return { readings, stale, isLinked, alerts: [...silence, ...this.#alerts.list(readings)] };
  }

  #silenceAlerts(silentMs: number): Alert[] {
    const reason = this.#lossReason;
    if (reason !== undefined)
      return [{ level: "danger", title: "Link lost", detail: `The readings are old: ${reason}.` }];
    if (silentMs <= STALE_MS.status) return [];
    const level = silentMs > ALARMING_SILENCE_MS ? "danger" : "warning";
    return [{ level, title: "No telemetry", detail: `For ${Math.floor(silentMs / 1000)} s.` }];
  }

  #derive(reading: Reading, timeMs: number): Readings | undefined {
    if (reading.takeOffPlace) return { home: this.#pointOf(reading.takeOffPlace) };
    if ("latitude" in reading) {
      const place = placeOf(reading);
      return { position: place && this.#pointOf(place), isReckoned: false };
    }
    return "forwardMps" in reading && !this.#map ? this.#reckon(reading, timeMs) : undefined;
  }

  /** A simple vehicle has no home of its own, and does not tell how fast it climbs. */
  #makeUpFor(reading: Reading, timeMs: number): Readings {
    const { flyingState, altitudeM } = reading;
    this.#tellsHome ||= "takeOffPlace" in reading;
    this.#tellsClimb ||= "upMps" in reading;
    return {
      ...(flyingState === "takingoff" && !this.#tellsHome && { home: this.readings.position }),
      ...(altitudeM !== undefined && !this.#tellsClimb && this.#climb(altitudeM, timeMs)),
    };
  }

  #pointOf(place: Place): Point {
    const { northM, eastM } = (this.#map ??= new FlatMap(place)).offsetOf(place);
    return [northM, eastM];
  }

  #reckon({ forwardMps = 0, rightMps = 0 }: Reading, timeMs: number): Readings {
    const { position: [northM, eastM] = [0, 0], headingDeg = 0 } = this.readings;
    const stepS = (Math.min(MAX_STEP_MS, timeMs - (this.#renewedMs.get("position") ?? timeMs)) / 1000) * this.pace;
    const [northMps, eastMps] = rotate(forwardMps, rightMps, -radians(headingDeg));
    return { position: [northM + northMps * stepS, eastM + eastMps * stepS], isReckoned: true };
  }

  #climb(altitudeM: number, timeMs: number): Readings | undefined {
    const last = this.#height;
    if (last && timeMs - last.timeMs < CLIMB_WINDOW_MS) return undefined;
    this.#height = { timeMs, altitudeM };
    return last && { climbMps: ((altitudeM - last.altitudeM) * 1000) / ((timeMs - last.timeMs) * this.pace) };
  }
}
