import { withArity } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import type { Session } from "../../drone/session.js";
import type { StickPosition } from "../../craft/sticks.js";
import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { asVoltigeError, messageOf, VoltigeError } from "../../base/errors.js";
import { type Expression, planOf } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import type { Failure } from "../../expect/vehicle.js";
import type { Airspace } from "./airspace/airspace.js";
import { CameraAim } from "./control/camera-aim.js";
import { Pilot } from "./control/pilot.js";
import { pointIn, type Samples, type Sensors } from "./control/sensors.js";
import { reasonToGiveWay, watchForTakeover } from "./giving-way.js";
import { callHook, checkOutput, type Hook, type Pace, paceOf, STEP_HOOKS, TICK_MS } from "./mode-checks.js";
import type { InnerContext } from "./inner-context.js";
import type { GuidanceMode, GuidanceOutput } from "./mode.js";
import { type Task } from "../../expect/task.js";

/** Without telemetry for this long the drone is left to hover, and after the second the mode has failed. */
const BLIND_MS = 700;
const STALE_MS = 2000;
/** Over a slower link the drone cannot be stopped in time. It counts as being without telemetry. */
const MAX_ROUND_TRIP_MS = 1200;
/** If this process stalls, the drone stops. */
const STICKS_LAST_MS = 300;
const NEUTRAL: StickPosition = Object.freeze({ roll: 0, pitch: 0, yaw: 0, gaz: 0 });

type Context = { -readonly [Key in keyof InnerContext]: InnerContext[Key] };

const textOf = (thrown: unknown) =>
  typeof thrown === "object" && !(thrown && "message" in thrown) ? formatValue(thrown) : messageOf(thrown);

export interface RunHost {
  readonly drone: Drone;
  readonly sensors: Sensors;
  airspace(avoidsObstacles: boolean): Airspace;
  announce(event: "entered" | "stuck", reason?: string): void;
}

/** One stay in a mode, from its first step to its exit. */
export class ModeRun {
  /** What the mode's action goes on with, once it has finished. */
  sequel: Expression | undefined;
  endedStuck = false;
  readonly #name: string;
  readonly #mode: GuidanceMode;
  readonly #pace: Pace;
  readonly #host: RunHost;
  readonly #session: Session;
  readonly #camera: CameraAim;
  /** Missing before it begins and after it has ended. */
  #control: Task<void> | undefined;
  /** Both come with the first fresh telemetry. */
  #flight: { readonly context: Context; readonly pilot: Pilot } | undefined;
  #output: GuidanceOutput = {};
  #input: { frame?: unknown; depthMap?: unknown } = {};
  #held = { position: NEUTRAL, untilMs: 0 };
  #tickTimer: Timer | undefined;
  #stepTimer: Timer | undefined;
  #ticks = 0;
  #began = { atMs: 0, linkMs: 0 };
  #promptLinkMs = 0;
  #enteredMs = 0;
  #stepMs = 0;
  #isBusy = false;
  #owesExit = false;
  #isFinishing = false;
  #wasStuck = false;

  constructor(name: string, mode: GuidanceMode, host: RunHost) {
    this.#name = name;
    this.#mode = mode;
    this.#pace = paceOf(name, mode);
    this.#host = host;
    this.#session = Drone.sessionOf(host.drone);
    this.#camera = new CameraAim(host.drone);
  }

