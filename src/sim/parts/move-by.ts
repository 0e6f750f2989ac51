import { CancelMoveBy, moveBy } from "../../../generated/ardrone3/Piloting.js";
import { moveByEnd } from "../../../generated/ardrone3/PilotingEvent.js";
import { moveByChanged } from "../../../generated/ardrone3/PilotingState.js";
import { extended_move_by } from "../../../generated/move.js";
import type { Flight } from "../flight/flight.js";
import { rotate } from "../flight/geometry.js";
import { type AskedSpeeds, Move } from "../flight/move.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";

const CRUISE: AskedSpeeds = { max_horizontal_speed: 2 };
const NOWHERE = { dX: 0, dY: 0, dZ: 0, dPsi: 0 };
const REPORTS = {
  arrived: { status: "DONE", error: "ok" },
  interrupted: { status: "CANCELED", error: "interrupted" },
  blocked: { status: "ERROR", error: "unknown" },
} as const;

/** Relative moves: forward, right and down in metres, from the present heading, and a clockwise turn in radians. */
export function addMoveBy(vehicle: Vehicle, flight: Flight): void {
  const { body } = flight;
  let latest: Move | undefined;

  function start({ dX, dY, dZ, dPsi }: typeof NOWHERE, speeds: AskedSpeeds, command: ReceivedCommand) {
    if (!flight.isUnderWay) return;
    const asked = { dXAsked: dX, dYAsked: dY, dZAsked: dZ, dPsiAsked: dPsi };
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
        vehicle.states.announce(moveByChanged, { ...asked, ...done, status: REPORTS[end].status });
        vehicle.send(moveByEnd, { ...done, error: REPORTS[end].error });
      },
    });
    latest = move;
    move.begin();
    vehicle.states.announce(moveByChanged, { ...asked, ...NOWHERE, status: "RUNNING" });
  }

  const refuse = () => vehicle.send(moveByEnd, { ...NOWHERE, error: "busy" });
  vehicle.handle(moveBy, { refuse, run: (args, command) => start(args, CRUISE, command) });
  vehicle.handle(extended_move_by, {
    refuse,
    run: (args, command) => start({ dX: args.d_x, dY: args.d_y, dZ: args.d_z, dPsi: args.d_psi }, args, command),
  });
  vehicle.handle(CancelMoveBy, { run: () => flight.task === latest && flight.abandonTask() });
}
