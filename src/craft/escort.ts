/** How another process connects to the same vehicle. It holds no secret. */
export interface Route {
  /** As `Connection.protocol`. */
  readonly protocol: string;
  readonly address: string;
  /** For that vehicle's `connect`. */
  readonly options: { readonly localAddress?: string; readonly localPort?: number };
}

/** Why a guardian does not connect: the vehicle comes down by itself, a bridge brings it down, or it dies with us. */
export type Standin = "failsafe" | "bridge" | "simulator";

/** How a vehicle comes down once this process is dead. */
export type Way = Route | Standin;

/** The program's own half of a guardian, as far as a connection knows it. */
export interface Escort {
  /** The program has stalled in flight, and the flight is no longer its own. */
  readonly isCutOff: boolean;
  /** Asked before anything leaves. It turns false when the program has stalled in flight. */
  maySend(): boolean;
  /** Something that can move the vehicle has just gone to the link. */
  steered(): void;
  /** Takes the place of the user's `disconnect()`. */
  disconnect(): Promise<void>;
}
