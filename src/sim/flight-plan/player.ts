import { degrees, radians, wrapRad } from "../../base/angles.js";
import type { Timer } from "../../base/clock.js";
import { clamp } from "../../base/numbers.js";
import type { Task } from "../flight/flight.js";
import { groundDistanceM, headingTowards, length, type Point } from "../flight/geometry.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { ReceivedCommand } from "../observation.js";
import type { FlyingState } from "../state.js";
import type { Vehicle } from "../vehicle.js";
import { Captures } from "./captures.js";
import { COMMAND, type PlanLine } from "./file.js";
import { destinationOf, placeOf } from "./route.js";

const TICK_MS = 100;
const CRUISE_MPS = 5;
const MAX_SPEED_MPS = 15;
const DEFAULT_RADIUS_M = 5;
const GIMBAL_MS = 2000;
const MAX_SHORTFALL_M = 0.5;
const VIEW = { continuous: 1, roi: 2 };

export interface PlayerReports {
  changed(state: "playing" | "paused" | "stopped"): void;
  executed(index: number): void;
  skipped(index: number): void;
}

/** Work that spans several ticks. It yields to wait for the next. */
type Work = Generator<void, void>;

const distanceM = (a: Point, b: Point) => length(groundDistanceM(a, b), a.altitudeM - b.altitudeM);

/** Flies one plan, from its start to its stop. It knows no message, and has a timer only while it plays. */
export class Player implements Task {
  state: "playing" | "paused" | "stopped" = "paused";
  readonly #vehicle: Vehicle;
  readonly #parts: MulticopterParts;
  readonly #lines: readonly PlanLine[];
  readonly #isStandard: boolean;
  readonly #reports: PlayerReports;
  readonly #captures: Captures;
  #index: number;
  #command!: ReceivedCommand;
  #work: Work | undefined;
  #timer: Timer | undefined;
  #target: Point | undefined;
  #headingRad = 0;
  #yawDegps = Infinity;
  #speedMps = CRUISE_MPS;
  #roi: Point | undefined;
  #facesAhead = false;
  #tiltDeg: number | undefined;
  #isAtRest = false;
  #isLanding = false;

  constructor(
    vehicle: Vehicle,
    parts: MulticopterParts,
    plan: { lines: readonly PlanLine[]; isStandard: boolean; firstIndex: number },
    reports: PlayerReports,
  ) {
    this.#vehicle = vehicle;
    this.#parts = parts;
    this.#lines = plan.lines;
    this.#isStandard = plan.isStandard;
    this.#index = plan.firstIndex;
    this.#reports = reports;
    this.#captures = new Captures(parts.camera);
  }

