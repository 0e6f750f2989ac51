import { CancelMoveTo, moveTo } from "../../../generated/ardrone3/Piloting.js";
import { moveToChanged } from "../../../generated/ardrone3/PilotingState.js";
import { extended_move_to } from "../../../generated/move.js";
import { radians, wrapRad } from "../../base/angles.js";
import type { Flight } from "../flight/flight.js";
import { bearingRad, groundDistanceM, type Location, pointAt } from "../flight/geometry.js";
import { type AskedSpeeds, Move } from "../flight/move.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";

const CRUISE: AskedSpeeds = { max_horizontal_speed: 5 };
const STATUS = { arrived: "DONE", interrupted: "CANCELED", blocked: "ERROR" } as const;
/** Nearer than this, the direction to the target is mostly noise. */
const MIN_BEARING_DISTANCE_M = 0.5;

type Orientation = "NONE" | "TO_TARGET" | "HEADING_START" | "HEADING_DURING";

interface Request extends Location {
  readonly orientation_mode: Orientation | Lowercase<Orientation>;
  readonly heading: number;
}

/** Moves to a GPS position, at an altitude above the take-off. */
export function addMoveTo(vehicle: Vehicle, flight: Flight): void {
  const { body } = flight;
  const isMoveTo = (task: unknown) => task instanceof Move && task.plan.needsGps;
  const orientationOf = (request: Request) => request.orientation_mode.toUpperCase() as Orientation;

  function echo(request: Request) {
    const { latitude, longitude, altitude, heading } = request;
    return { latitude, longitude, altitude, heading, orientation_mode: orientationOf(request) };
  }
  const refuse = (request: Request) => vehicle.send(moveToChanged, { ...echo(request), status: "ERROR" });

  function start(request: Request, speeds: AskedSpeeds, command: ReceivedCommand) {
    const target = pointAt(request);
    if (!target || !flight.isUnderWay || !flight.hasFix) return refuse(request);
    const orientation = orientationOf(request);
    const isFar = groundDistanceM(body, target) > MIN_BEARING_DISTANCE_M;
    const facingRad = {
      NONE: body.headingRad,
      TO_TARGET: isFar ? bearingRad(body, target) : body.headingRad,
      HEADING_START: radians(request.heading),
      HEADING_DURING: radians(request.heading),
    }[orientation];
    new Move(vehicle, flight, {
      command,
      speeds,
      target,
      headingRad: body.headingRad + wrapRad(facingRad - body.headingRad),
      turnsFirst: orientation === "TO_TARGET" || orientation === "HEADING_START",
      needsGps: true,
      onEnd(end, successor) {
        // One moveTo replaces another without a word about the first.
        if (!isMoveTo(successor)) vehicle.states.announce(moveToChanged, { ...echo(request), status: STATUS[end] });
      },
    }).begin();
    vehicle.states.announce(moveToChanged, { ...echo(request), status: "RUNNING" });
  }

  vehicle.handle(moveTo, { refuse, run: (args, command) => start(args, CRUISE, command) });
  vehicle.handle(extended_move_to, { refuse, run: (args, command) => start(args, args, command) });
  vehicle.handle(CancelMoveTo, { run: () => isMoveTo(flight.task) && flight.abandonTask() });
}
