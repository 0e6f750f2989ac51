import { soon, type Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import type { AbortMode } from "../../craft/abort-modes.js";
import type { Connection } from "../../craft/connection.js";
import { Craft } from "../../craft/craft.js";
import type { Escort } from "../../craft/escort.js";
import type { Observer } from "../../expect/engine.js";
import { BEAT_MS, type Duty, type Facts, type Line } from "./protocol.js";
import { hasStartedPlan, identityOf, isWithPerson, leaseOf, mayBeInTheAir } from "./standing.js";

export interface WardOptions extends Pick<Facts, "onAbort" | "way" | "mayBeEnded"> {
  /** Without one there is no guardian, and a stall changes nothing. */
  readonly line: Line | undefined;
}

/** What the owner of the process does about it. */
export interface WardListener {
  /** `isInFlight` has changed. */
  flightChanged?(): void;
  /** Unless the ward `isCutOff`, nobody else can reach the drone, and the abort action is the listener's to run. */
  stalled?(reason: string): void;
  /** Gives a promise if it does the disconnecting itself. */
  disconnecting?(): Promise<void> | undefined;
}

const wards = new Set<Ward>();

/**
 * A connection under a guardian's watch. It tells the guardian how the flight stands, and in flight it may send only
 * for the length of its lease after each beat. That is judged as each datagram leaves, so nothing has to come first on waking.
 */
export class Ward implements Escort, Observer {
  readonly craft: Craft;
  readonly onAbort: AbortMode;
  listener: WardListener = {};
  hasStalled = false;
  readonly #connection: Connection;
  readonly #options: WardOptions;
  readonly #leaseMs: number;
  #identity: ReturnType<typeof identityOf>;
  #duty: Duty = "none";
  #hasToldOfPlan = false;
  /** What was last known, while the link is down. */
  #isUp = false;
  #hasSteered = false;
  #leaseEndMs = Infinity;
  #isShut = false;
  #timer: Timer | undefined;

  static keep(craft: Craft, options: WardOptions): Ward {
    return new Ward(craft, options);
  }

  private constructor(craft: Craft, options: WardOptions) {
    this.craft = craft;
    this.onAbort = options.onAbort;
    this.#options = options;
    this.#connection = Craft.connectionOf(craft);
    this.#leaseMs = leaseOf(this.#connection);
    this.#identity = identityOf(this.#connection);
    this.#connection.escort = this;
    this.#connection.engine.observers.add(this);
    wards.add(this);
    this.#beat();
  }

  static of(craft: Craft): Ward | undefined {
    const { escort } = Craft.connectionOf(craft);
    return escort instanceof Ward ? escort : undefined;
  }

  /** The user wants to leave with the drones as they are. */
  static dismissAll(): void {
    for (const ward of wards) ward.dismiss();
  }

  static get isAnyGuarded(): boolean {
    return [...wards].some((ward) => ward.#leaseEndMs !== Infinity);
  }

  /** The drone may be in the air, and this process answers for it. */
  get isInFlight(): boolean {
    return wards.has(this) && this.#duty !== "none";
  }

  get isCutOff(): boolean {
    return !this.maySend() && this.#duty === "stalled";
  }

  maySend(): boolean {
    if (this.#leaseEndMs !== Infinity && this.#connection.linkClock.now() >= this.#leaseEndMs) this.#lapse();
    return !this.#isShut;
  }

  /** So that the action fails, and does not take a dropped datagram for a sent one. */
  actionStarted(): void {
    this.maySend();
  }

  steered(): void {
    this.#hasSteered = true;
    this.review();
  }

  /** Tells the guardian of a change now, since there may never be another beat. */
  review(): void {
    if (!wards.has(this) || !this.maySend()) return;
    const duty = this.#dutyNow();
    if (duty !== this.#duty || hasStartedPlan(this.#connection) !== this.#hasToldOfPlan) this.#tell(duty);
  }

  disconnect(): Promise<void> {
    this.review();
    const own = this.listener.disconnecting?.();
    if (own) return own;
    const released = this.#connection.release();
    // A runner keeps the link for its abort action.
    if (!this.#connection.isAlive) this.dismiss();
    return released;
  }

  /** Closes the connection, whoever has borrowed it. */
  close(): Promise<void> {
    this.dismiss();
    return this.#connection.close();
  }

  /** Ends the watch, unless the guardian has the flight already. */
  dismiss(): void {
    this.maySend();
    if (!wards.has(this)) return;
    this.#options.line?.dismiss();
    this.#retire();
  }

  /** Ends the watch, but leaves the guardian a moment to see whether the process dies. */
  part(): void {
    if (!this.isInFlight) return this.dismiss();
    this.#tell("parting");
    this.#retire();
  }

  readonly #beat = (): void => {
    if (!this.maySend() || !wards.has(this)) return;
    const connection = this.#connection;
    if (connection.isInTouch) {
      const identity = identityOf(connection);
      this.#hasSteered &&= identity.droneSerial === this.#identity.droneSerial;
      this.#identity = identity;
    }
    const duty = this.#dutyNow();
    if (duty !== "none" || this.#duty !== "none") this.#tell(duty);
    if (connection.isAlive && wards.has(this)) this.#timer = connection.linkClock.after(BEAT_MS, this.#beat);
  };

  #dutyNow(): Duty {
    const connection = this.#connection;
    if (connection.isInTouch) this.#isUp = mayBeInTheAir(this.craft);
    this.#hasSteered &&= this.#isUp;
    // A drone has one controller. Behind a SkyController, a flight that we have only watched is its pilot's.
    if (!this.#isUp || (this.#identity.isController && !this.#hasSteered)) return "none";
    if (isWithPerson(connection)) return "person";
    return connection.isAlive ? "guard" : "unlinked";
  }

  #tell(duty: Duty): void {
    const { line } = this.#options;
    const wasInFlight = this.isInFlight;
    const toldMs = this.#connection.linkClock.now();
    this.#duty = duty;
    this.#hasToldOfPlan = hasStartedPlan(this.#connection);
    line?.tell(this.#facts);
    // Only a word that has left within the old lease is sure to reach the guardian before it acts.
    if (!this.maySend()) return;
    this.#leaseEndMs = line?.isOpen && duty === "guard" ? toldMs + this.#leaseMs : Infinity;
    if (this.isInFlight !== wasInFlight) this.listener.flightChanged?.();
  }

  get #facts(): Facts {
    const { onAbort, way, mayBeEnded } = this.#options;
    const { serial, droneSerial } = this.#identity;
    const flight = { duty: this.#duty, hasStartedPlan: this.#hasToldOfPlan, leaseMs: this.#leaseMs };
    return { ...flight, onAbort, way, mayBeEnded, serial, droneSerial };
  }

  #lapse(): void {
    const { line, way } = this.#options;
    const silence = formatDuration(Math.round(this.#connection.linkClock.now() - this.#leaseEndMs + this.#leaseMs));
    const stall = `script stalled in flight for ${silence}`;
    this.#leaseEndMs = Infinity;
    this.#isShut = this.hasStalled = true;
    if (way === "simulator") {
      line?.dismiss();
      // What it was about to send is lost, until the listener has cancelled its actions.
      return soon(() => {
        this.listener.stalled?.(
          `The ${stall}. With a real drone it would send nothing more, and the guardian would act.`,
        );
        this.#isShut = false;
      });
    }
    const reason = `the ${stall}, so it may send nothing more`;
    this.#duty = "stalled";
    line?.tell(this.#facts);
    this.#connection.cutOff(reason);
    this.#retire();
    soon(() => this.listener.stalled?.(reason));
  }

  #retire(): void {
    const wasInFlight = this.isInFlight;
    wards.delete(this);
    this.#timer?.cancel();
    this.#leaseEndMs = Infinity;
    this.#connection.engine.observers.delete(this);
    if (wasInFlight) this.listener.flightChanged?.();
  }
}
