import type { Clock, Timer } from "../../expect/clock.js";
import type { Known } from "./known.js";
import type { FlixLink } from "./link.js";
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
/** A stop is repeated until a heartbeat that is this much later shows it, since an earlier one may predate it. */
const STOP_SETTLE_MS = 200;
const MAX_STOP_MS = 5000;
const NO_MOTORS: Setpoint = { motors: [0, 0, 0, 0], thrust: 0 };

type Task =
  | { readonly kind: "sticks"; readonly untilMs: number }
  | { readonly kind: "setpoint"; readonly untilMs: number; readonly setpoint: Setpoint }
  | { readonly kind: "descent"; readonly startMs: number; readonly thrust: number; readonly bySticks: boolean }
  | { readonly kind: "stop"; readonly startMs: number; sentMs: number };

/**
 * Repeats what steers the vehicle, and lets it expire into a level descent.
 *
 * The firmware's setpoints never expire, and its failsafe works only once sticks have come and then stopped. So from the
 * first arming or setpoint on, sticks are sent without a pause: if this process dies, the vehicle comes down by itself.
 */
export class Controls {
  /** The motors may be turning because of us. */
  isResponsible = false;
  /** Sticks or a setpoint have been given. */
  onSteered = (): void => {};
  readonly #clock: Clock;
  readonly #link: FlixLink;
  readonly #known: Known;
  #task: Task | undefined;
  /** In `AUTO` these stay as they are, because any change hands control back to the sticks. */
  #sticks: Sticks | undefined;
  #hasUsedRawMotors = false;
  #sentMs = -Infinity;
  #timer: Timer | undefined;

  constructor(clock: Clock, link: FlixLink, known: Known) {
    this.#clock = clock;
    this.#link = link;
    this.#known = known;
  }

  /** Someone holds a transmitter. Our sticks would fight theirs, and they are the failsafe. */
  get hasPilot(): boolean {
    return this.#sticks === undefined && this.#known.hasStickInput;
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
    this.#steer({ kind: "sticks", untilMs: this.#clock.now() + durationMs });
  }

  hold(setpoint: Setpoint, durationMs: number): void {
    this.#hasUsedRawMotors ||= setpoint.motors !== undefined;
    this.#steer({ kind: "setpoint", setpoint, untilMs: this.#clock.now() + durationMs });
  }

  /** Comes before arming, which would otherwise take up the thrust that the vehicle was last given. */
  prepareArming(): void {
    const isStopping = this.#task?.kind === "stop";
    if ((this.#known.isArmed && !isStopping) || this.#task?.kind === "setpoint") return;
    if (this.#task?.kind !== "sticks") this.#sticks &&= IDLE_STICKS;
    this.#begin(this.#task?.kind === "sticks" ? this.#task : undefined);
    sendSetpoint(this.#link, level(this.#known.yaw, 0));
  }

  /** Outside `AUTO` the throttle stick gives the thrust, and it has been at rest. */
  handOverToSticks(): void {
    const task = this.#task;
    if (task?.kind !== "setpoint" && (task?.kind !== "descent" || task.bySticks)) return;
    if (this.hasPilot) return void ([this.#task, this.isResponsible] = [undefined, false]);
    const throttle = task.kind === "setpoint" ? task.setpoint.thrust : this.#thrustOf(task);
    this.#sticks = { ...IDLE_STICKS, throttle: Math.max(0, throttle) };
    this.#begin({ kind: "sticks", untilMs: this.#clock.now() + HANDOVER_MS });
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
    const { mode, isArmed, motors } = this.#known;
    const thrust = isArmed && motors ? thrustOfMotors(motors) : 0;
    this.#begin({ kind: "descent", startMs: this.#clock.now(), thrust, bySticks: mode !== "AUTO" });
  }

  stop(): void {
    this.#sticks &&= IDLE_STICKS;
    this.#task = { kind: "stop", startMs: this.#clock.now(), sentMs: -Infinity };
    this.#tick();
  }

  noteHeartbeat(): void {
    const { mode, isArmed, areMotorsTurning } = this.#known;
    if (mode !== "AUTO") this.handOverToSticks();
    if (this.#task?.kind !== "stop" || isArmed || areMotorsTurning) return;
    if (this.#clock.now() - this.#task.startMs < STOP_SETTLE_MS || (this.#hasUsedRawMotors && mode !== "AUTO")) return;
    this.#task = undefined;
    this.isResponsible = this.#hasUsedRawMotors = false;
  }

  /** Sends nothing more, which leaves the vehicle to its failsafe. */
  halt(): void {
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

  #steer(task: Task): void {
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
    const task = this.#task;
    if (task && "untilMs" in task && nowMs >= task.untilMs) {
      const bySticks = task.kind === "sticks";
      const thrust = bySticks ? this.#sticks!.throttle : task.setpoint.thrust;
      if (bySticks && thrust <= IDLE_THRUST) [this.#task, this.#sticks] = [undefined, IDLE_STICKS];
      else this.#task = { kind: "descent", startMs: task.untilMs, thrust, bySticks };
    }
    if (this.#task?.kind === "descent" && this.#thrustOf(this.#task) <= IDLE_THRUST) {
      this.#sticks &&= IDLE_STICKS;
      this.#task = { kind: "stop", startMs: nowMs, sentMs: -Infinity };
    }
    if (this.#task?.kind === "stop" && nowMs - this.#task.startMs > MAX_STOP_MS) this.#task = undefined;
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
    if (task?.kind === "setpoint") sendSetpoint(this.#link, task.setpoint);
    this.#timer?.cancel();
    this.#timer = task || this.#sticks ? this.#clock.after(PERIOD_MS, this.#tick) : undefined;
  };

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
