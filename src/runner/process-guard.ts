import type { Craft } from "../craft/craft.js";
import type { Say } from "../craft/rescue.js";
import { Ward } from "./guardian/ward.js";

export const EXIT_FAILED = 1;
export const EXIT_INTERRUPTED = 130;

/** A terminal's Ctrl-C reaches us directly, and again from an `npm` or `npx` in between. That is one press. */
const ECHO_MS = 150;

export interface Guarded {
  interrupt(): void;
  crash(thrown: unknown): void;
  /** For one that `crash` does not end: runs the abort action, and exits with that code. */
  leave?(exitCode: number): void;
}

/** What `process.exit()` throws in flight, so that the code after it does not run. */
export class ExitInFlight extends Error {
  override readonly name = "Exit";
  /** Never 0, since the flight has not ended well. */
  readonly exitCode: number;

  constructor(code: unknown) {
    const given = Number(code ?? process.exitCode ?? 0);
    super(`process.exit(${code === undefined ? "" : given}) was called in flight.`);
    this.exitCode = given % 256 || EXIT_FAILED;
  }
}

/** As it was before any script could replace it, or `guardFlight`. */
const exitNow = process.exit.bind(process);

/**
 * Turns whatever would end the process into a call that can still bring the drone down. A second signal does end it.
 * Returns the function that undoes all that.
 */
export function guardProcess(guarded: Guarded, say: Say): () => void {
  let firstSignalMs: number | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    if (firstSignalMs === undefined) {
      firstSignalMs = performance.now();
      guarded.interrupt();
    } else if (performance.now() - firstSignalMs > ECHO_MS) {
      // Keys are a person's wish. SIGTERM can be any program's, so the guardian stays.
      if (signal !== "SIGTERM") Ward.dismissAll();
      say(`Leaving at once.${Ward.isAnyGuarded ? "" : " If the drone is flying, it now acts on its own settings."}`);
      exitNow(EXIT_INTERRUPTED);
    }
  };
  const onCrash = (thrown: unknown) => void (thrown instanceof ExitInFlight || guarded.crash(thrown));
  const handlers: [event: string, handler: (signal: NodeJS.Signals) => void][] = [
    ["SIGINT", onSignal],
    ["SIGTERM", onSignal],
    // Ctrl-Break, on Windows.
    ["SIGBREAK", onSignal],
    // A closing terminal sends this more than once, and nobody is left to mean "leave now". Windows ends the process
    // seconds later, and the guardian carries on.
    ["SIGHUP", () => guarded.interrupt()],
    ["uncaughtException", onCrash],
    ["unhandledRejection", onCrash],
  ];
  const emitter: NodeJS.EventEmitter = process;
  for (const [event, handler] of handlers) emitter.on(event, handler);
  return () => handlers.forEach(([event, handler]) => emitter.off(event, handler));
}

/** As `guardProcess`, for a command that owns the process and runs a user's code: also `process.exit()` and a stall. */
export function guardFlight(craft: Craft, guarded: Guarded, say: Say): void {
  guardProcess(guarded, say);
  const ward = Ward.of(craft);
  if (!ward) return;
  const fail = (problem: Error, exitCode: number) => {
    guarded.crash(problem);
    guarded.leave?.(exitCode);
  };
  process.exit = (code) => {
    ward.review();
    if (!ward.isInFlight) return exitNow(ward.hasStalled ? EXIT_FAILED : code);
    const exit = new ExitInFlight(code);
    fail(exit, exit.exitCode);
    throw exit;
  };
  ward.listener = {
    stalled(reason) {
      const stall = Object.assign(new Error(reason), { name: "Stall", stack: "" });
      if (!ward.isCutOff) return fail(stall, EXIT_FAILED);
      // The script's own handlers get a turn, to see why its actions have failed.
      setImmediate(() => void ward.close().then(() => exitNow(EXIT_FAILED)));
    },
  };
}
