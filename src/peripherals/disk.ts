import { messageOf, VoltigeError } from "../base/errors.js";

/** For work on files, where it is foreseen that the system says no. Anything else is thrown on as it is. */
export function rethrowFromDisk(cause: unknown): never {
  const isFromSystem = typeof cause === "object" && cause !== null && "syscall" in cause;
  throw isFromSystem ? new VoltigeError("limit", messageOf(cause), { cause }) : cause;
}
