// What a helm and the cockpit's page have in common. The page runs in a browser, so this file imports nothing.

export const AXES = ["roll", "pitch", "yaw", "gaz", "gimbal"] as const;
/** From -1 to 1. Positive is right, forward, clockwise and up. */
export type Deflection = Readonly<Record<(typeof AXES)[number], number>>;
export const CENTRED: Deflection = { roll: 0, pitch: 0, yaw: 0, gaz: 0, gimbal: 0 };

export const ORDERS = [
  ...["take-off", "land", "hover", "emergency", "take-over"],
  ...["photo", "start-recording", "stop-recording", "take-sticks", "give-sticks"],
] as const;
export type Order = (typeof ORDERS)[number];

export interface Alert {
  readonly level: "danger" | "warning";
  readonly title: string;
  readonly detail?: string;
}

/** What the vehicle offers now. */
export interface Offer {
  readonly isOnGround: boolean;
  readonly hasGimbal?: boolean;
  readonly hasCamera?: boolean;
  readonly isRecording?: boolean;
  /** Behind a SkyController. */
  readonly sticksAreWith?: "controller" | "cockpit";
  /** Of a vehicle that cannot hold its height, from 0 to 1. */
  readonly throttle?: number;
}

/** How a vehicle's panel differs from that of a drone that hovers by itself and has a GPS. */
export interface PanelTraits {
  /** In place of "Take off", "Land", "Hover" and "Climb". */
  readonly keys?: { readonly up: string; readonly down: string; readonly stay: string; readonly lift: string };
  /** Why it never has one. */
  readonly noPosition?: string;
  /** In place of the altitude, the speed and the climb. */
  readonly showsMotors?: true;
}
