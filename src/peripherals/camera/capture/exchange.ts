import type { CommandExpression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import type { SavedMedia } from "../media.js";
import type { Kind, Notice } from "./protocol.js";
import type { News, Track } from "./tracker.js";
import { type Errand, Wait } from "./wait.js";
import { type InnerCommand, type Task } from "../../../expect/task.js";

/** A notice and the state that goes with it come in either order. The state is awaited for this long. */
const STATE_LAG_MS = 1000;

/** To begin a capture, to end one, or to begin one and see it end. */
export type Goal = "begin" | "end" | "whole";

export function describeEnding({ problem, mediaId }: Notice): string {
  const saved = mediaId === undefined ? "" : `, and saved what it had as media ${formatValue(mediaId)}`;
  return `the drone said ${formatValue(problem)}${saved}`;
}

/**
 * Waits for its turn, sends one command, and follows what that sets off. The drone's answers do not say which command
 * they belong to, so a media id counts only as the end of a capture that began after this command had left.
 */
export class Exchange extends Wait {
  readonly #kind: Kind;
  readonly #goal: Goal;
  readonly #track: Track;
  /** Awaited to its acknowledgement. The tracker brings the answers. */
  #sending: InnerCommand | undefined;
  #isAnswered = false;
  /** `over`: the camera is idle again, and has not given the id yet. */
  #capture: "unseen" | "running" | "over" = "unseen";
  #hasTakenPicture = false;
  /** An earlier capture's end never came, and still might. */
  #isEndOwed = false;
  #formerMediaId: string | undefined;
  #wasUnavailable = false;
  #hasTriedAgain = false;
  #result: { readonly value: SavedMedia | undefined; readonly atMs: number } | undefined;

  constructor(errand: Errand, control: Task, kind: Kind, goal: Goal) {
    super(errand, control);
    this.#kind = kind;
    this.#goal = goal;
    this.#track = errand.tracker[kind];
  }

  protected override release(): void {
    super.release();
    // The drone may yet obey, and the next request must not take that for its own.
    if (this.#sentEpoch !== undefined && !this.#isAnswered && this.#goal !== "end") this.#track.noteSign();
    this.#letGo();
  }

  protected override detail(): string {
    if (!this.#sending) return super.detail() || "not sent";
    if (this.#sentEpoch === undefined) return "not sent";
    if (!this.#sending.isAcknowledged) return "not acknowledged";
    if (this.#isAnswered) return "acknowledged and answered";
    if (this.#capture === "unseen") return "acknowledged, then no answer";
    return this.#hasTakenPicture ? "taken, but not reported as saved" : "begun";
  }

  protected override advance({ kind, notice, epoch }: News): void {
    if (!this.#sending) return void (this.isClear() && this.#send());
    this.#wasUnavailable ||= this.#track.channel.status() === "unavailable";
    if (kind === this.#kind && this.#sentEpoch !== undefined && epoch > this.#sentEpoch) {
      if (notice) this.#hear(notice);
      else this.#see(this.#track.channel.status() === "active");
    }
    this.#settle();
  }

  protected override isCameraBusy(): boolean {
    return super.isCameraBusy() || (this.#sending !== undefined && this.#track.channel.status() === "active");
  }

  protected override giveUp(patience: string): void {
    if (!this.#sending) return super.giveUp(patience);
    // The command has its own deadline.
    if (this.#sending.isRunning) return;
    const fate = this.#goal === "end" || (this.#goal === "whole" && this.#capture !== "unseen") ? "saved" : "begun";
    this.fail("timeout", `got no word within ${patience} that the ${this.#kind} was ${fate}; it may have been`);
  }

  get #sentEpoch(): number | undefined {
    return this.#sending?.sentEpoch;
  }

  get #command(): CommandExpression {
    return this.#goal === "end" ? this.#track.channel.stop : this.#track.channel.start;
  }

  #send(): void {
    this.#track.holder = this;
    this.#isEndOwed = this.#track.lastSignMs !== undefined;
    this.#formerMediaId = this.#track.lastEnding?.mediaId;
    const plan = { ...this.#command.noExpect().plan, timeoutMs: this.errand.timeoutMs };
    this.#sending = this.control.send(plan, ({ failure }) =>
      failure ? this.fail(failure.code, `has failed. ${failure.message}`) : this.#settle(),
    );
  }

  #letGo(): void {
    const { tracker } = this.errand;
    if (this.#track.holder !== this) return;
    this.#track.holder = undefined;
    this.#sending?.stop();
    // Not at once: the other requests may be ending in the same step.
    queueMicrotask(() => tracker.tell());
  }

  #see(isActive: boolean): void {
    if (this.#goal === "end" || this.#result) return;
    if (isActive) this.#noteBeginning(this.#kind === "photo");
    else if (this.#capture === "running") this.#capture = "over";
  }

  #noteBeginning(isProof: boolean): void {
    if (this.#capture === "over") {
      return this.fail(
        "interrupted",
        `cannot tell which media is its own: another ${this.#kind} began before its id came`,
      );
    }
    this.#capture = "running";
    if (this.#goal === "begin" && isProof) this.#conclude(undefined);
  }

  #hear(notice: Notice): void {
    const { step, problem, mediaId } = notice;
    // Until a beginning is handed over, a failure still counts.
    if (this.#result && (this.#goal !== "begin" || problem === undefined)) return;
    if (problem !== undefined) return this.#hearProblem(notice);
    if (step === "began" && this.#goal !== "end") this.#noteBeginning(true);
    else if (step === "took") this.#hasTakenPicture ||= this.#capture !== "unseen";
    if (step !== "ended" || !this.#isOwnEnd(mediaId)) return;
    this.#isAnswered = true;
    if (mediaId === undefined) this.fail("refused", `has failed: the drone ended the ${this.#kind} with no media id`);
    else this.#conclude({ mediaId });
  }

  #isOwnEnd(mediaId: string | undefined): boolean {
    if (this.#goal !== "whole") return this.#goal === "end";
    // An id can come twice and still be right, since a drone numbers afresh once its media are deleted.
    const isDoubtful = this.#isEndOwed || (mediaId !== undefined && mediaId === this.#formerMediaId);
    return isDoubtful ? this.#hasTakenPicture : this.#capture !== "unseen";
  }

  #hearProblem(notice: Notice): void {
    this.#isAnswered = true;
    const hasBegun = this.#capture !== "unseen";
    // A new setting is confirmed before the camera says that it needs a moment, so the command came too early.
    if (notice.wasBusy && !hasBegun && this.#wasUnavailable && !this.#hasTriedAgain && this.#goal !== "end") {
      this.#letGo();
      this.#hasTriedAgain = true;
      this.#sending = undefined;
      this.#isAnswered = false;
      return;
    }
    const wasCutShort = this.#goal === "end" && notice.step === "ended" && notice.mediaId !== undefined;
    const code = wasCutShort ? "interrupted" : "refused";
    this.fail(code, `was ${code}: ${describeEnding(notice)}`);
  }

  #conclude(value: SavedMedia | undefined): void {
    this.#isAnswered = true;
    this.#result = { value, atMs: this.errand.tracker.engine.clock.now() };
  }

  /** What a script reads next should agree with what it was just told. */
  #settle(): void {
    if (!this.#result || !this.#sending?.isAcknowledged) return;
    const agrees = (this.#track.channel.status() === "active") === (this.#goal === "begin");
    const hasWaited = this.errand.tracker.engine.clock.now() - this.#result.atMs >= STATE_LAG_MS;
    if (agrees || hasWaited) this.control.succeed(this.#result.value);
  }
}
