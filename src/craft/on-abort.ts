import type { AbortMode } from "./abort-modes.js";
import type { Craft } from "./craft.js";

/** Does what `connect`'s `onAbort` asks for. The runner, which that takes, loads while the vehicle is connecting. */
export function withAbortAction<Vehicle extends Craft>(
  connecting: Promise<Vehicle>,
  onAbort: AbortMode | undefined,
): Promise<Vehicle> {
  if (onAbort === undefined) return connecting;
  // A failure may come before the runner is there to await it.
  connecting.catch(() => {});
  return import("../runner/guardian/program.js").then(({ guardProgram }) => guardProgram(connecting, onAbort));
}
