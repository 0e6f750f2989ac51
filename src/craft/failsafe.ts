import type { Command } from "../expect/vehicle.js";
import type { Activity, Homing } from "./activity.js";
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
  /** What had not been answered when the news of the return came, and could end it. */
  #suspects: readonly Request[] = [];
  #wasLostInDoubt = false;

  constructor(homing: Homing, host: FailsafeHost) {
    this.#homing = homing;
    this.#host = host;
  }

  /** A move of zeros takes a return's place, as any move does. */
  isEndedByStopOf(activity: Activity): boolean {
    return activity.isAnonymous === true || activity === this.#homing.activity;
  }

  noteLinkLost(): void {
    this.#wasLostInDoubt = this.#mayHaveEndedIt;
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
      this.#wasLostInDoubt = false;
      if (decision.doing === this.doing && !this.request && !this.#wasCrossed) return;
      this.doing = decision.doing;
      this.#isReturn = decision.isReturn;
      this.#sinceMs = this.#host.nowMs();
      this.#wasCrossed = this.#hasBegunAgain = false;
      this.request = undefined;
      this.#askings = 0;
      this.#suspects = this.#host.ledger.open.filter((request) => !request.isHeard && this.#couldEndIt(request));
      this.#host.giveWay(decision.doing);
    } else if (this.doing && !this.request && !this.#wasCrossed) {
      this.#wasCrossed = this.#isReturn && !this.#homing.hasArrived() && (this.#wasLostInDoubt || this.#mayHaveEndedIt);
      if (!this.#wasCrossed) this.doing = undefined;
    }
  }

  /** @param mayAct False while someone else answers for the vehicle. */
  restore(mayAct: boolean, isReturning: () => boolean): void {
    const { request } = this;
    this.#hasBegunAgain ||= request?.stage === "begun";
    if (!this.#wasCrossed || (request && request.stage !== "over")) return;
    // A script that asks for the same return takes our request's place, but not the failsafe's.
    if (this.#hasBegunAgain && isReturning()) return;
    if (this.#hasBegunAgain || this.#homing.hasArrived()) return this.forget();
    if (!mayAct) return void (isReturning() && this.forget());
    // A return would only wait for the sticks, and frames that are still on their way would end it again.
    if (this.#host.nowMs() < this.#sticksEndMs) return;
    // A landing that is on its way would bring the drone down just as well.
    if (
      this.#host.ledger.open.some(({ activity, isInDoubt }) => isInDoubt && ["landing", "cut"].includes(activity.kind))
    )
      return;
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
    return this.#wasCrossed && !this.#hasBegunAgain && this.request?.stage !== "begun";
  }

  forget(): void {
    this.overrule();
    this.doing = undefined;
  }

  /** A landing ends a return too, and is let be. */
  #couldEndIt({ activity, isStop }: Request): boolean {
    return isStop ? this.isEndedByStopOf(activity) : activity.kind === "motion" || activity.kind === "mode";
  }

  /** A drone may report the move that has ended its return either before or after it reports that end. */
  get #mayHaveEndedIt(): boolean {
    const isSuspect = ({ isHeard, stage }: Request) => !isHeard || stage === "begun";
    return this.#suspects.some(isSuspect) || this.#sticksEndMs > this.#sinceMs - PILOTS_REACTION_MS;
  }
}
