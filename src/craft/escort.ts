/** The program's own half of a guardian, as far as a connection knows it. */
export interface Escort {
  /** Asked before anything leaves. It turns false when the program has stalled in flight. */
  maySend(): boolean;
  /** Something that can move the vehicle has just gone to the link. */
  steered(): void;
  /** Takes the place of the user's `disconnect()`. */
  disconnect(): Promise<void>;
}
