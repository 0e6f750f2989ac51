// All that the authority knows about a kind of vehicle. Each protocol supplies these.
import type { Ear } from "../expect/hearing.js";
import type { StateView } from "../expect/names.js";
import type { Args, Command } from "../expect/vehicle.js";
import type { Outgoing, SendListener } from "../link/channel.js";

/** As much of a request as a protocol needs. */
export interface Asked {
  readonly isStop: boolean;
  readonly command: Command | undefined;
  readonly args: Args;
  readonly stage: "unsent" | "sent" | "begun" | "over";
  readonly keepsPlace: boolean;
}

/** Something that a vehicle goes on doing by itself, once a command has begun it. */
export interface Activity {
  /** Such as `the move`. */
  readonly name: string;
  /** There is one motion at a time. Modes last until they are stopped, and `cut` is the motors' stop. */
  readonly kind: "motion" | "mode" | "take-off" | "landing" | "cut";
  /** It takes the place of a motion that is under way. True of every motion. */
  readonly endsMotions: boolean;
  /** The vehicle reports only its end, and does not say which one has ended. Its stop has an end too. */
  readonly isAnonymous?: true;
  /** Asking for it twice is asking once, so one answer serves both. */
  readonly isShared?: true;
  isShown(state: StateView, request?: Asked): boolean;
  /** It has been set aside, and can be taken up again. */
  isPaused?(state: StateView): boolean;
  /** The arguments of the one that is shown, where its end could pass for that of a new one. */
  shownArgs?(state: StateView): Args | undefined;
  /** Gives nothing while the vehicle would take no notice. Without this method it is never stopped. */
  stop?(state: StateView, request: Asked): Command | undefined;
}

/** What one event says about one activity. */
export interface Report {
  readonly activity: Activity;
  /**
   * `began`, `ended` and `answered` each answer one request, the last with nothing begun for it. `idle` says that it is
   * not going on, which a vehicle also says unasked. `other` changes nothing.
   */
  readonly phase: "began" | "ended" | "answered" | "idle" | "other";
  /** It has ended where it was meant to. */
  readonly isArrival?: boolean;
  /** Something has cut it short. */
  readonly isBrokenOff?: boolean;
  /** Which of the activity's open requests, oldest first, it is about. By default the first start with no answer. */
  readonly pick?: (open: readonly Asked[]) => Asked | undefined;
}

/** What the vehicle does by its own decision. */
export interface OwnDecision {
  /** Words that follow "the drone". */
  readonly doing: string;
  /** A command can end a return, but not a forced landing. */
  readonly isReturn: boolean;
}

export interface Homing {
  readonly activity: Activity;
  ownDecision(): OwnDecision | undefined;
  /** It is home, or no longer in the air. */
  hasArrived(): boolean;
  /** The command that begins a return, if the vehicle can make one now. */
  command(): Command | undefined;
}

export interface Contact extends Ear {
  /** Whether a command could leave, though the state may not be loaded. */
  readonly isLinked: boolean;
}

/** A vehicle that only follows what is repeated to it, as a Flix does, has no activities and needs none of the rest. */
export interface FlightRules extends Contact {
  readonly homing?: Homing;
  /** Sends a command of the authority's own, until it is acknowledged or withdrawn. */
  sendOwn?(command: Command, listener: SendListener): Outgoing | undefined;
  /** How long, on the link's clock, a command's answer may still be on its way after its acknowledgement. */
  lagMs?(): number;
  /** Whether a person's sticks would explain a motion that has just been broken off. */
  hasPilot?(): boolean;
}
