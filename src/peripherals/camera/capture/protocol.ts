import type { CommandExpression } from "../../../expect/expression.js";
import type { EventArgs, EventName } from "../../../expect/names.js";
import type { Args } from "../../../expect/vehicle.js";

/** What a camera captures. These are also the names of its two modes. */
export type Kind = "photo" | "recording";
export type Status = "unavailable" | "inactive" | "active";

/** A step of a capture, as the drone tells it. */
export interface Notice {
  /** `rejected` answers a command, and leaves running whatever was. */
  readonly step: "began" | "took" | "ended" | "rejected";
  readonly photoCount?: number;
  readonly mediaId?: string | undefined;
  /** The drone's word for it, where a capture did not end normally. */
  readonly problem?: string | number | undefined;
  /** The camera was busy with something else, and did nothing. */
  readonly wasBusy?: boolean;
}

/** The two members of a channel that read its notices. */
export function noticesFrom<Name extends EventName>(
  noticeName: Name,
  read: (notice: EventArgs<Name>) => Notice | undefined,
): Pick<Channel, "noticeName" | "read"> {
  return { noticeName, read: (notice) => read(notice as EventArgs<Name>) };
}

export interface Channel {
  readonly start: CommandExpression;
  readonly stop: CommandExpression;
  readonly noticeName: EventName;
  /** Gives nothing for another camera's notice, or one that tells nothing. */
  read(notice: Args): Notice | undefined;
  /** It is `undefined` until the drone has said. */
  status(): Status | undefined;
}

/** One camera's messages, in words that suit both generations. */
export interface CaptureProtocol extends Record<Kind, Channel> {
  /** The events after which its functions may give something else. */
  readonly stateNames: readonly EventName[];
  isActive(): boolean | undefined;
  mode(): string | number | undefined;
  photoMode(): string | number | undefined;
  zoomLevel(): number | undefined;
  switchTo(mode: Kind): CommandExpression;
}
