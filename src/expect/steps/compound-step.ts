import { holdsFlight, type Plan } from "../plan.js";
import { Step, type StepParent } from "./step.js";

/** A step made of other steps. When it ends, those still running are stopped. */
export abstract class CompoundStep<Own extends Plan> extends Step<Own> implements StepParent {
  /** In the order of their start. */
  protected readonly parts: Step[] = [];
  /** Parts that are no longer kept for the explanation, but have left something going. */
  #standing: Step[] = [];

  abstract partEnded(part: Step): void;

  /** For a step that runs its parts together: the others that have not ended. */
  protected plansBeside?(part: Step): readonly Plan[];

  countUnrepeatable(change: 1 | -1): void {
    this.parent.countUnrepeatable(change);
  }

  hasFlightBeside(part: Step): boolean {
    return this.plansBeside?.(part).some(holdsFlight) || this.parent.hasFlightBeside(this);
  }

  override get isStanding(): boolean {
    return [...this.#standing, ...this.parts].some(({ isStanding }) => isStanding);
  }

  override disown(): void {
    for (const part of [...this.#standing, ...this.parts]) if (part.status === "succeeded") part.disown();
  }

  override awaited(): string {
    const unfinished = this.parts.findLast((part) => part.status === "running" || part.status === "stopped");
    return unfinished?.awaited() ?? super.awaited();
  }

  protected startPart(plan: Plan): Step {
    const part = this.context.createStep(plan, this);
    this.parts.push(part);
    part.start();
    return part;
  }

  /** Lets go of a part that has ended, so that a long chain takes little memory. */
  protected forgetPart(index: number): void {
    const [part] = this.parts.splice(index, 1);
    if (part?.isStanding) this.#standing = [...this.#standing.filter(({ isStanding }) => isStanding), part];
  }

  /** Ends as `part` did. */
  protected follow(part: Step): void {
    if (part.failure) this.fail(part.failure);
    else this.succeed(part.value);
  }

  protected override release(): void {
    for (const part of this.parts) part.stop();
    if (this.status !== "succeeded") this.disown();
  }
}
