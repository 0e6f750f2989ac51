// What the server and the page say to each other. Both come from one build, so this needs no version.
// The page runs in a browser, so this imports nothing that needs Node.
import type { Alert, Deflection, Offer, Order, PanelTraits } from "../vehicles/helm-terms.js";

export * from "../vehicles/helm-terms.js";

/** From where the vehicle was first seen. */
export type Point = readonly [northM: number, eastM: number];

/** Positive is right side down, nose up and clockwise. What the vehicle has not reported is missing. */
export interface Readings {
  readonly flyingState?: string;
  readonly mode?: string;
  readonly rollDeg?: number;
  readonly pitchDeg?: number;
  readonly headingDeg?: number;
  readonly altitudeM?: number;
  readonly speedMps?: number;
  readonly climbMps?: number;
  readonly latitude?: number;
  readonly longitude?: number;
  readonly position?: Point;
  /** The position is summed from velocities, and drifts. */
  readonly isReckoned?: boolean;
  readonly home?: Point;
  readonly batteryPercent?: number;
  readonly volts?: number;
  readonly motors?: readonly number[];
  readonly gimbalDeg?: number;
  readonly signalDbm?: number;
  readonly linkPercent?: number;
  readonly roundTripMs?: number;
}

/** Readings that come together, and go stale together. `status` is those that are sent only when they change. */
export type Group = "attitude" | "altitude" | "speed" | "position" | "status";

export interface Panel {
  readonly readings: Readings;
  readonly stale: readonly Group[];
  readonly alerts: readonly Alert[];
  readonly isLinked: boolean;
}

/** Whose the vehicle is. After Ctrl-C it is `closing`, and the abort action's. */
export type Authority = "person" | "script" | "closing";

export interface PlaybackState {
  readonly positionMs: number;
  readonly durationMs: number;
  readonly isPlaying: boolean;
  readonly speed: number;
}

export interface Line {
  readonly timeMs: number;
  readonly kind: "received" | "sent" | "note" | "problem";
  readonly text: string;
}

export interface Branch {
  readonly label: string;
  readonly status: "running" | "succeeded" | "failed" | "stopped" | "not-started";
  readonly detail: string;
  readonly notes: readonly string[];
  readonly parts: readonly Branch[];
}

export interface FlowPart {
  readonly id: string;
  readonly kind: string;
  readonly name: string;
  readonly rateHz: number;
  readonly dropped: number;
}

export type ExhibitView =
  | { readonly kind: "supervisor"; readonly name: string; readonly state?: string; readonly states: readonly string[] }
  | {
      readonly kind: "pipeline";
      readonly parts: readonly FlowPart[];
      readonly edges: readonly { readonly from: string; readonly to: string }[];
      readonly summary: string;
    };

export interface Identity {
  readonly traits?: PanelTraits;
  readonly name: string;
  readonly description: string;
  /** Of a script or a log. */
  readonly fileName?: string;
  /** Why there is none, where that is known from the start. */
  readonly noVideo?: string;
}

/** The parts that are large or change seldom. A tab gets each when it differs from what that tab has. */
export interface Details {
  readonly identity: Identity;
  readonly track: readonly Point[];
  readonly lines: readonly Line[];
  /** The latest of each message that comes many times a second. */
  readonly streams: readonly Line[];
  readonly actions: readonly Branch[];
  readonly exhibits: readonly ExhibitView[];
  readonly imageChannels: readonly string[];
}

export interface Status {
  readonly panel: Panel;
  readonly authority?: Authority;
  readonly offer?: Offer;
  readonly playback?: PlaybackState;
  /** How the latest order went. */
  readonly notice?: { readonly text: string; readonly isProblem: boolean };
}

/** Sent 20 times a second, to a tab that answers. */
export interface Beat extends Status {
  /** On the server's clock. */
  readonly sentMs: number;
  readonly hasControl: boolean;
  /** The command is ending. */
  readonly isLast: boolean;
  readonly details: Partial<Details>;
}

/** `seenMs` is the `sentMs` of the latest beat, so the server can tell the greatest age that a message can have. */
export type PageMessage = { readonly seenMs: number } & (
  | { readonly kind: "sticks"; readonly deflection: Deflection; readonly isAttentive: boolean }
  | { readonly kind: "order"; readonly order: Order }
  | ({ readonly kind: "playback" } & Partial<Omit<PlaybackState, "durationMs">>)
);

/** A picture's message is two bytes of length, this as JSON, and the data. The page answers with how many it has used. */
export interface PictureHeader {
  readonly format: "h264" | "jpeg" | "rgba";
  readonly width: number;
  readonly height: number;
  /** From 1970. The page is on the same computer, so it can tell how late it is. */
  readonly sentMs: number;
  readonly codec?: string;
  readonly isKey?: boolean;
  readonly isHidden?: boolean;
  readonly isClean?: boolean;
}
