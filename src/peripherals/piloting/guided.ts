/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../base/arguments.js";
import type { Position } from "../../base/places.js";
import type { Drone } from "../../drone/drone.js";
import { droneTraitsOf } from "../../drone/info.js";
import { absoluteMove, type MoveSpeeds, type Offset, relativeMove } from "../../maneuvers/moves.js";
import type { Action } from "../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys, checkRange } from "../../base/options.js";
import { onePerDrone } from "../part.js";
import type { Entry } from "./handover.js";
import { PilotingInterface } from "./piloting-interface.js";
import { checkStart } from "../../maneuvers/foresight.js";

export interface MoveByOptions {
  /** Without them the drone chooses. A Bebop takes none. */
  readonly speeds?: MoveSpeeds;
}

export interface MoveToOptions extends MoveByOptions {
  /**
   * `to_target`, the default, faces the place, and `none` keeps the heading. `heading_start` turns to `headingDeg`
   * before leaving, and `heading_during` on the way.
   */
  readonly orientation?: "none" | "to_target" | "heading_start" | "heading_during";
  /** Clockwise from north. */
  readonly headingDeg?: number;
}

const ORIENTATIONS = ["none", "to_target", "heading_start", "heading_during"] as const;
const MAX_SPEEDS = { horizontalMps: 100, verticalMps: 100, turnDegPerS: 1000 };
const MIN_SPEED = 0.01;

/** Moves that the drone flies by itself. A move activates it, and a new move replaces the one under way. */
export class Guided extends PilotingInterface {
  static readonly #of = onePerDrone((drone) => new Guided(drone, "guided"));

  /**
   * The drone's interface for moves that it flies by itself.
   * @example
   * ```ts
   * await Guided.of(drone).moveBy({ forwardM: 4, turnDeg: 90 });
   * ```
   */
  static of(drone: Drone): Guided {
    checkArity("Guided.of", arguments, 1);
    return Guided.#of(drone);
  }

  /** Moves and turns by an offset, and resolves on arrival. */
  moveBy(offset: Offset, options: MoveByOptions = {}): Action<void> {
    checkArity("moveBy", arguments, 2);
    return this.#move(Guided.prototype.moveBy, `guided.moveBy(${formatValue(offset)})`, () => {
      checkKeys("guided.moveBy()'s options", options, ["speeds"]);
      this.#checkSpeeds(options.speeds);
      return relativeMove("moveBy", offset, options);
    });
  }

  /** Flies to a place, and resolves on arrival. `altitudeM` is above the take-off point. */
  moveTo(place: Position, options: MoveToOptions = {}): Action<void> {
    checkArity("moveTo", arguments, 2);
    return this.#move(Guided.prototype.moveTo, `guided.moveTo(${formatValue(place)})`, () => {
      checkKeys("guided.moveTo()'s options", options, ["speeds", "orientation", "headingDeg"]);
      const { speeds, orientation = "to_target", headingDeg } = options;
      this.#checkSpeeds(speeds);
      if (checkChoice("orientation", orientation, ORIENTATIONS).startsWith("heading")) {
        checkRange(`With the orientation "${orientation}", headingDeg`, headingDeg, -360, 360);
      } else if (headingDeg !== undefined) {
        throw invalidArgument(`headingDeg needs the orientation "heading_start" or "heading_during".`);
      }
      return absoluteMove("moveTo", place, options);
    });
  }

  #move(entry: Entry, label: string, build: () => Expression): Action<void> {
    return this.handover.activate(this.role, entry, label, () => {
      const move = build();
      const { engine, info } = this.board.session;
      checkStart(move.plan, engine.state, info);
      return { start: () => move };
    });
  }

  #checkSpeeds(speeds: MoveSpeeds | undefined): void {
    if (speeds === undefined) return;
    const given = checkKeys("speeds", speeds, Object.keys(MAX_SPEEDS));
    for (const [name, max] of Object.entries(MAX_SPEEDS)) {
      checkRange(`speeds.${name}`, given[name], MIN_SPEED, max);
    }
    const { info, engine } = this.board.session;
    if (droneTraitsOf(info, engine.state).movesLikeBebop)
      throw new VoltigeError("unsupported", "A Bebop takes no speeds for a move.");
  }
}
