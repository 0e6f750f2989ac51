import { messageOf, VoltigeError } from "../base/errors.js";
import { codeOf } from "../base/thrown.js";

const ON_ITS_NETWORK = "Check that the drone is on and that this computer is on its network.";
const NOT_A_DRONE = "Check that this is the address and handshake port of a drone.";
const BUSY = "The drone may be starting up, or busy with another controller.";

/** Each step of connecting, and the likely cause when it does not end. */
const STEPS = {
  lookup: ["looking up the host name", "Check the name, or give the drone's IPv4 address."],
  announcement: ["waiting for the announcement", ON_ITS_NETWORK],
  connection: ["opening the TCP connection for the handshake", ON_ITS_NETWORK],
  port: ["opening the local UDP port", "Choose another localPort, or leave it out to get a free one."],
  reply: ["waiting for the handshake reply", `${BUSY} ${NOT_A_DRONE}`],
} as const;

export type Step = keyof typeof STEPS;

function failure(address: string, step: Step, what: string, advice: string = STEPS[step][1], cause?: unknown) {
  const message = `Could not connect to ${address}: ${what} while ${STEPS[step][0]}. ${advice}`;
  return new VoltigeError("connect-failed", message, cause === undefined ? undefined : { cause });
}

export function aborted(address: string, step: Step, reason: unknown): VoltigeError {
  if (typeof reason === "string") return failure(address, step, reason);
  return failure(address, step, "the attempt was aborted", undefined, reason);
}

export function systemFailure(address: string, step: Step, error: unknown): VoltigeError {
  if (codeOf(error) === "ECONNREFUSED") {
    const advice = `Nothing listens on that port: the drone or simulator may not have started yet. ${NOT_A_DRONE}`;
    return failure(address, step, "the connection was refused", advice, error);
  }
  const advice =
    codeOf(error) === "EADDRNOTAVAIL" ? "Check that localAddress is an address of this computer." : undefined;
  return failure(address, step, `the system reported "${messageOf(error)}"`, advice, error);
}

export function hungUp(address: string, error: Error | undefined): VoltigeError {
  return failure(address, "reply", "the other end closed the connection", undefined, error);
}

export function badReply(address: string, fault: string): VoltigeError {
  return new VoltigeError(
    "connect-failed",
    `Could not connect to ${address}: the handshake reply ${fault}. ${NOT_A_DRONE}`,
  );
}

const REFUSED = "the handshake was refused";

/** Whether the device has said no to a handshake, as it does while it has a controller. */
export const isRefusal = (problem: unknown) => problem instanceof VoltigeError && problem.message.includes(REFUSED);

export function refused(address: string, status: number): VoltigeError {
  return new VoltigeError(
    "connect-failed",
    `Could not connect to ${address}: ${REFUSED} with status ${status}. ` +
      "Another controller may be connected, such as a phone, a SkyController or another script.",
  );
}

/** `finding` says how we know, such as "it is a SkyController 4". */
export function onlyMux(address: string, finding: string): VoltigeError {
  return new VoltigeError(
    "unsupported",
    `Could not connect to ${address}: ${finding}, which speaks only Parrot's "mux" transport. ` +
      "Voltige does not: connect to the drone's own Wi-Fi instead.",
  );
}
