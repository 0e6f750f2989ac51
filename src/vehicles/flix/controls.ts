import type { Clock, Timer } from "../../base/clock.js";
import type { Known } from "./known.js";
import type { FlixLink } from "./link.js";
import type { FlixMode } from "./messages.js";
import { IDLE_STICKS, IDLE_THRUST, level, type Setpoint, type Sticks, thrustOfMotors } from "./setpoints.js";
import { sendArming, sendMode, sendSetpoint, sendSticks } from "./setpoints.js";

const PERIOD_MS = 20;
/** A new value leaves at once, but no more often than this. */
const MIN_GAP_MS = 4;
/** From full thrust to none, as the firmware's own failsafe does by default. */
const DESCENT_MS = 10_000;
/** Longer than the heartbeat that confirms a new mode can take, so that a script gets to give its first sticks. */
const HANDOVER_MS = 1000;
const STOP_PERIOD_MS = 100;
/** A stop is repeated until it is acknowledged and a heartbeat this much later shows it. An earlier one may predate it. */
const STOP_SETTLE_MS = 200;
const MAX_STOP_MS = 5000;
/** This long after the last thrust was given, telemetry no longer shows it. */
const SPIN_DOWN_MS = 700;
/** Nothing acknowledges what has to arrive before arming. */
const COPIES = 3;
const NO_MOTORS: Setpoint = { motors: [0, 0, 0, 0], thrust: 0 };

type Task =
  | { readonly kind: "sticks"; readonly untilMs: number; leavesAuto?: boolean }
  | { readonly kind: "setpoint"; readonly untilMs: number; readonly setpoint: Setpoint }
  | { readonly kind: "descent"; readonly startMs: number; readonly thrust: number; readonly bySticks: boolean }
  | { readonly kind: "stop"; readonly startMs: number; readonly acksBefore: number; sentMs: number };

/**
 * Repeats what steers the vehicle, and lets it expire into a level descent.
 *
 * The firmware's setpoints never expire, and its failsafe works only once sticks have come and then stopped. So from
 * arming or a setpoint until it is off, sticks are sent without a pause: if this process dies, the vehicle comes
 * down by itself.
 */
export class Controls {
  /** The motors may be turning because of us. */
  isResponsible = false;
  /** A setpoint arms the vehicle, so once it is off for good a timer that is still running must not give one. */
  needsArming = false;
  /** Sticks or a setpoint have been given. */
  onSteered = (): void => {};
  readonly #clock: Clock;
  readonly #link: FlixLink;
  readonly #known: Known;
  #task: Task | undefined;
  /** In `AUTO` these stay as they are, because any change hands control back to the sticks. */
  #sticks: Sticks | undefined;
  #hasUsedRawMotors = false;
  #wasCutOff = false;
  /** The mode that has been asked for, until that command ends. */
  #request: { readonly mode: FlixMode; readonly signal: AbortSignal } | undefined;
  /** When thrust was last given. What raw messages have given holds for ever. */
  #thrustMs = -Infinity;
  #sentMs = -Infinity;
  #timer: Timer | undefined;

  constructor(clock: Clock, link: FlixLink, known: Known) {
    this.#clock = clock;
    this.#link = link;
    this.#known = known;
  }

  get hasPilot(): boolean {
    return this.#known.hasPilot;
  }

  /** Sticks must not take the place of a disarming that has yet to arrive. */
  get isDisarming(): boolean {
    return this.needsArming && this.#task?.kind === "stop";
  }

  get heldThrottle(): number {
    return this.#task?.kind === "sticks" ? this.#sticks!.throttle : 0;
  }

  get isBusy(): boolean {
    return this.#task !== undefined;
  }

  get areMotorsOff(): boolean {
    return !this.#task && !this.#known.isArmed && !this.#known.areMotorsTurning;
  }

  holdSticks(sticks: Sticks, durationMs: number): void {
    this.#sticks = sticks;
    // The firmware leaves AUTO only for a stick that jumps, and would otherwise hold its last setpoint.
    const leavesAuto = this.#known.mode === "AUTO" && !this.#requestedMode;
    this.#steer({ kind: "sticks", untilMs: this.#clock.now() + durationMs, leavesAuto });
  }

