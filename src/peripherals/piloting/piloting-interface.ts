/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import type { Duration } from "../../base/duration.js";
import { checkKeys, checkRange } from "../../base/options.js";
import { atOnce } from "./at-once.js";
import { Board } from "./board.js";
import { Handover } from "./handover.js";
import type { PilotingIssue, PilotingState } from "./issues.js";
import type { Role } from "./role.js";

/** One way of flying the drone. At most one is active, whoever started it. */
export abstract class PilotingInterface {
  /** @internal */
  protected readonly board: Board;
  /** @internal */
  protected readonly handover: Handover;
  /** @internal */
  protected readonly role: Role;

  /** @internal */
  protected constructor(drone: Drone, role: keyof Board["roles"]) {
    this.board = Board.of(drone);
    this.handover = Handover.of(drone);
    this.role = this.board.roles[role];
  }

  get state(): PilotingState {
    return this.board.stateOf(this.role);
  }

  /** Why it is unavailable. Empty otherwise. */
  get availabilityIssues(): readonly PilotingIssue[] {
    return this.board.issuesOf(this.role);
  }

  /** Calls `listener` when any property but a setting changes. Returns the function that unsubscribes. */
  onChange(listener: (state: PilotingState) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    const read = () => [this.state, this.availabilityIssues, ...this.details()];
    return this.board.onChange(read, listener, () => listener(this.state));
  }

  /** Stops it, and resolves once the drone shows that. Manual then takes over. With nothing to stop it sends nothing. */
  deactivate(): Action<void> {
    warnOfOptions("deactivate", arguments);
    return this.handover.deactivate(this.role, PilotingInterface.prototype.deactivate);
  }

  /** @internal The further properties that `onChange` follows. */
  protected details(): unknown[] {
    return [];
  }
}

/** Stick positions in percent, from -100 to 100. An omitted one is 0. The drone does the turning itself. */
export interface AimedSticks {
  /** Positive is forward, which is towards what the drone faces. */
  readonly pitch?: number;
  /** Positive is to the right. */
  readonly roll?: number;
  /** Positive is up. */
  readonly verticalSpeed?: number;
}

/** An interface under which the drone faces something by itself. */
export abstract class AimedInterface extends PilotingInterface {
  /**
   * Holds the sticks, and fails unless the interface is active. They return to neutral after `duration`, or as soon as
   * it is no longer active.
   * @param duration 400 ms by default, and at most 5 s.
   */
  pilot(sticks: AimedSticks, duration?: Duration): Action<void> {
    checkArity("pilot", arguments, 2);
    const label = `${this.role.name}.pilot()`;
    return atOnce(this.board.drone, AimedInterface.prototype.pilot, label, () => {
      checkKeys(label, sticks, ["pitch", "roll", "verticalSpeed"]);
      const percent = (axis: keyof AimedSticks) =>
        sticks[axis] === undefined ? 0 : checkRange(`${label}: ${axis}, in percent,`, sticks[axis], -100, 100);
      const position = { pitch: percent("pitch"), roll: percent("roll"), gaz: percent("verticalSpeed") };
      this.board.holdSticks(this.role, position, duration);
    });
  }
}
