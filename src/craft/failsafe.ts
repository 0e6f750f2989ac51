import type { Command } from "../expect/vehicle.js";
import type { Homing } from "./activity.js";
import type { Ledger } from "./ledger.js";
import type { Request } from "./request.js";

const MAX_ASKINGS = 3;
/** Sticks that are moved this long after the news of a return are a pilot's answer to it. */
const PILOTS_REACTION_MS = 1000;

export interface FailsafeHost {
  readonly ledger: Ledger;
  nowMs(): number;
  /** Ends whatever of ours stands in the vehicle's way. */
  giveWay(doing: string): void;
  send(command: Command): Request;
  warn(text: string): void;
}

/** Follows what the vehicle does by its own decision, and puts back a return that a command of ours has ended. */
export class Failsafe {
  /** Words that follow "the drone", for as long as it lasts. */
  doing: string | undefined;
  /** The return that was asked for again. The vehicle takes it for the user's, but it is the failsafe's still. */
  request: Request | undefined;
  readonly #homing: Homing;
  readonly #host: FailsafeHost;
  #isReturn = false;
  #sinceMs = 0;
  #askings = 0;
  #wasCrossed = false;
  #hasBegunAgain = false;
  #sticksEndMs = -Infinity;

  constructor(homing: Homing, host: FailsafeHost) {
    this.#homing = homing;
    this.#host = host;
  }

  /** Someone has ended the return on purpose. */
  overrule(): void {
    this.#isReturn = this.#wasCrossed = this.#hasBegunAgain = false;
    this.request = undefined;
    this.doing = this.doing && this.#homing.ownDecision()?.doing;
  }

  noteSticks(untilMs: number): void {
    this.#sticksEndMs = untilMs;
    if (this.doing && this.#host.nowMs() - this.#sinceMs > PILOTS_REACTION_MS) this.overrule();
  }

  /** Call it after each report, before that is put down to a request. */
  observe(): void {
    const decision = this.#homing.ownDecision();
    if (decision) {
      if (decision.doing === this.doing && !this.request && !this.#wasCrossed) return;
      this.doing = decision.doing;
      this.#isReturn = decision.isReturn;
      this.#sinceMs = this.#host.nowMs();
      this.#wasCrossed = this.#hasBegunAgain = false;
      this.request = undefined;
      this.#askings = 0;
      this.#host.giveWay(decision.doing);
    } else if (this.doing && !this.request && !this.#wasCrossed) {
      this.#wasCrossed = this.#isReturn && !this.#homing.hasArrived() && this.#isAnythingUnderWay;
      if (!this.#wasCrossed) this.doing = undefined;
    }
  }

  /** @param mayAct False while someone else answers for the vehicle. */
  restore(mayAct: boolean, isReturning: boolean): void {
    const { request } = this;
    this.#hasBegunAgain ||= request?.stage === "begun";
    if (!this.#wasCrossed || (request && request.stage !== "over")) return;
    if (this.#hasBegunAgain || this.#homing.hasArrived()) return this.forget();
    if (!mayAct) return void (isReturning && this.forget());
    // A return would only wait for the sticks, and frames that are still on their way would end it again.
    if (this.#host.nowMs() < this.#sticksEndMs) return;
    const command = this.#askings++ < MAX_ASKINGS ? this.#homing.command() : undefined;
    const crossing = `A command has ended the drone's own return: it ${this.doing!.replace(/^is/, "was")}`;
    if (!command) {
      this.#host.warn(`${crossing}, and does not take the return up again. Bring it down now.`);
      return this.forget();
    }
    if (!request) this.#host.warn(`${crossing}. The return is asked for again.`);
    this.request = this.#host.send(command);
  }

  /** It has a return to put back, or to see begin. */
  get isRestoring(): boolean {
    return this.#wasCrossed && this.request?.stage !== "begun";
  }

  forget(): void {
    this.overrule();
    this.doing = undefined;
  }

  /** Whether anything that ends a return may have reached the vehicle only now. A landing is let be. */
  get #isAnythingUnderWay(): boolean {
    const { open } = this.#host.ledger;
    const unheard = open.filter(({ isHeard, stage }) => !isHeard && stage !== "unsent");
    if (unheard.some(({ activity: { kind } }) => kind === "landing" || kind === "cut")) return false;
    const couldEndIt = ({ activity, isStop }: Request) =>
      activity.kind !== "take-off" && (!isStop || activity.isAnonymous || activity === this.#homing.activity);
    return unheard.some(couldEndIt) || this.#sticksEndMs > this.#sinceMs - PILOTS_REACTION_MS;
  }
}
