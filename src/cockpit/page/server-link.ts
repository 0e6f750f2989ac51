import type { Beat, PageMessage } from "../protocol.js";

const RETRY_MS = 1000;

type Unstamped<Message> = Message extends unknown ? Omit<Message, "seenMs"> : never;
export type Outgoing = Unstamped<PageMessage>;

export function openSocket(path: string, query: Record<string, string> = {}): WebSocket {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  return new WebSocket(`ws://${location.host}${path}?${new URLSearchParams({ ...query, token }).toString()}`);
}

/** The socket for beats and answers. It is opened again if it breaks, and nothing waits for that. */
export class ServerLink {
  readonly #onBeat: (beat: Beat) => void;
  readonly #onClose: () => void;
  #socket: WebSocket | undefined;
  #seenMs: number | undefined;
  #isOver = false;

  constructor(onBeat: (beat: Beat) => void, onClose: () => void) {
    this.#onBeat = onBeat;
    this.#onClose = onClose;
    this.#open();
  }

  send(message: Outgoing): void {
    if (this.#seenMs !== undefined && this.#socket?.readyState === WebSocket.OPEN)
      this.#socket.send(JSON.stringify({ ...message, seenMs: this.#seenMs }));
  }

  #open(): void {
    const socket = (this.#socket = openSocket("/tab"));
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      // JSON has made null of what was not a number.
      const beat = JSON.parse(data, (_, value: unknown) => value ?? undefined) as Beat;
      this.#seenMs = beat.sentMs;
      this.#isOver = beat.isLast;
      this.#onBeat(beat);
    };
    socket.onclose = () => {
      this.#seenMs = undefined;
      this.#onClose();
      if (!this.#isOver) setTimeout(() => this.#open(), RETRY_MS);
    };
  }
}
