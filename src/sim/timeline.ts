import type { Clock, Timer } from "../base/clock.js";
import { STEP_MS } from "./flight/airframe.js";

/** Several steps share one timer, since a timer costs far more than a step. */
const WAKE_MS = 200;
/** A longer backlog, as after a computer's sleep, is skipped: the vehicle's time then falls behind the clock. */
const MAX_BACKLOG_MS = 600_000;

interface Appointment {
  readonly atMs: number;
  readonly callback: () => void;
}

/** The vehicle's own time. It advances in fixed steps, so a flight is the same however late the timers fire. */
export class Timeline implements Clock {
  /** What it follows, which runs smoothly and is already sped up. */
  readonly clock: Clock;
  readonly #stepListeners: (() => void)[] = [];
  readonly #wakeListeners: (() => void)[] = [];
  readonly #appointments = new Set<Appointment>();
  #originMs = 0;
  #nowMs = 0;
  #nextAppointmentMs = Infinity;
  #wakeTimer: Timer | undefined;
  #isStepping = false;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  get isRunning(): boolean {
    return this.#wakeTimer !== undefined;
  }

  now(): number {
    return this.#nowMs;
  }

  /** Calls back in the step that is `delayMs` from now. */
  after(delayMs: number, callback: () => void): Timer {
    const appointment = { atMs: this.#nowMs + delayMs, callback };
    this.#appointments.add(appointment);
    this.#nextAppointmentMs = Math.min(this.#nextAppointmentMs, appointment.atMs);
    return { cancel: () => void this.#appointments.delete(appointment) };
  }

  /** Calls back in every step, or in one step of each period. */
  onStep(listener: () => void, periodMs = STEP_MS): void {
    this.#stepListeners.push(periodMs === STEP_MS ? listener : () => this.#nowMs % periodMs === 0 && listener());
  }

  /** Calls back once in each period, but only for the latest when several have passed: stale telemetry is not sent. */
  onLatest(periodMs: number, listener: () => void): void {
    let lastPeriod = 0;
    this.#wakeListeners.push(() => {
      const period = Math.floor(this.#nowMs / periodMs);
      if (period === lastPeriod) return;
      lastPeriod = period;
      listener();
    });
  }

  start(): void {
    this.#originMs = this.clock.now();
    this.#sleep();
  }

  stop(): void {
    this.#wakeTimer?.cancel();
    this.#wakeTimer = undefined;
  }

  /** Runs the steps that are due. Whatever comes from outside calls this first. */
  catchUp(): void {
    if (this.#isStepping || !this.isRunning) return;
    const clockMs = this.clock.now();
    this.#originMs = Math.max(this.#originMs, clockMs - this.#nowMs - MAX_BACKLOG_MS);
    this.#isStepping = true;
    try {
      while (this.#nowMs + STEP_MS <= clockMs - this.#originMs) this.#step();
    } finally {
      this.#isStepping = false;
    }
  }

  #step(): void {
    this.#nowMs += STEP_MS;
    if (this.#nextAppointmentMs <= this.#nowMs) this.#keepAppointments();
    for (const listener of this.#stepListeners) listener();
  }

  #keepAppointments(): void {
    const due = [...this.#appointments].filter(({ atMs }) => atMs <= this.#nowMs).sort((a, b) => a.atMs - b.atMs);
    for (const appointment of due) if (this.#appointments.delete(appointment)) appointment.callback();
    this.#nextAppointmentMs = Math.min(...[...this.#appointments].map(({ atMs }) => atMs));
  }

  #sleep(): void {
    this.#wakeTimer = this.clock.after(WAKE_MS - ((this.clock.now() - this.#originMs) % WAKE_MS), () => {
      this.#sleep();
      this.catchUp();
      for (const listener of this.#wakeListeners) listener();
    });
  }
}
