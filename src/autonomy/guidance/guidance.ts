import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { underOurControl } from "../../maneuvers/flying.js";
import { atItsTurn, type Decide } from "../../maneuvers/maneuver.js";
import type { Session } from "../../drone/session.js";
import type { Action } from "../../expect/action.js";
import { soon } from "../../base/clock.js";
import { asVoltigeError, invalidArgument, messageOf, VoltigeError } from "../../base/errors.js";
import { sequence } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkListener, type Listeners } from "../../base/listeners.js";
import { checkChoice } from "../../base/options.js";
import { listenersFor, onePerDrone } from "../../peripherals/part.js";
import { Board } from "../../peripherals/piloting/board.js";
import { type Entry, Handover } from "../../peripherals/piloting/handover.js";
import { fixOf } from "../../telemetry/state.js";
import type { Geo } from "../geo/index.js";
import { Airspace } from "./airspace/airspace.js";
import { checkFence, Fence, type GuidanceFence } from "./airspace/fence.js";
import { OccupancyGrid } from "./airspace/grid.js";
import { Sensors } from "./control/sensors.js";
import { hindranceOf } from "./giving-way.js";
import { callHook, checkMode } from "./mode-checks.js";
import { ModeRun } from "./mode-run.js";
import type { GuidanceMode, GuidanceTelemetry } from "./mode.js";
import { builtInModes } from "./modes/index.js";
import type { GuidanceConfigs } from "./modes/configs.js";
import { task } from "../../expect/task.js";
import { isPresent } from "../../peripherals/presence.js";

/** What {@link Guidance.on} tells. */
export interface GuidanceEvents {
  readonly entered: { readonly mode: string };
  /** The mode then exits, unless it reads the sticks. */
  readonly stuck: { readonly mode: string; readonly reason: string };
  /** Once for each `setMode`, even one that was refused. It has `left` when it was cancelled or replaced. */
  readonly exited: {
    readonly mode: string;
    readonly outcome: "finished" | "failed" | "stuck" | "left";
    readonly error: VoltigeError | undefined;
  };
}

/** One call of `setMode`. */
interface Stay {
  readonly name: string;
  readonly mode: GuidanceMode;
  action?: Action<void>;
  run?: ModeRun;
  wasReplaced?: boolean;
}

/** A control loop on the ground, which flies the drone by its sticks in one mode at a time. */
export class Guidance {
  static readonly #of = onePerDrone((drone) => new Guidance(drone));

  /** The obstacles to keep clear of. */
  readonly grid: OccupancyGrid;
  readonly #drone: Drone;
  readonly #session: Session;
  readonly #sensors: Sensors;
  readonly #handover: Handover;
  readonly #listeners: Listeners;
  readonly #modes: Map<string, GuidanceMode>;
  #geofence: GuidanceFence = Object.freeze({});
  #latest: Stay | undefined;

