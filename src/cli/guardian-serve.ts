import { Drone } from "../drone/drone.js";
import { serveAsGuardian } from "../runner/guardian/serve.js";
import type { Means } from "../runner/guardian/takeover.js";
import { cardOf } from "../vehicles/kinds.js";

const connect: Means["connect"] = async ({ protocol, address, options }, own) =>
  ((await cardOf(protocol)?.load()) ?? Drone).connect(address, { ...options, ...own });

export const serve = (programPid: number) => serveAsGuardian(programPid, connect);
