import { connect, type Socket } from "node:net";
import type { Clock } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { type ErrorCode, messageOf, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { codeOf } from "../../base/thrown.js";
import { within } from "../../base/waiting.js";
import { type Headers, MessageReader, type RtspMessage, writeMessage } from "./message.js";

const REPLY_MS = 4000;
/** Answers that a server asks for and does not read. */
const MAX_UNSENT_BYTES = 256 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens there",
  ECONNRESET: "the connection was reset",
  EHOSTUNREACH: "the host cannot be reached",
  ENETUNREACH: "this computer is not on its network",
  ENOTFOUND: "there is no such host",
};
export const UDP_ONLY = "Voltige receives video over unicast UDP only, and not over TCP.";
const EXPLANATIONS: Readonly<Record<number, string>> = {
  401: " It wants a password, which Voltige cannot give.",
  404: " It has no such stream.",
  461: ` ${UDP_ONLY}`,
};

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly localAddress?: string | undefined;
}

export interface ConnectionListener {
  /** Returns the status of the answer, with its reason. */
  request(request: RtspMessage): string;
  /** Called once, and not after `close`. */
  lost(error: VoltigeError): void;
}

/** One TCP connection to an RTSP server, with one request in flight. */
export class RtspConnection {
  readonly socket: Socket;
  readonly #name: string;
  readonly #clock: Clock;
  readonly #listener: ConnectionListener;
  readonly #reader = new MessageReader();
  readonly #closed: Promise<unknown>;
  #sequence = 0;
  #turn: Promise<unknown>;
  #settle: ((outcome: RtspMessage | VoltigeError) => void) | undefined;
  #error: VoltigeError | undefined;
  #hasAnswered = false;

  constructor(endpoint: Endpoint, clock: Clock, listener: ConnectionListener) {
    this.#name = `The video server at ${endpoint.host}:${endpoint.port}`;
    this.#clock = clock;
    this.#listener = listener;
    const socket = (this.socket = connect({ ...endpoint, family: 4, noDelay: true }));
    this.#closed = new Promise((resolve) => socket.once("close", resolve));
    this.#turn = Promise.race([this.#closed, new Promise((resolve) => socket.once("connect", resolve))]);
    socket.on("data", (bytes) => this.#receive(bytes));
    socket.on("error", (error) => this.#lose(REASONS[codeOf(error) ?? ""] ?? error.message));
    socket.on("close", () => this.#lose("it closed the connection"));
  }

  /** Throws `refused` unless the status is a success, with the status as its cause. */
  request(method: string, uri: string, headers: Headers = {}, limitMs = REPLY_MS): Promise<RtspMessage> {
    const reply = this.#turn.then(() => this.#exchange(method, uri, headers, limitMs));
    this.#turn = reply.catch(() => {});
    return reply;
  }

  async close(): Promise<void> {
    this.#end("cancelled", "The video was closed.");
    await this.#closed;
  }

  async #exchange(method: string, uri: string, headers: Headers, limitMs: number): Promise<RtspMessage> {
    if (this.#error) throw this.#error;
    const own = { CSeq: String(++this.#sequence), "User-Agent": "voltige" };
    this.socket.write(writeMessage(`${method} ${uri} RTSP/1.0`, { ...own, ...headers }));
    const answer = new Promise<RtspMessage | VoltigeError>((resolve) => (this.#settle = resolve));
    const late = () =>
      new VoltigeError("timeout", `${this.#name} did not answer ${method} within ${formatDuration(limitMs)}.`);
    const outcome = await within(answer, { limitMs, clock: this.#clock, late });
    this.#settle = undefined;
    if (outcome instanceof VoltigeError) throw outcome;
    const { status = 0, detail } = outcome;
    if (status >= 200 && status < 300) return outcome;
    const message = `${this.#name} refused ${method} with ${status} ${formatValue(detail)}.`;
    throw new VoltigeError("refused", message + (EXPLANATIONS[status] ?? ""), { cause: status });
  }

  #receive(bytes: Buffer): void {
    try {
      for (const message of this.#reader.push(bytes)) {
        const [CSeq, Session] = [message.headers.get("cseq"), message.headers.get("session")];
        this.#hasAnswered = true;
        if (!message.method) {
          // The late reply to a request that was given up must not pass for the next one's.
          if (CSeq === undefined || Number(CSeq) === this.#sequence) this.#settle?.(message);
        } else if (!this.#error) {
          this.socket.write(writeMessage(`RTSP/1.0 ${this.#listener.request(message)}`, { CSeq, Session }));
        }
      }
      if (this.socket.writableLength > MAX_UNSENT_BYTES) this.#lose("it does not read what it is sent");
    } catch (problem) {
      this.#lose(messageOf(problem));
    }
  }

  #lose(reason: string): void {
    if (this.#error) return;
    const [code, what] = this.#hasAnswered
      ? (["disconnected", "was lost"] as const)
      : (["connect-failed", "cannot be used"] as const);
    this.#listener.lost(this.#end(code, `${this.#name} ${what}: ${reason}.`));
  }

  #end(code: ErrorCode, message: string): VoltigeError {
    this.#error ??= new VoltigeError(code, message);
    this.#settle?.(this.#error);
    this.socket.destroy();
    return this.#error;
  }
}
