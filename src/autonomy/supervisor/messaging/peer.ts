// The wire: one JSON object a line. Each end begins with { version, service, active }, and then sends
// { name, args }, { active } or { error }.
import type { Socket } from "node:net";
import { systemClock, type Timer } from "../../../base/clock.js";
import { messageOf, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { isPlainObject } from "../../../base/options.js";
import type { Args } from "../../../expect/vehicle.js";
import { printable } from "../../../record/text.js";
import type { Port } from "./port.js";

const VERSION = 1;
const MAX_LINE_BYTES = 64 * 1024;
const MAX_BACKLOG_BYTES = 1024 * 1024;
const MAX_COMPLAINTS = 10;
const MAX_COMPLAINT_LENGTH = 400;
const GREETING_MS = 5000;
/** Closing waits this long for what has been sent to leave. */
const FLUSH_MS = 1000;
const NEWLINE = 0x0a;

export function lineOf(content: Args): string {
  let line: string;
  try {
    line = `${JSON.stringify(content)}\n`;
  } catch (problem) {
    throw new VoltigeError("invalid-argument", `A message on a socket must be JSON: ${messageOf(problem)}`);
  }
  if (Buffer.byteLength(line) <= MAX_LINE_BYTES) return line;
  throw new VoltigeError("limit", `A message on a socket is at most ${MAX_LINE_BYTES} bytes long.`);
}

/** One connection to the other end of a service. */
export class Peer {
  /** It has greeted us, and the socket is open. */
  connected = false;
  active = false;
  /** Why it has ended. */
  problem = "the other end has gone";
  readonly closed: Promise<void>;
  readonly #socket: Socket;
  readonly #port: Port;
  readonly #onChange: () => void;
  #timer: Timer;
  #partial: Buffer = Buffer.alloc(0);
  #complaints = 0;
  #isEnding = false;

  constructor(socket: Socket, port: Port, onChange: () => void) {
    this.#socket = socket;
    this.#port = port;
    this.#onChange = onChange;
    this.#timer = systemClock.after(GREETING_MS, () => this.#drop("the other end did not greet within 5 s"));
    this.closed = new Promise((resolve) =>
      socket.once("close", () => {
        this.#timer.cancel();
        this.#isEnding = true;
        this.#set(false, false);
        resolve();
      }),
    );
    socket.setNoDelay(true);
    socket.on("error", (error) => this.#isEnding || (this.problem = error.message));
    socket.on("data", (bytes: Buffer) => this.#read(bytes));
    this.write(lineOf({ version: VERSION, service: port.options.service, active: port.hub.isActive() }));
  }

  /** False if it could not be. */
  write(line: string): boolean {
    if (this.#socket.writableLength > MAX_BACKLOG_BYTES) this.#drop("the other end does not keep up");
    if (this.#isEnding || !this.#socket.writable) return false;
    this.#socket.write(line);
    return true;
  }

  close(): Promise<void> {
    if (this.#isEnding) return this.closed;
    this.#isEnding = true;
    this.#timer.cancel();
    this.#timer = systemClock.after(FLUSH_MS, () => this.#socket.destroy());
    this.#socket.end();
    return this.closed;
  }

  #set(connected: boolean, active: boolean): void {
    [this.connected, this.active] = [connected, active];
    this.#onChange();
  }

  #read(bytes: Buffer): void {
    if (this.#isEnding) return;
    let rest = Buffer.concat([this.#partial, bytes]);
    for (let end = rest.indexOf(NEWLINE); end >= 0 && end < MAX_LINE_BYTES; end = rest.indexOf(NEWLINE)) {
      // Trimming also takes off a carriage return and a byte-order mark.
      const line = rest.toString("utf8", 0, end).trim();
      rest = rest.subarray(end + 1);
      if (line !== "") this.#take(line);
      if (this.#isEnding) return;
    }
    this.#partial = rest;
    if (rest.length >= MAX_LINE_BYTES) this.#drop(`a line is longer than ${MAX_LINE_BYTES} bytes`);
  }

  #take(line: string): void {
    let content: unknown;
    try {
      content = JSON.parse(line);
    } catch {
      // It is reported as what it is not.
    }
    if (!isPlainObject(content)) return this.#drop(`a line is not a JSON object: ${formatValue(line)}`);
    if (!this.connected) return this.#greet(content);
    if ("error" in content) return this.#complain(`the other end says: ${formatError(content.error)}`);
    if (typeof content.active === "boolean") return this.#set(true, content.active);
    try {
      if (!this.#port.hub.isActive())
        throw new Error(`${formatValue(content.name)} came while this end is not active.`);
      this.#port.receive(content.name, content.args ?? {});
    } catch (problem) {
      const error = messageOf(problem).slice(0, MAX_COMPLAINT_LENGTH);
      this.write(lineOf({ error }));
      this.#complain(`a message was dropped. ${error}`);
    }
  }

  #greet({ version, service, active }: Args): void {
    const wanted = this.#port.options.service;
    if (version !== VERSION || service !== wanted) {
      const got = formatValue({ version, service });
      return this.#drop(`the other end must greet with { version: ${VERSION}, service: "${wanted}" }; got ${got}`);
    }
    this.#timer.cancel();
    this.#set(true, active !== false);
  }

  #complain(text: string): void {
    this.#warn(text);
    if (++this.#complaints >= MAX_COMPLAINTS) this.#drop(`${MAX_COMPLAINTS} messages were dropped`);
  }

  #drop(problem: string): void {
    if (this.#isEnding) return;
    // A client tries again and again, and would say the same each time.
    if (this.connected || problem !== this.#port.problem) this.#warn(`a connection was closed, as ${problem}.`);
    this.problem = problem;
    void this.close();
    this.#set(false, false);
  }

  #warn(text: string): void {
    this.#port.hub.logger.warn?.(printable(`Service ${this.#port.options.service}: ${text}`));
  }
}

function formatError(error: unknown): string {
  return typeof error === "string" ? error.slice(0, MAX_COMPLAINT_LENGTH).replaceAll("\n", " ") : formatValue(error);
}
