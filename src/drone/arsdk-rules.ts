import type { Clock } from "../base/clock.js";
import { messageOf } from "../base/errors.js";
import type { FlightRules, Homing } from "../craft/activity.js";
import type { Engine } from "../expect/engine.js";
import type { Ear } from "../expect/hearing.js";
import type { Command, Occurrence } from "../expect/vehicle.js";
import type { Channel, Outgoing, SendListener } from "../link/channel.js";
import type { Decoder } from "../messages/codec.js";
import { MessageCommand } from "../messages/message-class.js";
import { fixOf } from "../telemetry/state.js";
import { RETURN, returnCommand } from "./activities.js";
import { canMove, flyingStateOf, isOwnDecision, isPlansReturn, isReturning } from "./flight-state.js";
import { returnStateOf } from "./flight-state.js";
import type { DroneInfo } from "./info.js";
import { isForDrone, PILOTING_SOURCE } from "./owners.js";
import type { Sendable } from "./stick-frames.js";

/** The connection, as the vehicle needs it. */
export interface Uplink {
  readonly decoder: Decoder;
  readonly info: DroneInfo;
  readonly isLinked: boolean;
  readonly hearingClock: Clock;
  /** The latest one, open or not. */
  readonly channel: Channel;
  /** Throws `disconnected` without a link, and `limit` where the link does. */
  send(command: Sendable, listener?: SendListener, isPersistent?: boolean): Outgoing;
  /** Throws `disconnected` for a drone's command to a controller that has no drone. */
  checkReachable(command: MessageCommand): void;
  observe(event: Occurrence): void;
}

/** A controller acknowledges a command before it has passed it on, over a link that cannot be measured from here. */
const CONTROLLER_LAG_MS = 3000;
/** What a lossy link adds to a round trip, in repeats. */
const REPEATS_MS = 450;
/** A drone that has not been heard for this long may have missed us too, and broken off its move for that. */
const OUTAGE_MS = 2000;
const OUTAGE_NEWS_MS = 5000;

/** What the authority needs to know of a Parrot drone and its link. */
export class ArsdkRules implements FlightRules {
  readonly hearingClock: Clock;
  readonly homing: Homing;
  /** For what a controller says of itself. */
  readonly controllersEar: Ear;
  readonly #engine: Engine;
  readonly #uplink: Uplink;
  #isController = false;
  /** The link's own signs of life are not the drone's, or it has none. */
  #hearsOnlyEvents = true;
  #heardMs = -Infinity;
  #anyEventMs = -Infinity;
  #outageEndMs = -Infinity;

  constructor(engine: Engine, uplink: Uplink) {
    const { hearingClock } = uplink;
    const { state } = engine;
    this.#engine = engine;
    this.#uplink = uplink;
    this.hearingClock = hearingClock;
    const silenceMs = () => uplink.channel.silenceMs?.() ?? hearingClock.now() - this.#anyEventMs;
    this.controllersEar = { hearingClock, silenceMs, ping: () => this.ping() };
    this.homing = {
      activity: RETURN,
      ownDecision() {
        if (flyingStateOf(state) === "emergency_landing")
          return { doing: "is making a forced landing", isReturn: false };
        const report = returnStateOf(state);
        if (!report || !isReturning(report) || !isOwnDecision(report) || isPlansReturn(state)) return undefined;
        return { doing: `is returning home by itself (${String(report.reason)})`, isReturn: true };
      },
      hasArrived: () => returnStateOf(state)?.reason === "finished" || !canMove(flyingStateOf(state)),
      command: () => (returnStateOf(state)?.state === "unavailable" ? undefined : returnCommand(state, 1)),
    };
  }

  get isLinked(): boolean {
    return this.#uplink.isLinked;
  }

  noteConnected(): void {
    this.#isController = this.#uplink.info.isController;
    this.#hearsOnlyEvents = this.#isController || !this.#uplink.channel.silenceMs;
  }

  noteEvent(eventName: string): void {
    if (!this.#hearsOnlyEvents) return;
    const nowMs = (this.#anyEventMs = this.hearingClock.now());
    if (this.#isController && !isForDrone(eventName)) return;
    if (nowMs - this.#heardMs > OUTAGE_MS && this.#heardMs > -Infinity) this.#outageEndMs = nowMs;
    this.#heardMs = nowMs;
  }

  silenceMs(): number {
    return this.#hearsOnlyEvents ? this.hearingClock.now() - this.#heardMs : this.controllersEar.silenceMs();
  }

  ping(): void {
    if (this.isLinked) this.#uplink.channel.ping?.();
  }

  lagMs(): number {
    return 2 * this.roundTripMs() + (this.#isController ? CONTROLLER_LAG_MS : 0);
  }

  /** What one acknowledged frame takes, on the link as it is now. */
  roundTripMs(): number {
    const { roundTripMs = 0, quality } = this.#uplink.channel.stats;
    return roundTripMs + (Math.min(quality.rxPercent ?? 100, quality.txPercent ?? 100) < 100 ? REPEATS_MS : 0);
  }

  hasPilot(): boolean {
    const { state } = this.#engine;
    const hasSticks = this.#isController && state.latest(PILOTING_SOURCE)?.source !== "Controller";
    return hasSticks && this.hearingClock.now() - this.#outageEndMs > OUTAGE_NEWS_MS && fixOf(state) !== undefined;
  }

  sendOwn(command: Command | Sendable, listener?: SendListener): Outgoing | undefined {
    try {
      return this.#uplink.send(command as MessageCommand, listener, true);
    } catch (problem) {
      this.#engine.logger.warn?.(`${command.shortName} could not be sent: ${messageOf(problem)}`);
      return undefined;
    }
  }
}