  /** Starts, or resumes by beginning the unfinished item again. */
  play(command: ReceivedCommand): void {
    this.#command = command;
    if (this.#parts.flight.isUnderWay) this.#takeControls();
    this.#work = this.#flyAll();
    this.#reports.changed((this.state = "playing"));
    this.#timer = this.#vehicle.time.after(TICK_MS, () => this.#tick());
  }

  halt(state: "paused" | "stopped"): void {
    const { flight, gimbal } = this.#parts;
    if (this.state === "stopped" || this.state === state) return;
    if (this.state === "playing" && (this.#roi || this.#tiltDeg !== undefined)) gimbal.lock(undefined);
    if (state === "stopped") this.#captures.stopPhotos();
    if (flight.task === this) flight.release();
    this.#timer?.cancel();
    this.#isLanding = false;
    this.#reports.changed((this.state = state));
  }

  noteFlyingState(state: FlyingState): void {
    if (this.state !== "playing") return;
    const isComingDown = state === "landing" && !this.#isLanding;
    if (isComingDown || state === "emergency" || state === "emergency_landing") this.halt("stopped");
    else if (this.#isLanding && state === "flying") this.halt("paused");
  }

  step(): void {
    const { autopilot, body } = this.#parts.flight;
    const { maxVerticalMps, maxYawDegps } = autopilot.limits;
    if (this.#roi) this.#headingRad = headingTowards(body, this.#roi);
    const speeds = {
      horizontalMps: this.#speedMps,
      verticalMps: maxVerticalMps,
      yawRadps: radians(Math.min(this.#yawDegps, maxYawDegps)),
    };
    if (autopilot.steer(autopilot.permitted(this.#target!), this.#headingRad, speeds)) this.#isAtRest = true;
  }

  interrupt(): void {
    this.halt(this.#parts.flight.isUnderWay ? "paused" : "stopped");
  }

  #tick(): void {
    const { flight } = this.#parts;
    this.#timer = this.#vehicle.time.after(TICK_MS, () => this.#tick());
    if ((!flight.hasFix && !this.#isLanding) || (flight.task && flight.task !== this)) return this.halt("paused");
    if (flight.isUnderWay && !flight.task) this.#takeControls();
    this.#captures.review();
    if (this.#work!.next().done) this.halt("stopped");
  }

  #takeControls(): void {
    const { flight } = this.#parts;
    const { northM, eastM, altitudeM, headingRad } = flight.body;
    this.#target = { northM, eastM, altitudeM };
    this.#headingRad = headingRad;
    flight.begin(this);
    if (this.#roi || this.#tiltDeg !== undefined) this.#aimGimbal();
  }

  *#flyAll(): Work {
    for (; this.#index < this.#lines.length; this.#index++) {
      const line = this.#lines[this.#index]!;
      if (line.command === COMMAND.returnHome) return this.#returnHome();
      yield* this.#carryOut(line);
      this.#reports.executed(this.#index);
    }
  }

  *#carryOut(line: PlanLine): Work {
    const { command, p } = line;
    const destination = destinationOf(line, this.#isStandard);
    if (command === COMMAND.takeOff || destination) yield* this.#takeOff();
    if (destination) yield* this.#flyTo(destination, line);
    if (command === COMMAND.land) yield* this.#land();
    else if (command === COMMAND.delay || command === COMMAND.navDelay) yield* this.#wait(p[1]! * 1000);
    else if (command === COMMAND.speed && p[2]! > 0) this.#speedMps = clamp(p[2]!, 0.1, MAX_SPEED_MPS);
    else if (command === COMMAND.gimbal) yield* this.#tilt(p[1]! || 0);
    else if (command === COMMAND.panorama) yield* this.#turn(p[1]! || 0, Math.abs(p[3]!) || Infinity, p[2]! || 0);
    else if (command === COMMAND.roi || (command === COMMAND.roiLocation && this.#isStandard))
      this.#face(placeOf(line));
    else if (command === COMMAND.roiOff && this.#isStandard) this.#face(undefined);
    else if (command === COMMAND.viewMode) {
      this.#facesAhead = p[1] === VIEW.continuous;
      if (p[1] !== VIEW.roi && this.#roi) this.#face(undefined);
    } else this.#captures.carryOut(line, this.#isStandard);
  }

  *#takeOff(): Work {
    const { flight } = this.#parts;
    while (flight.task !== this) {
      flight.takeOff(this.#command);
      if (flight.state === "landed") this.halt("stopped");
      yield;
    }
  }

  *#flyTo(destination: Point, { command, p }: PlanLine): Work {
    const { body, autopilot } = this.#parts.flight;
    const isFree = Number.isNaN(p[4]) || this.#facesAhead;
    this.#target = destination;
    this.#headingRad = isFree
      ? headingTowards(body, destination)
      : body.headingRad + wrapRad(radians(p[4]!) - body.headingRad);
    // It cuts the corner only on its way to another waypoint.
    const passes = command === COMMAND.waypoint && this.#lines[this.#index + 1]?.command === COMMAND.waypoint;
    const radiusM = !passes ? 0 : p[2]! > 0 ? p[2]! : DEFAULT_RADIUS_M;
    this.#isAtRest = false;
    while (!this.#isAtRest && distanceM(body, destination) > radiusM) yield;
    const isOutOfReach = distanceM(autopilot.permitted(destination), destination) > Math.max(radiusM, MAX_SHORTFALL_M);
    if (isOutOfReach) this.#reports.skipped(this.#index);
  }

  *#land(): Work {
    const { flight } = this.#parts;
    this.#isLanding = true;
    if (flight.task === this) flight.release();
    flight.land(this.#command);
    while (flight.state !== "landed") yield;
    this.#isLanding = false;
  }

  /** The plan ends as the return begins. */
  #returnHome(): void {
    const { flight, returnHome } = this.#parts;
    if (flight.task === this) flight.release();
    if (flight.isUnderWay && returnHome.request("flightplan", this.#command)) this.#reports.executed(this.#index);
  }

  *#wait(durationMs: number): Work {
    const endMs = this.#vehicle.time.now() + durationMs;
    while (this.#vehicle.time.now() < endMs) yield;
  }

  *#tilt(tiltDeg: number): Work {
    this.#tiltDeg = tiltDeg;
    this.#aimGimbal();
    yield* this.#wait(GIMBAL_MS);
  }

  *#turn(turnDeg: number, degps: number, tiltByDeg: number): Work {
    if (tiltByDeg !== 0) yield* this.#tilt(this.#parts.gimbal.pitchDeg + tiltByDeg);
    if (this.#parts.flight.task !== this || this.#roi) return;
    this.#headingRad += radians(turnDeg);
    this.#yawDegps = degps;
    this.#isAtRest = false;
    while (!this.#isAtRest) yield;
    this.#yawDegps = Infinity;
  }

  #face(roi: Point | undefined): void {
    this.#roi = roi;
    this.#tiltDeg ??= this.#parts.gimbal.pitchDeg;
    this.#aimGimbal();
  }

  #aimGimbal(): void {
    const { flight, gimbal } = this.#parts;
    const { body } = flight;
    const tiltDegTo = (point: Point) =>
      degrees(Math.atan2(point.altitudeM - body.altitudeM, groundDistanceM(body, point)));
    gimbal.lock(() => (this.#roi ? tiltDegTo(this.#roi) : this.#tiltDeg));
  }
}
