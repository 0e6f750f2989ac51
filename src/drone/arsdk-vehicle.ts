import { VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { Authority } from "../craft/authority.js";
import type { Course } from "../craft/course.js";
import { Request } from "../craft/request.js";
import { Sticks } from "../craft/sticks.js";
import type { Engine } from "../expect/engine.js";
import type { Ear } from "../expect/hearing.js";
import type { CommandName } from "../expect/names.js";
import type { Command, CommandOwner, Dispatch, EventKind, Occurrence, Vehicle } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import { MessageCommand } from "../messages/message-class.js";
import { MessageSchema } from "../messages/schema.js";
import { FLIGHT_PLAN, LANDING, MOTOR_CUT, MOVE_BY, MOVE_TO, type Purpose, purposeOf, TAKE_OFF } from "./activities.js";
import { ArsdkRules, type Uplink } from "./arsdk-rules.js";
import { defaultDeadlineMs } from "./deadlines.js";
import { diagnose } from "./diagnosis.js";
import { CommandDispatch, type Dispatcher } from "./dispatch.js";
import { canMove, FLYING_STATE, flyingStateOf, isPlansReturn } from "./flight-state.js";
import type { DroneInfo } from "./info.js";
import { MissionPost } from "./mission-post.js";
import { isForDrone } from "./owners.js";
import { checkMove } from "./preflight.js";
import { Reports } from "./reports.js";
import { StickFrames } from "./stick-frames.js";

const CANCEL_MOVE_BY: CommandName = "ardrone3.Piloting.CancelMoveBy";
/** Until the next frame but one. */
const STICK_FRAME_MS = 50;

/** Puts the engine's commands on the link, by way of the authority, and tells that what the drone reports. */
export class ArsdkVehicle implements Vehicle, Dispatcher {
  readonly authority: Authority;
  readonly course: Course;
  readonly rules: ArsdkRules;
  readonly sticks: Sticks;
  readonly missions: MissionPost;
  readonly #engine: Engine;
  readonly #uplink: Uplink;
  readonly #reports: Reports;

  constructor(engine: Engine, uplink: Uplink) {
    this.#engine = engine;
    this.#uplink = uplink;
    this.#reports = new Reports(engine.state);
    this.missions = new MissionPost(engine.state, uplink.decoder);
    this.rules = new ArsdkRules(engine, uplink);
    this.authority = new Authority(engine, this.rules, "The drone is not connected yet");
    this.course = this.authority.course;
    const frames = new StickFrames();
    this.sticks = new Sticks(engine.clock, (position, nowMs) => {
      if (position.roll || position.pitch || position.yaw || position.gaz)
        this.course.comparison.failsafe?.noteSticks(nowMs + STICK_FRAME_MS);
      this.rules.sendOwn(frames.next(position, nowMs));
    });
  }

  get info(): DroneInfo {
    return this.#uplink.info;
  }

  /** What the drone is doing that no move may end, if anything: words that follow "the drone". */
  get takeover(): string | undefined {
    const isEndingPlan = isPlansReturn(this.#engine.state) && !this.course.isStopping(FLIGHT_PLAN);
    return this.course.failsafe ?? (isEndingPlan ? "is returning home by itself (flightplan)" : undefined);
  }

  /** It may be leaving the ground, whatever its state says. A flight plan takes off by itself. */
  get mayRise(): boolean {
    return this.course.inDoubt(TAKE_OFF) !== undefined || this.course.isEngaged(FLIGHT_PLAN);
  }

  /** Why it must not be set going: a landing or an emergency stop has been sent, and does not show yet. */
  get toldDown(): string | undefined {
    if (this.course.inDoubt(MOTOR_CUT)) return "has just been told to cut its motors";
    return (this.course.inDoubt(LANDING)?.wish ?? "dropped") === "dropped" ? undefined : "has just been told to land";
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

  earFor({ name }: EventKind): Ear {
    return isForDrone(name) ? this.rules : this.rules.controllersEar;
  }

  observe(event: Occurrence): void {
    const { kind } = event;
    this.rules.noteEvent(kind.name);
    if (this.course.comparison.ledger.isListening) this.#noteBacklog(kind);
    const reports = this.#reports.of(event);
    if (reports) {
      const { failsafe } = this.course;
      this.course.observe(event, reports);
      if (this.course.failsafe && !failsafe) this.sticks.centre();
      if (kind.name === FLYING_STATE && !canMove(event.args.state))
        this.course.interruptMoves(`the drone is ${formatValue(event.args.state)}`);
    }
    this.#uplink.observe(event);
  }

  begin(dispatch: CommandDispatch): void {
    const { command, owner } = dispatch;
    const { flight, buffer } = command.schema.definition;
    // An emergency is worth sending even to a controller that says that it has no drone.
    if (!command.isEmergency) this.#uplink.checkReachable(command);
    this.missions.learn(command.schema);
    if (flight === undefined) return dispatch.transmit();
    const purpose = purposeOf(command, this.#engine.state);
    if (purpose) this.#check(command, purpose);
    if (command.isFlight && buffer !== "NON_ACK") this.course.latestAction = owner.action;
    // No drone is known to obey it, so the move is stopped in the way that works.
    if (command.name === CANCEL_MOVE_BY) this.course.drop(MOVE_BY, { message: "moveBy was stopped by CancelMoveBy" });
    if (!purpose) return (this.course.comparison.flush(), dispatch.transmit());

    dispatch.request = new Request(purpose.activity, purpose.isStop, command, dispatch);
    this.course.ask(dispatch.request, () => dispatch.transmit());
    if (!command.isEmergency) return;
    this.sticks.centre();
    // Its own action ends too if another branch could still fly, but that must not call the emergency off.
    this.authority.noteMotorsCut(command, owner, () => (dispatch.outlivesAction = true));
  }

  send(command: MessageCommand, listener: SendListener): Outgoing {
    if (command.schema.definition.flight === undefined) this.course.comparison.flush();
    return this.#uplink.send(this.missions.addressed(command), listener);
  }

  noteSent(dispatch: CommandDispatch): number {
    if (dispatch.command.isFlight) dispatch.flyingStateWhenSent = flyingStateOf(this.#engine.state);
    return this.#engine.commandLeft();
  }

  deadlineMsOf(command: MessageCommand): number {
    return defaultDeadlineMs(command, this.#engine.state);
  }

  diagnose({ command, flyingStateWhenSent }: CommandDispatch): string[] {
    if (!this.#uplink.isLinked) return [];
    const { info, takeover } = this;
    return diagnose(command, { state: this.#engine.state, info, flyingStateWhenSent, takeover });
  }

  /** Throws for a command that the drone would ignore, or that would take the flight from it. */
  #check(command: MessageCommand, { activity, isStop }: Purpose): void {
    if (isStop) return;
    const { state } = this.#engine;
    const notSent = `${command.shortName} was not sent: the drone`;
    this.course.checkMayAsk(activity, notSent);
    if (activity !== MOVE_BY && activity !== MOVE_TO) return;
    const flyingState = flyingStateOf(state);
    if (flyingState !== undefined && !canMove(flyingState)) {
      const code = activity === MOVE_TO ? "refused" : "unmet";
      throw new VoltigeError(code, `${notSent} is ${formatValue(flyingState)}, and moves only when "hovering"`);
    }
    if (this.toldDown) throw new VoltigeError("interrupted", `${notSent} ${this.toldDown}`);
    checkMove(command, state, this.info);
  }

  /** Version 1 carries one event in a frame, and each waits for the acknowledgement of the one before. */
  #noteBacklog(kind: EventKind): void {
    const isQueued = kind instanceof MessageSchema && kind.definition.buffer !== "NON_ACK";
    if (isQueued && this.#uplink.channel.peer.protocolVersion === 1)
      this.course.comparison.ledger.noteBacklog(this.rules.roundTripMs());
  }
}
