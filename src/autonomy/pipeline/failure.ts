import { asVoltigeError, messageOf, VoltigeError } from "../../base/errors.js";
import { stackOf } from "../../base/thrown.js";

/** A part has failed, which has stopped its pipeline. `cause` is what it threw. */
export class PipelineError extends VoltigeError {
  /** The name of a producer or a controller, or `"environment"`. */
  readonly part: string;

  /** @internal */
  constructor(kind: "producer" | "controller" | "environment", part: string, thrown: unknown) {
    const who = kind === "environment" ? "environment" : `${kind} "${part}"`;
    const { code } = asVoltigeError(thrown, who);
    super(code, `The pipeline was stopped by its ${who}: ${messageOf(thrown)}`, { cause: thrown });
    this.part = part;
    // Where the part threw says more than where that was caught.
    const frames = stackOf(thrown)?.match(/^ +at .*/gm);
    if (frames) this.stack = [`VoltigeError [${code}]: ${this.message}`, ...frames].join("\n");
  }
}
