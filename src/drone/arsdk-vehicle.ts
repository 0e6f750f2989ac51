import { builtInCommand } from "../catalog/built-in.js";
import type { Engine } from "../expect/engine.js";
import { messageOf, VoltigeError } from "../expect/errors.js";
import { holdsFlight } from "../expect/plan.js";
import type { Command, CommandOwner, Dispatch, EventKind, Occurrence, Vehicle } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import type { Decoder } from "../messages/codec.js";
import { MessageCommand } from "../messages/message-class.js";
import { COMMAND_DEADLINE_MS, defaultDeadlineMs } from "./deadlines.js";
import { diagnose } from "./diagnosis.js";
import { CommandDispatch, type Dispatcher } from "./dispatch.js";
import { FLYING_STATE, flyingStateOf } from "./flight-state.js";
import type { DroneInfo } from "./info.js";
import { Motions } from "./motions.js";
import { StandingModes } from "./standing-modes.js";
import { type StickPosition, Sticks } from "./sticks.js";
import { stopFor, StopQueue } from "./stops.js";

/** The connection, as the vehicle needs it. */
export interface Uplink {
  readonly decoder: Decoder;
  readonly info: DroneInfo;
  readonly isLinked: boolean;
  /** Throws `disconnected` without a link, and `limit` where the link does. */
  send(command: MessageCommand, listener?: SendListener, isPersistent?: boolean): Outgoing;
  observe(event: Occurrence): void;
}

/** How long after its action has ended a take-off or a landing may still show in the flying state. */
const TRANSITION_GRACE_MS = 2000;

/** Puts the engine's commands on the link, under the rules of a Parrot drone's flight. */
export class ArsdkVehicle implements Vehicle, Dispatcher {
  readonly sticks: Sticks;
  readonly stops: StopQueue;
  readonly motions: Motions;
  readonly standing: StandingModes;
  readonly #engine: Engine;
  readonly #uplink: Uplink;
  #transition: { dispatch: CommandDispatch; endedMs?: number } | undefined;
  #stickFrames = 0;

  constructor(engine: Engine, uplink: Uplink) {
    this.#engine = engine;
    this.#uplink = uplink;
    this.sticks = new Sticks(engine.clock, (position) => this.#sendSticks(position));
    this.stops = new StopQueue((stop, listener) => this.#sendUnawaited(stop, listener));
    this.motions = new Motions(engine.clock, engine.state, (dispatch) => {
      const stop = uplink.isLinked ? stopFor(dispatch, uplink.info, engine.state) : undefined;
      if (stop) this.stops.add(stop);
      return stop;
    });
    this.standing = new StandingModes(engine.clock, engine.state, (stop) => uplink.isLinked && this.stops.add(stop));
  }

  /** For how much longer the flying state may be about to change, because of a command that it does not show yet. */
  unconfirmedMs(role: "take-off" | "land"): number {
    if (this.#transition?.dispatch.role !== role) return 0;
    const { endedMs, dispatch } = this.#transition;
    if (endedMs === undefined) return COMMAND_DEADLINE_MS;
    return dispatch.epoch === undefined ? 0 : Math.max(0, endedMs + TRANSITION_GRACE_MS - this.nowMs());
  }

  /** Nothing from before a lost link may be sent after it. */
  reset(): void {
    this.sticks.halt();
    this.stops.reset();
    this.motions.forget();
    this.standing.forget();
    this.#transition = undefined;
  }

  prepare(command: Command, owner: CommandOwner): Dispatch {
    if (command instanceof MessageCommand) return new CommandDispatch(command, owner, this);
    throw new VoltigeError("unsupported", `${command.name} is a command for another kind of vehicle`);
  }

  checkKnown({ name }: EventKind): void {
    if (this.#uplink.decoder.schemaNamed(name)) return;
    throw new VoltigeError(
      "unsupported",
      `${name} is in none of this drone's catalogs. Name its own in the catalogs option, or with --catalog`,
    );
  }

  observe(event: Occurrence): void {
    if (event.kind.name === FLYING_STATE && this.#isTransitionShown(event)) this.#transition = undefined;
    this.motions.observe(event);
    this.standing.observe(event, this.motions);
    this.#uplink.observe(event);
  }

  begin(dispatch: CommandDispatch): void {
    const { role, command } = dispatch;
    if (role === undefined) return dispatch.transmit();
    if (command.isFlight && command.schema.definition.buffer !== "NON_ACK") this.#checkRelay(command);
    this.standing.begin(dispatch);
    if (role === "move-by" || role === "move-to" || role === "return-home") return this.motions.begin(dispatch);
    if (role === "take-off" || role === "land") this.#transition = { dispatch };
    if (role === "land" || role === "stop") this.motions.interruptHeld(dispatch);
    if (role === "emergency") this.#stopEverything(dispatch);
    else if (dispatch.isLive) dispatch.transmit();
  }

  send(command: MessageCommand, listener: SendListener): Outgoing {
    this.stops.flush();
    return this.#uplink.send(command, listener);
  }

  noteSent(dispatch: CommandDispatch): number {
    if (dispatch.role) dispatch.flyingStateWhenSent = flyingStateOf(this.#engine.state);
    return this.#engine.commandLeft();
  }

  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void {
    if (this.#transition?.dispatch === dispatch) this.#transition.endedMs = this.nowMs();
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

  #isTransitionShown(event: Occurrence): boolean {
    const dispatch = this.#transition?.dispatch;
    if (!dispatch?.precedes(event)) return false;
    const { state } = event.args;
    return dispatch.role === "take-off" ? state !== "landed" : state !== "hovering" && state !== "flying";
  }

  /** A controller acknowledges a flight command even when it has no drone to pass it to. */
  #checkRelay({ shortName }: MessageCommand): void {
    const { isController, drone } = this.#uplink.info;
    if (isController && !drone)
      throw new VoltigeError("disconnected", `${shortName} was not sent: the controller has no drone connected`);
  }

  #stopEverything(emergency: CommandDispatch): void {
    this.stops.discardUnsent();
    emergency.transmit();
    this.sticks.centre();
    // With the motors off there is no move left to stop.
    this.motions.forget();
    this.standing.forget();
    this.#engine.failPending(
      { code: "interrupted", message: "Emergency was sent, which cuts the motors" },
      (run) => run !== emergency.owner.action && holdsFlight(run.plan),
    );
  }

  #sendSticks({ roll, pitch, yaw, gaz }: StickPosition): void {
    // The low 24 bits are milliseconds, and the high 8 count the frames.
    const timestampAndSeqNum = (this.#stickFrames++ % 256) * 2 ** 24 + (Math.floor(this.nowMs()) % 2 ** 24);
    const flag = roll !== 0 || pitch !== 0 ? 1 : 0;
    this.#sendUnawaited(builtInCommand("ardrone3.Piloting.PCMD", { flag, roll, pitch, yaw, gaz, timestampAndSeqNum }));
  }

  #sendUnawaited(command: MessageCommand, listener?: SendListener): void {
    try {
      this.#uplink.send(command, listener, true);
    } catch (problem) {
      this.#engine.logger.warn?.(`${command.shortName} could not be sent: ${messageOf(problem)}`);
      listener?.givenUp();
    }
  }
}
