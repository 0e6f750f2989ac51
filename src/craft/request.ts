import type { Args, Command, Occurrence } from "../expect/vehicle.js";
import type { Outgoing } from "../link/channel.js";
import type { Activity, Asked, Report } from "./activity.js";

export const CONTRARIES: Partial<Record<Activity["kind"], Activity["kind"]>> = {
  "take-off": "landing",
  landing: "take-off",
};

/** The part of an action that waits for a request. */
export interface Asker {
  readonly action: object;
  /** @param by The action of the newer request, if one is the cause. */
  interrupt(message: string, by?: object): void;
  /** Offers an event that was kept from it, and has turned out to be its own. */
  reconsider?(event: Occurrence): void;
}

/** One command that begins or stops an activity, for as long as the vehicle may act on it. */
export class Request implements Asked {
  /** An action waits for it; or has succeeded and left it running; or nobody wants it any more. */
  wish: "awaited" | "left" | "dropped";
  stage: Asked["stage"] = "unsent";
  /** Events up to this epoch had arrived before it left. */
  epoch = Infinity;
  isAcknowledged = false;
  /** It will not be sent again: it is acknowledged, or withdrawn. */
  hasLeftLink = false;
  /** Whatever the vehicle had to say to it at once has arrived, so the state can be believed. */
  isHeard = false;
  /** For how long the vehicle has been heard since it left the link. */
  calmMs = 0;
  /** The flight's time at which the link can no longer be hiding an answer. */
  lagOverMs: number | undefined;
  /** The latest stop that was sent after it. */
  stop: Request | undefined;
  stopCount = 0;
  /** It is stopped only if the vehicle is seen to do it. */
  needsProof = false;
  /** It is paused and not ended, where the activity knows the difference. */
  keepsPlace = false;
  /** It only changes a mode that was on, so giving it up is no reason to stop that. */
  isAlteration = false;
  /** What the vehicle was found doing when this was to take its place. */
  inherited: Request | undefined;
  /** For a command of the authority's own. */
  outgoing: Outgoing | undefined;
  /** Events that looked like its answer, but were put down to an earlier request. */
  withheld: { readonly event: Occurrence; readonly report: Report }[] = [];

  /** @param command Missing where the vehicle was found doing it. */
  constructor(
    readonly activity: Activity,
    readonly isStop: boolean,
    readonly command: Command | undefined,
    public asker?: Asker,
    readonly args: Args = command?.args ?? {},
  ) {
    this.wish = asker ? "awaited" : "left";
  }

  get name(): string {
    return this.command?.shortName ?? `The wait for ${this.activity.name}`;
  }

  get isMotionStart(): boolean {
    return this.activity.kind === "motion" && !this.isStop;
  }

  /** It is a start, and the vehicle may yet act on it. */
  get isInDoubt(): boolean {
    return !this.isStop && !this.isHeard && this.stage !== "over";
  }

  get isStanding(): boolean {
    return !this.isStop && this.wish === "left" && this.stage !== "over";
  }

  noteSent(epoch: number): void {
    this.epoch = epoch;
    if (this.stage === "unsent") this.stage = "sent";
  }

  noteAcknowledged(): void {
    this.isAcknowledged = this.hasLeftLink = true;
  }

  /** The link was lost, with any stop that was on its way, and the state has been loaded afresh. */
  noteReloaded(): void {
    this.isHeard = this.needsProof = true;
    this.stop = undefined;
    this.stopCount = 0;
  }

  /** The vehicle has to be heard for a while again. */
  doubtAfresh(): void {
    this.isHeard = false;
    this.calmMs = 0;
    this.lagOverMs = undefined;
  }

  withholds(event: Occurrence): boolean {
    return this.withheld.at(-1)?.event === event;
  }
}
