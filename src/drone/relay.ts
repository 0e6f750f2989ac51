import { builtInCommand } from "../catalog/built-in.js";
import type { Engine } from "../expect/engine.js";
import { VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import type { CommandName } from "../expect/names.js";
import { hasPart, type Plan } from "../expect/plan.js";
import type { Occurrence } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { ArsdkVehicle } from "./arsdk-vehicle.js";
import { CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION, relayedDroneOf } from "./info.js";
import { type Expression } from "../expect/expression.js";
import { CONTROLLER_MESSAGE, isForDrone, PILOTING_SOURCE } from "./owners.js";
import { unstoppedNote } from "../craft/authority.js";

/** The topic on which the engine's listeners hear that a controller's drone has come and its state is loaded. */
export const DRONE_LOADED = "the controller's drone";

const SET_PILOTING_SOURCE = "skyctrl.CoPiloting.setPilotingSource" satisfies CommandName;
const STICKS = "ardrone3.Piloting.PCMD" satisfies CommandName;
const CONNECT = "drone_manager.connect" satisfies CommandName;

const controllerTasks = new WeakSet<object>();
const relays = new WeakMap<Engine, Relay>();

/** Marks a task as the controller's own, so that it outlives the loss of the drone. */
export function forController<Value>(task: Expression<Value>): Expression<Value> {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it stands for the task in each copy of its plan
  if (task.plan.kind === "task") controllerTasks.add(task.plan.begin);
  return task;
}

function needsDrone(plan: Plan): boolean {
  if (plan.kind === "command") return isForDrone(plan.command.name);
  // eslint-disable-next-line @typescript-eslint/unbound-method -- as above
  if (plan.kind === "task") return !controllerTasks.has(plan.begin);
  return "pattern" in plan ? isForDrone(plan.pattern.kind.name) : plan.kind === "maneuver";
}

/** One stay of a drone with the controller. */
interface Visit {
  readonly serial: string | undefined;
  isLoaded: boolean;
}

/** Follows a SkyController's drone as it comes and goes, while the link to the controller stays up. */
export class Relay {
  visit: Visit | undefined;
  /** How often a drone has come that is not the one before. */
  droneChanges = 0;
  readonly #engine: Engine;
  readonly #vehicle: ArsdkVehicle;
  readonly #droneCame: () => void;
  #lastVisit: Visit | undefined;
  #askedSerial: unknown;
  #askedSource: unknown;
  #hasWarnedOfSticks = false;

  constructor(engine: Engine, vehicle: ArsdkVehicle, droneCame: () => void) {
    this.#engine = engine;
    this.#droneCame = droneCame;
    this.#vehicle = vehicle;
    relays.set(engine, this);
    vehicle.sticks.onDeflected = () => this.#noteSticks();
  }

  /** The engine of every session has one. */
  static of(engine: Engine): Relay {
    return relays.get(engine)!;
  }

  reset(): void {
    this.visit = undefined;
    this.#hasWarnedOfSticks = false;
  }

  /** It has had a drone, which may still be in the air, and does not know its state now. */
  get hasLostDrone(): boolean {
    return this.#lastVisit !== undefined && !this.visit?.isLoaded;
  }

  /** A controller acknowledges a command even when it has no drone to pass it to. */
  checkReachable(command: MessageCommand): void {
    const { name, shortName } = command;
    this.noteAsked(command);
    if (!this.visit && isForDrone(name))
      throw new VoltigeError("disconnected", `${shortName} was not sent: the controller has no drone connected`);
    if (name === STICKS) this.#noteSticks();
  }

  noteAsked({ name, args }: MessageCommand): void {
    if (name === CONNECT) this.#askedSerial = args.serial;
    if (name === SET_PILOTING_SOURCE) this.#askedSource = args.source;
  }

  /**
   * The command that undoes a taking of the piloting source. The controller does that only when its link ends, and the link outlives a
   * program during an abort action, behind a bridge and in a session.
   */
  sticksBackCommand(): MessageCommand | undefined {
    const asked = this.#askedSource;
    this.#askedSource = undefined;
    // A request to give them back may have been withdrawn.
    if (asked === undefined || ![asked, this.#engine.state.latest(PILOTING_SOURCE)?.source].includes("Controller"))
      return undefined;
    return builtInCommand(SET_PILOTING_SOURCE, { source: "SkyController" });
  }

  #noteSticks(): void {
    if (this.#hasWarnedOfSticks || this.#engine.state.latest(PILOTING_SOURCE)?.source !== "SkyController") return;
    this.#hasWarnedOfSticks = true;
    this.#engine.logger.warn?.(
      "Stick input does not reach the drone, because the SkyController has the piloting source. " +
        'Take it with SkyController.of(drone).setPilotingSource("Controller"), which disables the real sticks.',
    );
  }

  noteLoaded(visit: Visit | undefined): void {
    if (!visit || visit !== this.visit) return;
    visit.isLoaded = true;
    if (!this.#vehicle.authority.outage) this.#vehicle.course.regainTouch();
    this.#engine.listeners.emit(DRONE_LOADED);
  }

  observe({ kind: { name }, args }: Occurrence): void {
    if (name === PILOTING_SOURCE && args.source !== "SkyController") this.#hasWarnedOfSticks = false;
    if (name !== CONTROLLER_CONNECTION && name !== NEW_CONTROLLER_CONNECTION) return;
    const drone = relayedDroneOf(this.#engine.state);
    // A controller can go from one drone to the next with no state in between.
    if (this.visit && (!drone || drone.serial !== this.visit.serial)) this.#part();
    if (drone && !this.visit) this.#meet(drone.serial);
  }

  #part(): void {
    this.visit = undefined;
    const { sticks, course } = this.#vehicle;
    sticks.halt();
    course.loseTouch();
    const failure = { code: "disconnected", message: "The controller has lost its drone" } as const;
    this.#engine.failPending(failure, (run) => hasPart(run.plan, needsDrone));
    if (course.owesStop) this.#engine.logger.warn?.(`${failure.message}.${unstoppedNote(true)}`);
    this.#forgetDrone();
  }

  #meet(serial: string | undefined): void {
    const before = this.#lastVisit;
    this.visit = this.#lastVisit = { serial, isLoaded: false };
    if (before && before.serial !== serial) {
      this.droneChanges++;
      // Sticks may have been set for the other one, and its unacknowledged events can have come after it had gone.
      this.#vehicle.sticks.halt();
      this.#vehicle.course.forget();
      this.#forgetDrone();
      const change = `${formatValue(serial)} and not ${formatValue(before.serial)}`;
      if (serial !== this.#askedSerial)
        this.#engine.logger.warn?.(`The controller now has another drone, ${change}. Commands go to that one.`);
    }
    this.#droneCame();
  }

  #forgetDrone(): void {
    this.#engine.state.forget((eventName) => !CONTROLLER_MESSAGE.test(eventName));
  }
}
