import type { Course } from "../craft/course.js";
import type { Asker, Request } from "../craft/request.js";
import { failureFrom } from "../expect/steps/step.js";
import type { CommandOwner, Dispatch, Ending, Occurrence } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import type { MessageCommand } from "../messages/message-class.js";
import { isReturning, OLD_RETURN_STATE } from "./flight-state.js";

/** The vehicle, as a dispatch needs it. */
export interface Dispatcher {
  readonly course: Course;
  begin(dispatch: CommandDispatch): void;
  send(command: MessageCommand, listener: SendListener): Outgoing;
  /** Returns the command's epoch. */
  noteSent(dispatch: CommandDispatch): number;
  deadlineMsOf(command: MessageCommand): number;
  diagnose(dispatch: CommandDispatch): string[];
}

/** One of an action's commands, from its start to the end of its part. */
export class CommandDispatch implements Dispatch, SendListener, Asker {
  readonly command: MessageCommand;
  readonly owner: CommandOwner;
  /** The authority's note of it, if it begins or stops an activity. */
  request: Request | undefined;
  /** It is resent until it is acknowledged, even after its part has ended. */
  outlivesAction = false;
  flyingStateWhenSent: string | number | undefined;
  readonly #dispatcher: Dispatcher;
  #outgoing: Outgoing | undefined;
  #hasLeft = false;

  constructor(command: MessageCommand, owner: CommandOwner, dispatcher: Dispatcher) {
    this.command = command;
    this.owner = owner;
    this.#dispatcher = dispatcher;
  }

  get action(): object {
    return this.owner.action;
  }

  get tries(): number {
    return this.#outgoing?.tries ?? 0;
  }

  get defaultDeadlineMs(): number {
    return this.#dispatcher.deadlineMsOf(this.command);
  }

  get isStanding(): boolean {
    return this.request?.isStanding ?? false;
  }

  start(): void {
    this.#dispatcher.begin(this);
  }

  transmit(): void {
    try {
      // A move can be held back, and wake up late.
      if (!this.request || !this.isOverdue()) this.#outgoing = this.#dispatcher.send(this.command, this);
    } catch (problem) {
      this.owner.fail(failureFrom(problem));
    }
  }

  /** Ends its action, or only its part where the newer command belongs to the same action, or there is none. */
  interrupt(message: string, by: object = this.action): void {
    (by === this.action ? this.owner : this.owner.action).fail({ code: "interrupted", message });
  }

  reconsider(event: Occurrence): void {
    this.owner.reconsider(event);
  }

  isOverdue(): boolean {
    return !this.command.isEmergency && this.owner.isOverdue();
  }

  sent(): void {
    const epoch = this.#dispatcher.noteSent(this);
    this.#hasLeft = true;
    this.request?.noteSent(epoch);
    this.owner.sent(epoch);
  }

  acknowledged(): void {
    this.request?.noteAcknowledged();
    this.owner.acknowledged();
  }

  givenUp(): void {
    this.owner.givenUp();
  }

  ignores(event: Occurrence): boolean {
    const { request } = this;
    if (!request) return false;
    // NavigateHome has one definition for starting and stopping, so "pending" would pass for a stop too.
    return (
      request.withholds(event) || (request.isStop && event.kind.name === OLD_RETURN_STATE && isReturning(event.args))
    );
  }

  end(how: Ending): void {
    if (!this.outlivesAction) this.#outgoing?.withdraw();
    if (this.request) this.#dispatcher.course.end(this.request, how);
  }

  disown(): void {
    if (this.request) this.#dispatcher.course.disown(this.request);
  }

  diagnose(): readonly string[] {
    return this.#hasLeft ? this.#dispatcher.diagnose(this) : [];
  }
}
