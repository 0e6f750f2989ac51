// The one sender for targets that the drone does not acknowledge, such as the gimbal's and the zoom's. Make one
// `Repeater` for each thing that takes targets; what it is given last replaces what it was sending.
//
//   repeater.send(level, (epoch) => …)   a position, or a velocity of zero: now, and ten times in all, 50 ms apart.
//                                        Only an event with a greater `epoch` can tell of its effect.
//   repeater.hold(task, velocity, zero, Repeater.checkDuration(duration, "control()"))
//                                        an expression: `velocity` every 50 ms until it expires, then `zero` ten times.
//   repeater.halt()                      nothing more, as before a reset.
//
// Nothing is sent while the link is down, and nothing from before is sent afterwards. Under a lock-out only `zero` is.
import { Drone } from "../drone/drone.js";
import type { Session } from "../drone/session.js";
import type { Timer } from "../base/clock.js";
import { type Duration, toMilliseconds } from "../base/duration.js";
import { invalidArgument, messageOf } from "../base/errors.js";
import type { CommandExpression } from "../expect/expression.js";
import { messageCommandOf } from "../messages/message-class.js";
import { isPresent, onPresenceChange } from "./presence.js";
import { type Task } from "../expect/task.js";

export const REPEAT_PERIOD_MS = 50;
const REPEATS = 10;
/** A new target leaves at once, but no more often than this. */
const MIN_GAP_MS = 5;
const DEFAULT_HOLD_MS = 400;
const MAX_HOLD_MS = 5000;

interface Job {
  /** Asked as each frame leaves. Nothing means that the job is over. */
  next(): CommandExpression | undefined;
  onSent?: ((epoch: number) => void) | undefined;
  /** It ends a velocity, which has to reach the drone even when the user is locked out. */
  readonly isStop?: boolean;
  /** The action of a velocity. */
  readonly holder?: Task;
}

function repeated(command: CommandExpression): Job["next"] {
  let left = REPEATS;
  return () => (left-- > 0 ? command : undefined);
}

export class Repeater {
  readonly #session: Session;
  #job: Job | undefined;
  #timer: Timer | undefined;
  #sentMs = -Infinity;

  constructor(drone: Drone) {
    this.#session = Drone.sessionOf(drone);
    onPresenceChange(drone, () => {
      if (isPresent(drone)) return;
      const holder = this.#job?.holder;
      this.#stop();
      holder?.fail({ code: "disconnected", message: "The controller has lost its drone" });
    });
  }

  /** How long a velocity lasts: as for the sticks, 400 ms by default and at most 5 s. */
  static checkDuration(duration: Duration | undefined, taker: string): number {
    const durationMs = toMilliseconds(duration ?? DEFAULT_HOLD_MS, `${taker}'s duration`);
    if (durationMs <= MAX_HOLD_MS) return durationMs;
    throw invalidArgument(`${taker}'s duration is at most 5 s; got ${durationMs} ms. Call it again to go on longer.`);
  }

  /** @param onSent Called once, as the first copy leaves, which may be before this returns. */
  send(command: CommandExpression, onSent?: (epoch: number) => void): void {
    this.#replace({ next: repeated(command), onSent });
  }

  /**
   * The task succeeds once the velocity has expired, or another `hold` has taken over, since that is how one is renewed.
   * Anything else that replaces it interrupts it. Cancelling it sends `rest`.
   */
  hold(holder: Task, command: CommandExpression, rest: CommandExpression, durationMs: number): void {
    const { clock } = this.#session.engine;
    const expiresMs = clock.now() + durationMs;
    // Judged as each frame leaves, so that a script that has stalled cannot send an old velocity on waking.
    const job: Job = { holder, next: () => (clock.now() < expiresMs ? command : rest) };
    holder.after(durationMs, () => holder.succeed());
    this.#replace(job);
    holder.onEnd(() => {
      if (this.#job !== job) return;
      this.#stop();
      // The link may be about to close, so this one does not wait for its gap.
      this.#sentMs = -Infinity;
      this.#replace({ next: repeated(rest), isStop: true });
    });
  }

  halt(): void {
    this.#replace(undefined);
  }

  #replace(job: Job | undefined): void {
    const replaced = this.#job?.holder;
    this.#stop();
    this.#job = job;
    if (job) {
      const { clock } = this.#session.engine;
      const waitMs = this.#sentMs + MIN_GAP_MS - clock.now();
      if (waitMs > 0) this.#timer = clock.after(waitMs, this.#tick);
      else this.#tick();
    }
    if (job?.holder) replaced?.succeed();
    else replaced?.fail({ code: "interrupted", message: "The velocity was replaced by another target" });
  }

  #stop(): void {
    this.#timer?.cancel();
    this.#timer = this.#job = undefined;
  }

  readonly #tick = (): void => {
    const { engine, authority, isLinked } = this.#session;
    const job = this.#job;
    // Under the runner the link outlives a script's disconnect().
    const maySend = job?.isStop || !(authority.isScriptOut || authority.refusal);
    const command = isLinked && maySend ? job?.next() : undefined;
    if (this.#job !== job) return;
    if (!job || !command) return this.#stop();
    this.#sentMs = engine.clock.now();
    this.#timer = engine.clock.after(REPEAT_PERIOD_MS, this.#tick);
    const sent = () => {
      const { onSent } = job;
      job.onSent = undefined;
      onSent?.(engine.commandLeft());
    };
    try {
      this.#session.send(messageCommandOf(command), { sent, acknowledged() {}, givenUp() {} });
    } catch (problem) {
      engine.logger.warn?.(`${command.plan.command.shortName} could not be sent: ${messageOf(problem)}`);
    }
  };
}
