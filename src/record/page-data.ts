// What the log page's script is given. It runs in a browser, so this file imports nothing.

export interface PageAction {
  readonly startS: number;
  /** Missing for one that never ended. */
  readonly endS?: number;
  readonly label: string;
  readonly outcome: "pending" | "succeeded" | "timedout" | "cancelled" | "failed";
  /** Shown under the label, with its line breaks: a failure's explanation, say. */
  readonly detail?: string;
}

/** A moment that is marked on the plots and the track, such as a fault. */
export interface PageMarker {
  readonly timeS: number;
  readonly label: string;
}

/** An action of a pipeline, with the data that caused it. */
export interface ShownDecision {
  readonly timeS: number;
  readonly controller: string;
  readonly action: string;
  readonly outcome: string;
  readonly latencyMs: number;
  readonly producingMs: number;
  readonly decidingMs: number;
  readonly queuedMs: number;
  readonly data: readonly { name: string; value: string; observation?: number; ageMs: number }[];
  /** A JPEG, in base64. */
  readonly picture?: string;
}

export interface FlightStory {
  readonly name: string;
  readonly verdict?: "passed" | "failed";
  /** A few short lines. */
  readonly summary: readonly string[];
  readonly actions: readonly PageAction[];
  readonly markers: readonly PageMarker[];
  /** In order of time: some or all of `decisionCount`. */
  readonly decisions?: readonly ShownDecision[];
  readonly decisionCount?: number;
}

/** A value for each of `timeS`, or `null` where it was not known. */
export type Column = (number | null)[];

export interface ShownFlight extends FlightStory {
  readonly timeS: number[];
  readonly northM: Column;
  readonly eastM: Column;
  readonly altitudeM: Column;
  readonly speedMps: Column;
  readonly batteryPercent: Column;
}
