import type { Socket } from "node:net";
import { warnOfThrow } from "../../../link/callbacks.js";
import type { Vehicle } from "../../vehicle.js";
import { type Message, readMessage, type Reply, type Request, statusLine, writeMessage } from "./messages.js";

/** A viewer that is this far ahead of the answers, or behind in reading them, is cut off. */
const MAX_BACKLOG_BYTES = 64 * 1024;

/** One viewer's TCP connection. Requests are answered in turn, and nothing passes during an outage. */
export class Connection {
  readonly socket: Socket;
  readonly #vehicle: Vehicle;
  readonly #answer: (request: Request) => Promise<Reply>;
  #unread = "";
  #unsent = "";
  #isAnswering = false;
  #sequence = 0;

  constructor(socket: Socket, vehicle: Vehicle, answer: (request: Request) => Promise<Reply>) {
    this.socket = socket;
    this.#vehicle = vehicle;
    this.#answer = answer;
    const proceed = () => {
      this.#write("");
      void this.#answerAll();
    };
    vehicle.on("faults", proceed);
    socket.once("close", () => vehicle.off("faults", proceed));
    socket.setNoDelay(true).on("data", (bytes: Buffer) => {
      this.#unread += bytes.toString("latin1");
      if (this.#unread.length > MAX_BACKLOG_BYTES) socket.destroy();
      else proceed();
    });
    socket.resume();
  }

  /** The viewer's reply is not waited for. */
  request(method: string, uri: string, message: Message): void {
    this.#send(`${method} ${uri} RTSP/1.0`, String(++this.#sequence), message);
  }

  async #answerAll(): Promise<void> {
    if (this.#isAnswering) return;
    this.#isAnswering = true;
    while (this.socket.writable && !this.#vehicle.conditions.outage) {
      const message = readMessage(this.#unread);
      if (!message) break;
      if (message === "malformed") {
        this.#reply({ status: 400 });
        this.socket.destroySoon();
        break;
      }
      const { request, length } = message;
      this.#unread = this.#unread.slice(length);
      const fail = (thrown: unknown): Reply => (warnOfThrow(thrown), { status: 500 });
      if (request) this.#reply(await this.#answer(request).catch(fail), request.headers.get("cseq"));
    }
    this.#isAnswering = false;
  }

  #reply(reply: Reply, sequence?: string): void {
    this.#send(statusLine(reply), sequence, reply);
  }

  #send(firstLine: string, sequence: string | undefined, message: Message): void {
    this.#write(writeMessage(firstLine, sequence, this.#vehicle.time.now(), message));
  }

  #write(text: string): void {
    this.#unsent += text;
    if (this.#unsent.length + this.socket.writableLength > MAX_BACKLOG_BYTES) this.socket.destroy();
    if (!this.#unsent || !this.socket.writable || this.#vehicle.conditions.outage) return;
    this.socket.write(this.#unsent);
    this.#unsent = "";
  }
}
