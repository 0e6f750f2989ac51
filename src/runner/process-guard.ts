import type { Say } from "./abort.js";

export const EXIT_INTERRUPTED = 130;

/** A terminal's Ctrl-C reaches us directly, and again from an `npm` or `npx` in between. That is one press. */
const ECHO_MS = 150;

export interface Guarded {
  interrupt(): void;
  crash(thrown: unknown): void;
}

/** Turns whatever would end the process into a call that can still bring the drone down. A second signal does end it. */
export function guardProcess(guarded: Guarded, say: Say): void {
  let firstSignalMs: number | undefined;
  const onSignal = () => {
    if (firstSignalMs === undefined) {
      firstSignalMs = performance.now();
      guarded.interrupt();
    } else if (performance.now() - firstSignalMs > ECHO_MS) {
      say("Leaving at once. If the drone is flying, it now acts on its own settings.");
      process.exit(EXIT_INTERRUPTED);
    }
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  // A closing terminal sends this more than once, and nobody is left to mean "leave now".
  process.on("SIGHUP", () => guarded.interrupt());

  const onCrash = (thrown: unknown) => guarded.crash(thrown);
  process.on("uncaughtException", onCrash).on("unhandledRejection", onCrash);
}
