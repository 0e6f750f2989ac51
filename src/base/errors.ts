/**
 * Why an action or a call failed. `docs/errors.md` says what to do about each.
 *
 * An unexpected exception, such as one from your predicate, maneuver, supervisor state, pipeline part or actuator,
 * fails the action as `invalid-argument`, with the exception as the error's `cause`. So `retry` and `orElse` never fly
 * on after a bug. A `VoltigeError` that such code throws keeps its code. For a guidance mode, to throw is the same as to
 * call `setError`, which is `refused`.
 */
export type ErrorCode =
  | "timeout"
  | "undelivered"
  | "refused"
  | "interrupted"
  | "unmet"
  | "cancelled"
  | "disconnected"
  | "connect-failed"
  | "invalid-argument"
  | "unsupported"
  | "limit";

/** The one error that Voltige throws. Branch on `code`; the message is for people. */
export class VoltigeError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    // Logs often keep the stack alone, so the code goes into its first line.
    this.stack = this.stack?.replace(/^\w*Error/, `VoltigeError [${code}]`);
  }

  static {
    this.prototype.name = "VoltigeError";
  }
}

export function invalidArgument(message: string): VoltigeError {
  return new VoltigeError("invalid-argument", message);
}

/** The text of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const hasMessage = typeof thrown === "object" && thrown !== null && "message" in thrown;
  return String(hasMessage ? thrown.message : thrown);
}

/**
 * The one rule for what was thrown and not foreseen: see {@link ErrorCode}. A failure that is foreseen, as that of a
 * network or a disk is, becomes a `VoltigeError` where it happens.
 * @param thrower Begins the message, as "A predicate" does.
 */
export function asVoltigeError(thrown: unknown, thrower: string): VoltigeError {
  if (thrown instanceof VoltigeError) return thrown;
  return new VoltigeError("invalid-argument", `${thrower} threw: ${messageOf(thrown)}`, { cause: thrown });
}
