/** Why an action or a call failed. `docs/errors.md` says what to do about each. */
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
