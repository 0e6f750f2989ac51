/** Where Voltige writes what it has to say. `console` is one. A missing method silences that level. */
export interface Logger {
  error?(message: string): void;
  warn?(message: string): void;
  info?(message: string): void;
  /** Hears every message in both directions. */
  debug?(message: string): void;
}

const LEVELS = ["error", "warn", "info", "debug"] as const;
type Level = (typeof LEVELS)[number];

function print(level: Level, message: string): void {
  console.error(`voltige ${level === "warn" ? "warning" : level}: ${message}`);
}

function levelsFromEnvironment(): readonly Level[] {
  const wanted = process.env.VOLTIGE_LOG?.trim().toLowerCase() || "warn";
  const index = LEVELS.findIndex((level) => level === wanted);
  if (index >= 0) return LEVELS.slice(0, index + 1);
  print("warn", `VOLTIGE_LOG must be one of ${LEVELS.join(", ")}; "${wanted}" is ignored.`);
  return ["error", "warn"];
}

/** A logger that never throws. Unwanted levels are missing, so `logger.debug?.(…)` does not even build its text. */
export function createLogger(custom?: Logger): Logger {
  const logger: Logger = {};
  for (const level of custom
    ? LEVELS.filter((level) => typeof custom[level] === "function")
    : levelsFromEnvironment()) {
    logger[level] = (message) => {
      try {
        if (custom) return custom[level]?.(message);
      } catch {
        // A broken logger must not stop the link, and the message is still worth having.
      }
      print(level, message);
    };
  }
  return logger;
}
