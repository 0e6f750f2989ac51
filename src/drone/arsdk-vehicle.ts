import type { Engine } from "../expect/engine.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import { holdsFlight } from "../expect/plan.js";
import type { Command, CommandOwner, Dispatch, EventKind, Occurrence, Vehicle } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import type { Decoder } from "../messages/codec.js";
import { MessageCommand } from "../messages/message-class.js";
import { MessageSchema } from "../messages/schema.js";
import { defaultDeadlineMs } from "./deadlines.js";
import { diagnose } from "./diagnosis.js";
import { CommandDispatch, type Dispatcher } from "./dispatch.js";
import { FLYING_STATE, flyingStateOf, isMotion } from "./flight-state.js";
import type { DroneInfo } from "./info.js";
import { MissionPost } from "./mission-post.js";
import { Motions } from "./motions.js";
import { FLIGHT_PLAN, StandingModes } from "./standing-modes.js";
import { type Sendable, StickFrames } from "./stick-frames.js";
import { Sticks } from "../craft/sticks.js";
import { stopFor, StopQueue } from "./stops.js";
import { Transitions } from "./transitions.js";

/** The connection, as the vehicle needs it. */
export interface Uplink {
  readonly decoder: Decoder;
  readonly info: DroneInfo;
  readonly isLinked: boolean;
  /** Throws `disconnected` without a link, and `limit` where the link does. */
  send(command: Sendable, listener?: SendListener, isPersistent?: boolean): Outgoing;
  /** Throws `disconnected` for a drone's command to a controller that has no drone. */
  checkReachable(command: MessageCommand): void;
  observe(event: Occurrence): void;
}

/** Puts the engine's commands on the link, under the rules of a Parrot drone's flight. */
export class ArsdkVehicle implements Vehicle, Dispatcher {
  readonly sticks: Sticks;
  readonly stops: StopQueue;
  readonly motions: Motions;
  readonly standing: StandingModes;
  readonly transitions: Transitions;
  readonly missions: MissionPost;
  /** The action that last asked for a flight. A maneuver that has been waiting gives way to a newer one. */
  latestPilot: object | undefined;
  readonly #engine: Engine;
  readonly #uplink: Uplink;

  constructor(engine: Engine, uplink: Uplink) {
    this.#engine = engine;
    this.#uplink = uplink;
    this.missions = new MissionPost(engine.state, uplink.decoder);
    this.transitions = new Transitions(engine.clock);
    const frames = new StickFrames();
    this.sticks = new Sticks(engine.clock, (position, nowMs) => this.#sendUnawaited(frames.next(position, nowMs)));
    this.stops = new StopQueue((stop, listener) => this.#sendUnawaited(stop, listener));
    this.motions = new Motions(engine.clock, engine.state, (dispatch) => {
      const stop = uplink.isLinked ? stopFor(dispatch, uplink.info, engine.state) : undefined;
      if (stop) this.stops.add(stop);
      return stop;
    });
    this.standing = new StandingModes(engine.clock, engine.state, (stop) => uplink.isLinked && this.stops.add(stop));
  }

  get info(): DroneInfo {
    return this.#uplink.info;
  }

  /** Nothing from before a lost link may be sent after it. */
  reset(): void {
    this.sticks.halt();
    this.stops.reset();
    this.motions.forget();
    this.standing.forget();
    this.transitions.forget();
  }

  prepare(command: Command, owner: CommandOwner): Dispatch {
    if (command instanceof MessageCommand) return new CommandDispatch(command, owner, this);
    throw new VoltigeError("unsupported", `${command.name} is a command for another kind of vehicle`);
  }

  checkKnown(kind: EventKind): void {
    const { name } = kind;
    if (kind instanceof MessageSchema) this.missions.learn(kind);
    if (this.#uplink.decoder.schemaNamed(name)) return;
    throw new VoltigeError(
      "unsupported",
      `${name} is in none of this drone's catalogs. Name its own in the catalogs option, or with --catalog`,
    );
  }

  observe(event: Occurrence): void {
    if (event.kind.name === FLYING_STATE) this.transitions.observeFlyingState(event);
    this.motions.observe(event);
    this.standing.observe(event, this.motions);
    this.#uplink.observe(event);
  }

  begin(dispatch: CommandDispatch): void {
    const { role, command } = dispatch;
    // An emergency is worth sending even to a controller that says that it has no drone.
    if (role !== "emergency") this.#uplink.checkReachable(command);
    this.missions.learn(command.schema);
    if (role === undefined) return dispatch.transmit();
    if (command.isFlight && command.schema.definition.buffer !== "NON_ACK") this.latestPilot = dispatch.owner.action;
    this.standing.begin(dispatch);
    if (isMotion(role)) return this.motions.begin(dispatch);
    const mayTakeOff = FLIGHT_PLAN.starts.includes(command.name) && flyingStateOf(this.#engine.state) === "landed";
    this.transitions.begin(dispatch, mayTakeOff ? "take-off" : role);
    if (role === "land" || role === "stop") this.motions.interruptHeld(dispatch);
    if (role === "emergency") this.#stopEverything(dispatch);
    else if (dispatch.isLive) dispatch.transmit();
  }

  send(command: MessageCommand, listener: SendListener): Outgoing {
    this.stops.flush();
    return this.#uplink.send(this.missions.addressed(command), listener);
  }

  noteSent(dispatch: CommandDispatch): number {
    if (dispatch.role) dispatch.flyingStateWhenSent = flyingStateOf(this.#engine.state);
    return this.#engine.commandLeft();
  }

  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void {
    this.transitions.noteEnded(dispatch);
    this.motions.noteEnded(dispatch, abandoned);
    this.standing.noteEnded(dispatch, abandoned);
  }

  noteDisowned(dispatch: CommandDispatch): void {
    this.motions.noteDisowned(dispatch);
  }

  isForeign(event: Occurrence, dispatch: CommandDispatch): boolean {
    return this.motions.isForeign(event, dispatch);
  }

  deadlineMsOf(command: MessageCommand): number {
    return defaultDeadlineMs(command, this.#engine.state);
  }

  diagnose({ command, flyingStateWhenSent }: CommandDispatch): string[] {
    return this.#uplink.isLinked
      ? diagnose(command, { state: this.#engine.state, info: this.#uplink.info, flyingStateWhenSent })
      : [];
  }

  nowMs(): number {
    return this.#engine.clock.now();
  }

  #stopEverything(emergency: CommandDispatch): void {
    this.stops.discardUnsent();
    emergency.transmit();
    this.sticks.centre();
    // With the motors off there is no move left to stop.
    this.motions.forget();
    this.standing.forget();
    const { owner } = emergency;
    const failure = { code: "interrupted", message: "Emergency was sent, which cuts the motors" } as const;
    this.#engine.failPending(failure, (run) => run !== owner.action && holdsFlight(run.plan));
    // Its own action ends too if another branch could still fly, but that must not call the emergency off.
    emergency.outlivesAction = emergency.isLive && owner.hasFlightBeside();
    if (emergency.outlivesAction) owner.action.fail(failure);
  }

  #sendUnawaited(command: Sendable, listener?: SendListener): void {
    try {
      this.#uplink.send(command, listener, true);
    } catch (problem) {
      this.#engine.logger.warn?.(`${command.shortName} could not be sent: ${messageOf(problem)}`);
      listener?.givenUp();
    }
  }
}
