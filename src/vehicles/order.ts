import type { Connection } from "../craft/connection.js";
import { failureFrom } from "../expect/steps/step.js";
import type { Args, CommandOwner, Dispatch, Failure } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";

const DEFAULT_DEADLINE_MS = 10_000;

type Commander = Pick<Connection, "engine" | "authority" | "recorder" | "onSent">;

/** Carries a command out. It stops when the order's signal aborts, and what it throws fails the command. */
export type Procedure = (order: Order) => void | Promise<void>;

/** One of an action's commands, in the hands of a procedure. No reply counts before it is acknowledged. */
export class Order implements Dispatch {
  readonly args: Args;
  readonly owner: CommandOwner;
  tries = 0;
  defaultDeadlineMs: number;
  isAcknowledged = false;
  readonly isStanding = false;
  /** A further condition for a reply to count. */
  isRipe: () => boolean = () => true;
  diagnose: () => readonly string[] = () => [];
  readonly #command: MessageCommand;
  readonly #connection: Commander;
  readonly #procedure: Procedure;
  readonly #ending = new AbortController();

  constructor(command: MessageCommand, owner: CommandOwner, connection: Commander, procedure: Procedure) {
    this.args = command.args;
    this.owner = owner;
    this.defaultDeadlineMs = command.schema.definition.deadlineMs ?? DEFAULT_DEADLINE_MS;
    this.#command = command;
    this.#connection = connection;
    this.#procedure = procedure;
  }

  /** Aborts when its part ends. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** Nothing more may be sent for it: its part has ended, or is out of time. An emergency is never too late. */
  get isOver(): boolean {
    return this.signal.aborted || (!this.#command.isEmergency && this.owner.isOverdue());
  }

  start(): void {
    const fail = (problem: unknown) => this.fail(failureFrom(problem, this.#command.shortName));
    void this.#procedure(this)?.catch(fail);
    if (this.#command.isEmergency) this.#connection.authority.noteMotorsCut(this.#command, this.owner);
  }

  /** Call it for each try. */
  noteSent(): void {
    if (this.signal.aborted || this.tries++ > 0) return;
    const { bytes, schema, args } = this.#command;
    this.#connection.recorder?.sent(bytes, schema, args);
    this.#connection.onSent?.(schema.name, args);
    this.#connection.engine.logger.debug?.(`→ ${this.#command.toString()}`);
    this.owner.sent(this.#connection.engine.commandLeft());
  }

  acknowledge(): void {
    if (this.signal.aborted || this.isAcknowledged) return;
    if (this.tries === 0) this.noteSent();
    this.isAcknowledged = true;
    this.#connection.recorder?.acknowledged(this.#command.bytes);
    this.owner.acknowledged();
  }

  fail(failure: Failure): void {
    if (!this.signal.aborted) this.owner.fail(failure);
  }

  refuse(reason: string): void {
    this.fail({ code: "refused", message: `${this.#command.shortName} was refused: ${reason}` });
  }

  interrupt(reason: string): void {
    this.fail({ code: "interrupted", message: `${this.#command.shortName} was interrupted: ${reason}` });
  }

  giveUp(): void {
    if (!this.signal.aborted) this.owner.givenUp();
  }

  ignores(): boolean {
    return !this.isAcknowledged || !this.isRipe();
  }

  end(): void {
    this.#ending.abort();
  }

  disown(): void {}
}
