// The guardian's process starts here. It loads nothing until it hears of a flight.
import type { Means } from "../runner/guardian/takeover.js";

const programPid = process.ppid;

const connect: Means["connect"] = async ({ protocol, address, options }, own) => {
  const { cardOf } = await import("../vehicles/kinds.js");
  const parts = await cardOf(protocol)?.load();
  return (parts ?? (await import("../drone/drone.js")).Drone).connect(address, { ...options, ...own });
};

process.stdin.once("readable", () => {
  if (process.stdin.readableLength === 0) return;
  void import("../runner/guardian/serve.js").then(({ serveAsGuardian }) => serveAsGuardian(programPid, connect));
});