  hold(setpoint: Setpoint, durationMs: number): void {
    this.#hasUsedRawMotors ||= setpoint.motors !== undefined;
    if (!this.#sticks) this.#restSticks();
    this.#steer({ kind: "setpoint", setpoint, untilMs: this.#clock.now() + durationMs });
  }

  /** Comes before arming, which would otherwise take up the thrust that the vehicle was last given. */
  prepareArming(): void {
    const task = this.#task;
    this.needsArming = this.#wasCutOff = false;
    this.isResponsible = true;
    if ((this.#known.isArmed && task?.kind !== "stop") || task?.kind === "setpoint") return;
    for (let copies = 0; copies < COPIES; copies++) {
      if (task?.kind !== "sticks") this.#restSticks();
      sendSetpoint(this.#link, this.#hasUsedRawMotors ? NO_MOTORS : level(this.#known.yaw, 0));
    }
    if (this.#hasUsedRawMotors) sendSetpoint(this.#link, level(this.#known.yaw, 0));
    this.#thrustMs = this.#clock.now();
    this.#begin(task?.kind === "sticks" ? task : undefined);
  }

  /** Comes before a change of mode, which is under way until `signal` aborts. */
  prepareMode(mode: FlixMode, signal: AbortSignal): void {
    this.#request = { mode, signal };
    if (this.#task?.kind === "sticks") this.#task.leavesAuto = false;
    if (mode !== "AUTO") this.#handOverToSticks();
  }

  /** The user steers with raw messages, which nothing of ours may contradict. */
  yieldTo(what: "sticks" | "setpoints"): void {
    if (this.isDisarming) return;
    this.#thrustMs = Infinity;
    this.isResponsible = true;
    this.#task = undefined;
    if (what === "sticks") return void (this.#sticks = undefined);
    if (!this.#sticks) this.#restSticks();
    if (!this.#timer) this.#tick();
  }

  /** What is held ends now. */
  expire(): void {
    const task = this.#task;
    if (task && "untilMs" in task) this.#begin({ ...task, untilMs: Math.min(task.untilMs, this.#clock.now()) });
  }

  /** Brings the vehicle down, whoever has set it going. */
  descend(): void {
    this.expire();
    if (this.#task) return;
    const { mode, hasPilot } = this.#known;
    // The first sticks can end AUTO, so they must carry the thrust.
    const bySticks = !hasPilot && (mode !== "AUTO" || !this.#sticks);
    this.#begin({ kind: "descent", startMs: this.#clock.now(), thrust: this.#reportedThrust ?? 0, bySticks });
  }

  disarm(): void {
    this.needsArming = true;
    this.#stop();
    this.#tick();
  }

  noteHeartbeat(): void {
    const { mode, isArmed, areMotorsTurning, armingAcks } = this.#known;
    this.needsArming ||= this.#wasCutOff && !isArmed;
    if (mode !== "AUTO") this.#handOverToSticks();
    const task = this.#task;
    if (task?.kind === "sticks" && mode !== "AUTO") task.leavesAuto = false;
    if (task?.kind !== "stop") return this.#endStrayThrust();
    if (isArmed || areMotorsTurning || armingAcks === task.acksBefore) return;
    if (this.#clock.now() - task.startMs < STOP_SETTLE_MS || (this.#hasUsedRawMotors && mode !== "AUTO")) return;
    this.isResponsible = this.#hasUsedRawMotors = false;
    this.halt();
  }

  /** Sends nothing more, which leaves the vehicle to its failsafe. */
  halt(): void {
    this.#wasCutOff = this.isResponsible;
    this.#timer?.cancel();
    this.#timer = this.#task = this.#sticks = undefined;
  }

  /** The process is ending, and one more datagram can leave. */
  abandon(): void {
    if (!this.hasPilot) return this.expire();
    if (!this.#task) return;
    if (this.#hasUsedRawMotors) sendSetpoint(this.#link, NO_MOTORS);
    sendMode(this.#link, "STAB");
  }

  get #requestedMode(): FlixMode | undefined {
    return this.#request?.signal.aborted ? undefined : this.#request?.mode;
  }

  get #reportedThrust(): number | undefined {
    const { isArmed, motors } = this.#known;
    return isArmed ? motors && thrustOfMotors(motors) : 0;
  }

  /** The vehicle may remember other sticks, and takes the change for a pilot's wish to leave `AUTO`. */
  #restSticks(): void {
    if (this.hasPilot) return;
    sendSticks(this.#link, (this.#sticks = IDLE_STICKS));
    if ((this.#requestedMode ?? this.#known.mode) === "AUTO") sendMode(this.#link, "AUTO");
  }

  /** Outside `AUTO` the throttle stick gives the thrust, and it has been at rest. */
  #handOverToSticks(): void {
    const task = this.#task;
    if (task?.kind !== "setpoint" && (task?.kind !== "descent" || task.bySticks)) return;
    if (this.hasPilot) return void ([this.#task, this.isResponsible] = [undefined, false]);
    const nowMs = this.#clock.now();
    const thrust = Math.max(0, task.kind === "setpoint" ? task.setpoint.thrust : this.#thrustOf(task));
    this.#sticks = { ...IDLE_STICKS, throttle: thrust };
    if (task.kind === "descent") this.#begin({ ...task, bySticks: true });
    else this.#begin({ kind: "sticks", untilMs: nowMs + HANDOVER_MS });
  }

  /** Our sticks hold the failsafe off, so thrust that outlives what we gave, as raw motors do, is ours to end. */
  #endStrayThrust(): void {
    const { isArmed, motors = [] } = this.#known;
    if (!this.#sticks || this.#clock.now() - this.#thrustMs < SPIN_DOWN_MS) return;
    if (!motors.some((motor) => motor > (isArmed ? Math.fround(IDLE_THRUST) : 0))) return;
    if (this.#hasUsedRawMotors) return this.disarm();
    if (isArmed && !this.#task) this.descend();
  }

  #stop(): void {
    this.#sticks &&= IDLE_STICKS;
    this.#task = { kind: "stop", startMs: this.#clock.now(), acksBefore: this.#known.armingAcks, sentMs: -Infinity };
  }

  #steer(task: Task): void {
    this.#wasCutOff = false;
    this.#thrustMs = Math.min(this.#thrustMs, this.#clock.now());
    this.#begin(task, this.#clock.now() - this.#sentMs >= MIN_GAP_MS);
    this.onSteered();
  }

  #begin(task: Task | undefined, sendsNow = true): void {
    this.isResponsible = true;
    if (!this.hasPilot) this.#sticks ??= IDLE_STICKS;
    this.#task = task;
    if (sendsNow || !this.#timer) this.#tick();
  }

  #thrustOf({ thrust, startMs }: Task & { kind: "descent" }): number {
    return thrust - (this.#clock.now() - startMs) / DESCENT_MS;
  }

  /** Judged as each frame leaves, so that a script that has stalled cannot send an old value on waking. */
  #advance(nowMs: number): void {
    if (this.hasPilot) this.#giveUpSticks();
    const task = this.#task;
    if (task && "untilMs" in task && nowMs >= task.untilMs) {
      const bySticks = task.kind === "sticks";
      const thrust = bySticks ? this.#sticks!.throttle : task.setpoint.thrust;
      if (bySticks && thrust <= IDLE_THRUST) [this.#task, this.#sticks] = [undefined, IDLE_STICKS];
      else this.#task = { kind: "descent", startMs: task.untilMs, thrust, bySticks };
    }
    if (this.#task?.kind === "descent" && this.#thrustOf(this.#task) <= IDLE_THRUST) this.#stop();
    // A vehicle that does not hear us is left to its failsafe, which our sticks would end if they came through.
    if (this.#task?.kind === "stop" && nowMs - this.#task.startMs > MAX_STOP_MS) this.halt();
  }

  #giveUpSticks(): void {
    const task = this.#task;
    this.#sticks = undefined;
    if (task?.kind === "sticks") this.#task = undefined;
    else if (task?.kind === "descent") this.#task = { ...task, bySticks: false };
  }

  readonly #tick = (): void => {
    const nowMs = (this.#sentMs = this.#clock.now());
    this.#advance(nowMs);
    const task = this.#task;
    if (task?.kind === "stop" && nowMs - task.sentMs >= STOP_PERIOD_MS) {
      task.sentMs = nowMs;
      this.#sendStop();
    } else if (task?.kind === "descent") this.#sendDescent(this.#thrustOf(task), task.bySticks);
    if (this.#sticks) sendSticks(this.#link, this.#sticks);
    if (task?.kind === "sticks" && task.leavesAuto) sendMode(this.#link, "STAB");
    if (task?.kind === "setpoint") this.#sendHeld(task.setpoint);
    if (task && this.#givesThrust(task)) this.#thrustMs = nowMs;
    this.#timer?.cancel();
    this.#timer = task || this.#sticks ? this.#clock.after(PERIOD_MS, this.#tick) : undefined;
  };

  #givesThrust(task: Task): boolean {
    if (task.kind === "sticks") return this.#sticks!.throttle >= IDLE_THRUST;
    if (task.kind !== "setpoint") return task.kind === "descent";
    return task.setpoint.motors?.some(Boolean) ?? task.setpoint.thrust >= IDLE_THRUST;
  }

  #sendHeld(setpoint: Setpoint): void {
    // Only a thrust above idle takes raw motors over.
    if (this.#hasUsedRawMotors && !setpoint.motors && setpoint.thrust < IDLE_THRUST)
      sendSetpoint(this.#link, NO_MOTORS);
    sendSetpoint(this.#link, setpoint);
  }

  #sendDescent(thrust: number, bySticks: boolean): void {
    const { mode, isArmed, yaw } = this.#known;
    if (bySticks) this.#sticks = { ...IDLE_STICKS, throttle: thrust };
    if (bySticks && (mode === "RAW" || mode === "ACRO") && isArmed) sendMode(this.#link, "STAB");
    // A setpoint arms, so one that takes over from the sticks needs a vehicle that is armed already.
    if (mode === "AUTO" && (isArmed || !bySticks)) sendSetpoint(this.#link, level(yaw, thrust));
  }

  #sendStop(): void {
    sendArming(this.#link, false);
    // Raw motors run on through disarming, and only in AUTO can they be told to stop.
    const areRaw = this.#hasUsedRawMotors || (!this.#known.isArmed && this.#known.areMotorsTurning);
    if (areRaw) sendMode(this.#link, "AUTO");
    sendSetpoint(this.#link, level(this.#known.yaw, 0));
    if (areRaw) sendSetpoint(this.#link, NO_MOTORS);
  }
}