  private constructor(drone: Drone) {
    this.#drone = drone;
    this.#session = Drone.sessionOf(drone);
    this.#sensors = new Sensors(this.#session);
    this.#handover = Handover.of(drone);
    this.#listeners = listenersFor(drone);
    this.#modes = builtInModes((avoidsObstacles) => this.#airspace(avoidsObstacles));
    this.grid = new OccupancyGrid(this.#sensors.origin);
  }

  /**
   * The control loop of this drone.
   * @example
   * ```ts
   * await drone(takeOff());
   * await Guidance.of(drone).setMode("orbit", { centre: { northM: 10, eastM: 0 }, radiusM: 5 });
   * ```
   */
  static of(drone: Drone): Guidance {
    checkArity("Guidance.of", arguments, 1);
    return Guidance.#of(drone);
  }

  /** The names of the modes, the built-in ones included. */
  get modes(): readonly string[] {
    return [...this.#modes.keys()];
  }

  /** From `setMode` until its action has ended. */
  get activeMode(): string | undefined {
    return this.#active?.name;
  }

  /** Where `northM` and `eastM` are 0: the take-off point. It never moves, and is `unmet` before the first GPS fix. */
  get origin(): Geo {
    return this.#sensors.origin();
  }

  /** There is none without a link or a GPS fix, nor until the first reports after `Guidance.of`. */
  get telemetry(): GuidanceTelemetry | undefined {
    const { samples } = this.#sensors;
    return samples && fixOf(this.#session.engine.state) && this.#sensors.telemetryOf(samples);
  }

  /** Assign a new one at any time. */
  get geofence(): GuidanceFence {
    return this.#geofence;
  }

  set geofence(fence: GuidanceFence) {
    this.#geofence = checkFence(fence);
  }

  addMode<Config, Frame, DepthMap>(name: string, mode: GuidanceMode<Config, Frame, DepthMap>): void {
    checkArity("addMode", arguments, 2);
    if (typeof name !== "string" || name === "") {
      throw invalidArgument(`addMode() takes a name and then a mode; got ${formatValue(name)} as the name.`);
    }
    if (this.#modes.has(name)) throw invalidArgument(`There is a guidance mode ${formatValue(name)} already.`);
    checkMode(name, mode);
    this.#modes.set(name, mode);
  }

  /** The active mode cannot be removed. */
  removeMode(name: string): void {
    checkArity("removeMode", arguments, 1);
    checkChoice("removeMode(): the mode", name, this.modes);
    if (name === this.activeMode)
      throw new VoltigeError("refused", `${formatValue(name)} is active: leave() it first.`);
    this.#modes.delete(name);
  }

  /**
   * Leaves the active mode, stops any move of the drone's own, and enters this mode. Resolves when it has finished,
   * which some never do. Cancelling the action leaves the mode. However it ends, the drone hovers.
   */
  setMode<Name extends string>(
    name: Name,
    config?: Name extends keyof GuidanceConfigs ? GuidanceConfigs[Name] : unknown,
  ): Action<void> {
    checkArity("setMode", arguments, 2);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return this.enter(name, config, Guidance.prototype.setMode);
  }

  /**
   * @internal As `setMode`.
   * @param onAccepted Called once the name and the configuration have proved right, before anything is left.
   */
  enter(name: string, config: unknown, entry: Entry, onAccepted?: () => void): Action<void> {
    const label = `guidance.setMode(${formatValue(name)})`;
    const stay: Stay = { name, mode: this.#modes.get(name)! };
    const prepare = () => {
      if (!stay.mode) checkChoice("setMode(): the mode", name, this.modes);
      this.#configure(stay, config);
      if (isPresent(this.#drone)) this.#checkUnhindered(label);
      const isReentered = this.#active?.mode === stay.mode;
      onAccepted?.();
      this.#replaceWith(stay, label);
      // Its `exit` may have cleared what it had just been given.
      if (isReentered && stay.mode.exit) this.#configure(stay, config);
      return { start: this.#start(stay, label) };
    };
    const { manual } = Board.of(this.#drone).roles;
    const action = (stay.action = this.#handover.activate(manual, entry, label, prepare));
    const tell = (error?: VoltigeError) => {
      const hasLeft = stay.wasReplaced || error?.code === "cancelled";
      const outcome = !error ? "finished" : stay.run?.endedStuck ? "stuck" : hasLeft ? "left" : "failed";
      this.#listeners.emit("exited", { mode: name, outcome, error });
    };
    // The action's own `then` would count as the script having looked at a failure.
    void Promise.prototype.then.call(action, () => tell(), tell);
    return action;
  }

  /** Gives the active mode a new configuration. One that it refuses is thrown, and the mode goes on. */
  configure(config: unknown): void {
    checkArity("configure", arguments, 1);
    const stay = this.#active;
    if (!stay) throw new VoltigeError("unmet", "No guidance mode is active. Give setMode() the configuration.");
    this.#configure(stay, config);
  }

  /** Leaves the active mode, if there is one, and lets the drone hover. */
  leave(): void {
    warnOfOptions("leave", arguments);
    this.#active?.action?.cancel();
  }

  /** Hands the active mode a frame, of any type that it expects. Only the latest is kept. */
  supplyFrame(frame: unknown): void {
    checkArity("supplyFrame", arguments, 1);
    this.#active?.run?.supply("frame", frame);
  }

  /** As `supplyFrame`. It does not fill the grid. */
  supplyDepthMap(depthMap: unknown): void {
    checkArity("supplyDepthMap", arguments, 1);
    this.#active?.run?.supply("depthMap", depthMap);
  }

  /** Returns the function that unsubscribes. */
  on<Event extends keyof GuidanceEvents>(event: Event, listener: (news: GuidanceEvents[Event]) => unknown): () => void {
    checkArity("on", arguments, 2);
    checkListener(listener);
    return this.#listeners.add(checkChoice("on()'s event", event, ["entered", "stuck", "exited"]), listener);
  }

  get #active(): Stay | undefined {
    return this.#latest?.action?.run.isPending ? this.#latest : undefined;
  }

  #airspace(avoidsObstacles: boolean): Airspace {
    const { origin } = this.#sensors;
    const fence = new Fence(this.#geofence, this.#session.engine.state, origin);
    return new Airspace(fence, avoidsObstacles ? this.grid : undefined, origin);
  }

  #replaceWith(stay: Stay, label: string): void {
    // A mode's `exit` may have set yet another.
    for (let earlier = this.#active; earlier?.action; earlier = this.#active) {
      // Changing modes is the usual way out of one, and no failure to be warned of.
      earlier.wasReplaced = earlier.action.wasLookedAt = true;
      const message = `The guidance mode ${formatValue(earlier.name)} was replaced by ${label}`;
      earlier.action.run.fail({ code: "interrupted", message });
    }
    this.#latest = stay;
  }

  #configure({ name, mode }: Stay, config: unknown): void {
    try {
      callHook("configure", () => mode.configure?.(config, this.#drone));
    } catch (cause) {
      if (cause instanceof VoltigeError) throw cause;
      const message = `The guidance mode ${formatValue(name)} refused its configuration: ${messageOf(cause)}`;
      throw new VoltigeError(asVoltigeError(cause, name).code, message, { cause });
    }
  }

  #checkUnhindered(label: string): void {
    const hindrance = hindranceOf(this.#session);
    if (hindrance) throw new VoltigeError(hindrance.code, `${label} was not started: ${hindrance.message}`);
  }

  #start(stay: Stay, label: string): Decide {
    const { name, mode } = stay;
    const run = (stay.run = new ModeRun(name, mode, {
      drone: this.#drone,
      sensors: this.#sensors,
      airspace: (avoidsObstacles) => this.#airspace(avoidsObstacles),
      announce: (event, reason) => soon(() => this.#listeners.emit(event, { mode: name, ...(reason && { reason }) })),
    }));
    const steps = task(`the mode ${formatValue(name)}`, (running) => run.begin(running), { isFlight: true });
    const flight = underOurControl(label, () =>
      sequence(
        steps,
        atItsTurn("what follows the mode", () => run.sequel),
      ),
    );
    return (situation) => {
      this.#checkUnhindered(label);
      const departure = flyingStateOf(situation) === "landed" ? mode.depart?.() : undefined;
      return departure ? departure.then(flight) : flight;
    };
  }
}