  begin(control: Task<void>): void {
    const { engine, vehicle, linkClock } = this.#session;
    const reason = reasonToGiveWay(this.#session);
    if (reason) throw new VoltigeError(reason.code, `${this.#title} was not entered: ${reason.message}`);
    this.#control = control;
    this.#began = { atMs: engine.clock.now(), linkMs: linkClock.now() };
    this.#promptLinkMs = linkClock.now();
    const stopWatching = watchForTakeover(this.#session, (failure) => this.#fail("was interrupted", failure));
    vehicle.sticks.divert = (position, durationMs) => this.#takeSticks(position, durationMs);
    // No method of the mode runs inside `setMode`, whose action has to exist before anything can end it.
    this.#tickTimer = engine.clock.after(0, this.#tick);
    control.onEnd(() => {
      this.#control = vehicle.sticks.divert = undefined;
      stopWatching();
      this.#tickTimer?.cancel();
      this.#stepTimer?.cancel();
      vehicle.sticks.centre();
      this.#camera.stop();
      try {
        this.#exit();
      } catch (thrown) {
        engine.logger.warn?.(`${this.#title} threw in exit: ${textOf(thrown)}`);
      }
    });
  }

  supply(kind: "frame" | "depthMap", value: unknown): void {
    this.#input[kind] = value;
    if (this.#pace.kind === kind && this.#flight && !this.#isBusy) this.#cycle(kind);
  }

  get #title(): string {
    return `The guidance mode ${formatValue(this.#name)}`;
  }

  readonly #tick = (): void => {
    this.#tickTimer = this.#session.engine.clock.after(TICK_MS, this.#tick);
    this.#host.sensors.ping();
    const pace = this.#pace;
    this.#cycle(pace.kind === "tick" && this.#ticks++ % pace.ticks === 0 ? "tick" : undefined);
  };

  #armStepTimer(): void {
    const pace = this.#pace;
    if (pace.kind === "tick" || !this.#control) return;
    this.#stepTimer?.cancel();
    this.#stepTimer = this.#session.engine.clock.after(pace.periodMs, () => {
      if (pace.kind !== "timer") this.#input[pace.kind] = undefined;
      this.#cycle(pace.kind === "timer" ? "timer" : "timeout");
    });
  }

  /** Takes a step if there is a trigger, and steers in any case. */
  #cycle(trigger: Context["trigger"] | undefined): void {
    if (!this.#control) return;
    if (trigger) this.#armStepTimer();
    this.#isBusy = true;
    try {
      const samples = this.#freshSamples();
      if (!samples) return;
      const airspace = this.#host.airspace(this.#mode.avoidsObstacles !== false);
      const { kind } = this.#pace;
      const cause = !this.#flight && (kind === "tick" || kind === "timer") ? kind : trigger;
      if (!this.#flight) this.#enter(samples, airspace);
      if (cause && !this.#isFinishing) this.#step(cause, samples, airspace);
      if (this.#control) this.#steer(samples, airspace);
    } catch (thrown) {
      this.#setError(asVoltigeError(thrown, "Its code"));
    } finally {
      this.#isBusy = false;
    }
  }

  /** Gives nothing, and lets go of the sticks, when the drone must not be steered. */
  #freshSamples(): Samples | undefined {
    const { engine, vehicle, linkClock } = this.#session;
    const { sensors } = this.#host;
    const reason = reasonToGiveWay(this.#session);
    if (reason) return void this.#fail("was interrupted", { ...reason, code: "interrupted" });
    const { linkRoundTripMs } = sensors;
    const isPrompt = linkRoundTripMs <= MAX_ROUND_TRIP_MS;
    if (isPrompt) this.#promptLinkMs = linkClock.now();
    if (isPrompt && sensors.silenceMs("atMs") <= BLIND_MS) return sensors.samples;
    vehicle.sticks.centre();
    this.#flight?.pilot.rest(engine.clock.now());
    // By both clocks, since a simulator that runs fast would make a hiccup of this computer look like an outage.
    const silentMs = Math.min(
      ...[sensors.silenceMs("atMs"), sensors.silenceMs("linkMs")],
      ...(this.#flight ? [] : [engine.clock.now() - this.#began.atMs, linkClock.now() - this.#began.linkMs]),
    );
    const message = `its telemetry is stale, with nothing new for ${formatDuration(STALE_MS)}`;
    if (silentMs > STALE_MS) this.#fail("failed", { code: "timeout", message });
    if (linkClock.now() - this.#promptLinkMs <= STALE_MS) return undefined;
    sensors.forgetEcho();
    const [taken, limit] = [linkRoundTripMs, MAX_ROUND_TRIP_MS].map(formatDuration);
    const tooSlow = `the link's round trip takes ${taken}, and the limit is ${limit}`;
    return void this.#fail("failed", { code: "timeout", message: tooSlow });
  }

  #enter(samples: Samples, airspace: Airspace): void {
    const { drone, sensors } = this.#host;
    this.#enteredMs = this.#stepMs = this.#session.engine.clock.now();
    this.#ticks = 1;
    const context: Context = {
      drone,
      finish: withArity("finish", 1, (sequel?: Expression) => {
        if (sequel !== undefined) planOf(sequel, "finish()");
        this.sequel = sequel;
        this.#isFinishing = true;
      }),
      setError: withArity("setError", 1, (reason: string | Error) => this.#setError(reason)),
      setStuck: (reason) => this.#noteStuck(reason),
      isCameraBusy: () => this.#camera.isBusy,
      ...this.#readings("enter", samples, airspace),
    };
    this.#flight = { context, pilot: new Pilot(sensors, samples) };
    this.#host.announce("entered");
    this.#owesExit = true;
    this.#call("enter");
    this.#armStepTimer();
  }

  #readings(trigger: Context["trigger"], samples: Samples, airspace: Airspace) {
    const { sensors } = this.#host;
    const nowMs = this.#session.engine.clock.now();
    return {
      trigger,
      airspace,
      telemetry: sensors.telemetryOf(samples),
      limits: sensors.limits,
      sticks: nowMs < this.#held.untilMs ? this.#held.position : NEUTRAL,
      frame: this.#input.frame,
      depthMap: this.#input.depthMap,
      elapsedS: (nowMs - this.#enteredMs) / 1000,
      stepS: (nowMs - this.#stepMs) / 1000,
      output: {},
    };
  }

  #step(trigger: Context["trigger"], samples: Samples, airspace: Airspace): void {
    const { context, pilot } = this.#flight!;
    Object.assign(context, this.#readings(trigger, samples, airspace));
    this.#stepMs = this.#session.engine.clock.now();
    const here = pointIn(context.telemetry);
    for (const hook of STEP_HOOKS) {
      this.#call(hook);
      if (hook !== "correctDroneReference") continue;
      checkOutput(context.output);
      pilot.correct(context.output, here, airspace, this.#stepMs);
    }
    checkOutput(context.output);
    this.#output = { ...context.output };
  }

  #steer(samples: Samples, airspace: Airspace): void {
    const { engine, vehicle } = this.#session;
    const { pilot } = this.#flight!;
    this.#camera.follow(this.#output);
    if (!this.#control) return;
    if (this.#isFinishing) {
      vehicle.sticks.centre();
      if (this.#camera.isBusy) return;
      // Before the success, so that an exception in it still counts.
      this.#exit();
      return this.#control?.succeed();
    }
    vehicle.sticks.steer(pilot.fly(this.#output, this.#stepMs, samples, airspace, engine.clock.now()), STICKS_LAST_MS);
    this.#noteStuck(pilot.stuckReason);
  }

  #noteStuck(stuckReason: string | undefined): void {
    if (stuckReason && !this.#wasStuck) this.#host.announce("stuck", stuckReason);
    this.#wasStuck = stuckReason !== undefined;
    // A pilot can steer away from it.
    if (!stuckReason || this.#mode.readsSticks) return;
    this.endedStuck = true;
    this.#fail("is stuck", { code: "unmet", message: stuckReason });
  }

  #takeSticks(position: StickPosition, durationMs: number): boolean {
    this.#held = { position, untilMs: this.#session.engine.clock.now() + durationMs };
    if (this.#mode.readsSticks || Object.values(position).every((percent) => percent === 0)) return true;
    this.#fail("was interrupted", { code: "interrupted", message: "the sticks were moved, and it has no readsSticks" });
    return false;
  }

  #call(hook: Hook): void {
    if (this.#control) callHook(hook, () => this.#mode[hook]?.(this.#flight!.context));
  }

  #exit(): void {
    if (!this.#owesExit) return;
    this.#owesExit = false;
    callHook("exit", () => this.#mode.exit?.(this.#flight!.context));
  }

  #setError(thrown: unknown): void {
    const code = thrown instanceof VoltigeError && thrown.code !== "cancelled" ? thrown.code : "refused";
    this.#fail("failed", { code, message: textOf(thrown), ...(typeof thrown !== "string" && { cause: thrown }) });
  }

  #fail(how: string, failure: Failure): void {
    this.#control?.fail({ ...failure, message: `${this.#title} ${how}: ${failure.message}` });
  }
}
