import type { Clock } from "../../base/clock.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { Arrivals } from "../arrivals.js";
import { Turns } from "../turns.js";
import type { AtCommand } from "./at.js";
import type { ArDroneLink } from "./link.js";

/** Eight hex digits each. The drone keeps a set of settings for each id. */
export interface ArDroneConfigIds {
  readonly session: string;
  readonly profile: string;
  readonly application: string;
}

export interface WriteOptions {
  /** One, for a write that does something, such as a flip. */
  readonly maxTries?: number;
  /** Asked as each try is about to leave. */
  readonly mayTry?: () => boolean;
}

const SEND_CONFIGURATION: AtCommand = ["CTRL", 4, 0];
const CLEAR_ACK: AtCommand = ["CTRL", 5, 0];
/** About ten packets of navdata. */
const ACK_MS = 700;
const CLEAR_MS = 3000;
const DUMP_MS = 1500;
/** The drone drops a command that a later one has overtaken, so no retry can raise the bit after it was cleared. */
const RETRY_MS = 200;
const MAX_TRIES = 20;
const MAX_DUMP_TRIES = 6;
const MAX_DUMP_BYTES = 64 * 1024;

/** The protocol has no way to escape a quote or a line end, which would begin another command. */
export function checkSetting(name: unknown, value: unknown): [name: string, value: string] {
  if (typeof name !== "string" || !/^\w{1,40}:\w{1,60}$/.test(name))
    throw invalidArgument(
      `A setting's name is "section:key", such as "control:altitude_max"; got ${formatValue(name)}.`,
    );
  const text =
    typeof value === "boolean" ? String(value).toUpperCase() : Number.isFinite(value) ? String(value) : value;
  if (typeof text === "string" && /^[ !#-~]{0,256}$/.test(text)) return [name, text];
  const wanted = "a number, a boolean, or up to 256 ASCII characters with no quote or line break";
  throw invalidArgument(`The value of ${name} must be ${wanted}; got ${formatValue(value)}.`);
}

/** The drone prints a number in its own way. */
export function isSameValue(written: string, read: string): boolean {
  const [one, other] = [parseFloat(written), parseFloat(read)];
  const areNumbers = Number(written) === one && Number(read) === other;
  return areNumbers ? Math.abs(one - other) <= 1e-6 * Math.abs(one) : written.trim() === read;
}

function parseDump(text: string): Record<string, string> {
  const lines = text.split("\n").map((line) => /^([^=]+)=(.*)/s.exec(line));
  return Object.fromEntries(lines.flatMap((line) => (line ? [[line[1]!.trim(), line[2]!.trim()]] : [])));
}

/** One bit of navdata is the only acknowledgement, and does not say of what. So exchanges take turns. */
export class Configuration {
  readonly #link: ArDroneLink;
  readonly #clock: Clock;
  readonly #ids: ArDroneConfigIds;
  readonly #turns = new Turns();
  /** A write that was given up may still raise the bit, until then. */
  #quietFromMs = 0;

  constructor(link: ArDroneLink, clock: Clock, ids: ArDroneConfigIds) {
    this.#link = link;
    this.#clock = clock;
    this.#ids = ids;
  }

  /** Gives whether the drone has acknowledged it, which does not say that it has taken the value. */
  write(name: string, value: string, signal: AbortSignal, options: WriteOptions = {}): Promise<boolean> {
    const { maxTries = MAX_TRIES, mayTry = () => true } = options;
    const { session, profile, application } = this.#ids;
    return this.#turns.take(signal, async () => {
      await this.#clearAck(signal);
      for (let tries = 0; tries < maxTries && mayTry(); tries++) {
        this.#link.send(["CONFIG_IDS", session, profile, application], ["CONFIG", name, value]);
        if (await this.#awaitAck(signal, tries < maxTries - 1 ? RETRY_MS : ACK_MS)) return true;
      }
      return false;
    });
  }

  read(signal: AbortSignal): Promise<Record<string, string>> {
    return this.#turns.take(signal, async () => {
      for (let tries = 0; tries < MAX_DUMP_TRIES; tries++) {
        await this.#clearAck(signal);
        const dump = await this.#askForDump(signal);
        if (dump !== undefined) return parseDump(dump);
      }
      throw new VoltigeError("timeout", "The drone has not sent its configuration");
    });
  }

  async #awaitAck(signal: AbortSignal, limitMs = ACK_MS): Promise<boolean> {
    this.#quietFromMs = this.#clock.now() + ACK_MS;
    const isAcknowledged = !!(await this.#link.navdata.next(({ flags }) => flags.commandAck, limitMs, signal));
    if (isAcknowledged) [this.#quietFromMs, this.#link.isObeyed] = [0, true];
    return isAcknowledged;
  }

  async #clearAck(signal: AbortSignal): Promise<void> {
    const heardMs = () => this.#clock.now() - this.#link.ageMs;
    const isClear = () => this.#link.latest?.flags.commandAck === false && heardMs() >= this.#quietFromMs;
    const clear = () => isClear() || (this.#link.send(CLEAR_ACK), false);
    if (clear() || (await this.#link.navdata.next(clear, CLEAR_MS, signal))) return;
    throw new VoltigeError("timeout", "The drone has not cleared its acknowledgement. Another client may be connected");
  }

  /** Each dump has a connection of its own, so that a late one cannot pass for a later one. */
  async #askForDump(signal: AbortSignal): Promise<string | undefined> {
    const dumps = new Arrivals<string | undefined>(this.#clock);
    let received = Buffer.alloc(0);
    const connection = this.#link.connect("control", {
      opened: () => {
        if (signal.aborted) return;
        this.#link.send(SEND_CONFIGURATION);
        this.#quietFromMs = this.#clock.now() + ACK_MS;
      },
      data(bytes) {
        received = Buffer.concat([received, bytes]);
        const end = received.indexOf(0);
        if (end >= 0 || received.length > MAX_DUMP_BYTES)
          dumps.emit(end < 0 ? undefined : received.toString("utf8", 0, end));
      },
      closed() {},
    });
    try {
      const dump = await dumps.next(() => true, DUMP_MS, signal);
      // The dump can overtake the navdata that acknowledges it, which the next write would take for its own.
      if (dump !== undefined && !this.#link.latest?.flags.commandAck) await this.#awaitAck(signal);
      else if (dump !== undefined) this.#quietFromMs = 0;
      return dump;
    } finally {
      connection.close();
    }
  }
}
