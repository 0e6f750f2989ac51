/** A bridge has two topics. It hears `commands`, and scripts hear `events`. */
export type Topic = "commands" | "events";

export interface PostListener {
  message(payload: Uint8Array): void;
  /** Called at most once, only after opening has succeeded, and not after `close`. */
  lost(reason: string): void;
}

export interface PostOptions {
  readonly hears: Topic;
  /** What the broker says for us if the connection breaks. */
  readonly will: string;
  /** Gives up opening. */
  readonly signal: AbortSignal;
}

/** One connection to a broker. It never connects again, and keeps nothing for later. */
export interface Post {
  /** On the topic that it does not hear. Each leaves once or never. */
  publish(payload: string): void;
  /** Lets what has been published leave, and cancels the will. Safe to call twice. */
  close(): Promise<void>;
}

/** The way to one bridge's topics. */
export interface Broker {
  /** The broker and the bridge's name, without credentials. */
  readonly address: string;
  /** Rejects with `connect-failed`, and then leaves nothing open. */
  open(listener: PostListener, options: PostOptions): Promise<Post>;
}
