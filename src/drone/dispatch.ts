import { failureFrom } from "../expect/steps/step.js";
import type { CommandOwner, Dispatch, Occurrence } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import type { FlightRole } from "../messages/definition.js";
import type { MessageCommand } from "../messages/message-class.js";

/** The vehicle, as a dispatch needs it. */
export interface Dispatcher {
  begin(dispatch: CommandDispatch): void;
  send(command: MessageCommand, listener: SendListener): Outgoing;
  /** Returns the command's epoch. */
  noteSent(dispatch: CommandDispatch): number;
  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void;
  noteDisowned(dispatch: CommandDispatch): void;
  isForeign(event: Occurrence, dispatch: CommandDispatch): boolean;
  deadlineMsOf(command: MessageCommand): number;
  diagnose(dispatch: CommandDispatch): string[];
  nowMs(): number;
}

/** One of an action's commands, from its start to the end of its part. */
export class CommandDispatch implements Dispatch, SendListener {
  readonly command: MessageCommand;
  readonly owner: CommandOwner;
  readonly role: FlightRole | undefined;
  /** Its part has not ended. */
  isLive = true;
  /** It is resent until it is acknowledged, even after its part has ended. */
  outlivesAction = false;
  epoch: number | undefined;
  acknowledgedMs: number | undefined;
  flyingStateWhenSent: string | number | undefined;
  readonly #dispatcher: Dispatcher;
  #outgoing: Outgoing | undefined;

  constructor(command: MessageCommand, owner: CommandOwner, dispatcher: Dispatcher) {
    this.command = command;
    this.owner = owner;
    this.#dispatcher = dispatcher;
    const { flight } = command.schema.definition;
    // NavigateHome(0) ends a return.
    this.role = flight === "return-home" && command.args.start === 0 ? "stop" : flight;
  }

  get tries(): number {
    return this.#outgoing?.tries ?? 0;
  }

  get defaultDeadlineMs(): number {
    return this.#dispatcher.deadlineMsOf(this.command);
  }

  /** Whether the event came after this command had left, and so can be an answer to it. */
  precedes(event: Occurrence): boolean {
    return this.epoch !== undefined && event.epoch > this.epoch;
  }

  start(): void {
    this.#dispatcher.begin(this);
  }

  transmit(): void {
    try {
      this.#outgoing = this.#dispatcher.send(this.command, this);
    } catch (problem) {
      this.owner.fail(failureFrom(problem));
    }
  }

  /** Ends its action, or only its part where the newer command belongs to the same action. */
  interruptFor(newer: CommandDispatch): void {
    const message = `${this.command.shortName} was replaced by ${newer.command.toString()}`;
    (this.owner.action === newer.owner.action ? this.owner : this.owner.action).fail({ code: "interrupted", message });
  }

  sent(): void {
    this.epoch = this.#dispatcher.noteSent(this);
    this.owner.sent(this.epoch);
  }

  acknowledged(): void {
    if (this.role) this.acknowledgedMs = this.#dispatcher.nowMs();
    this.owner.acknowledged();
  }

  givenUp(): void {
    this.owner.givenUp();
  }

  ignores(event: Occurrence): boolean {
    return this.#dispatcher.isForeign(event, this);
  }

  end(abandoned: boolean): void {
    this.isLive = false;
    if (!this.outlivesAction) this.#outgoing?.withdraw();
    this.#dispatcher.noteEnded(this, abandoned);
  }

  disown(): void {
    this.#dispatcher.noteDisowned(this);
  }

  diagnose(): readonly string[] {
    return this.epoch === undefined ? [] : this.#dispatcher.diagnose(this);
  }
}
