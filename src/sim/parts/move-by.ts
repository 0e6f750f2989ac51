import { moveBy } from "../../../generated/ardrone3/Piloting.js";
import { moveByEnd } from "../../../generated/ardrone3/PilotingEvent.js";
import { extended_move_by } from "../../../generated/move.js";
import { rotate } from "../../base/angles.js";
import type { Flight } from "../flight/flight.js";
import { type AskedSpeeds, Move } from "../flight/move.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";

const CRUISE: AskedSpeeds = { max_horizontal_speed: 2 };
const NOWHERE = { dX: 0, dY: 0, dZ: 0, dPsi: 0 };
const ERRORS = { arrived: "ok", interrupted: "interrupted", blocked: "unknown" } as const;

/** Relative moves: forward, right and down in metres, from the present heading, and a clockwise turn in radians. */
export function addMoveBy(vehicle: Vehicle, flight: Flight): void {
  const { body } = flight;

  function start({ dX, dY, dZ, dPsi }: typeof NOWHERE, speeds: AskedSpeeds, command: ReceivedCommand) {
    if (!flight.isUnderWay) return;
    const startRad = body.headingRad;
    const [northM, eastM] = rotate(dX, dY, -startRad);
    const move: Move = new Move(vehicle, flight, {
      command,
      speeds,
      target: { northM: body.northM + northM, eastM: body.eastM + eastM, altitudeM: body.altitudeM - dZ },
      headingRad: startRad + dPsi,
      onEnd(end) {
        const { progress } = move;
        const [forwardM, rightM] = rotate(progress.northM, progress.eastM, startRad);
        const done = { dX: forwardM, dY: rightM, dZ: 0 - progress.altitudeM, dPsi: body.headingRad - startRad };
        vehicle.send(moveByEnd, { ...done, error: ERRORS[end] });
      },
    });
    move.begin();
  }

  const refuse = () => vehicle.send(moveByEnd, { ...NOWHERE, error: "busy" });
  vehicle.handle(moveBy, { refuse, run: (args, command) => start(args, CRUISE, command) });
  vehicle.handle(extended_move_by, {
    refuse,
    run: (args, command) => start({ dX: args.d_x, dY: args.d_y, dZ: args.d_z, dPsi: args.d_psi }, args, command),
  });
}
