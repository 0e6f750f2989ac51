import type { Clock } from "../../base/clock.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { Arrivals } from "../arrivals.js";
import { Turns } from "../turns.js";
import type { FlixLink } from "./link.js";
import type { MavlinkMessage } from "./mavlink/table.js";

const CHUNK_BYTES = 70;
const SHELL = 10;
const MORE_FOLLOWS = 16;
/** Longer output is passed on in pieces of this size, none of which counts as a reply. */
const MAX_OUTPUT_BYTES = 1 << 20;
const REPLY_MS = 500;
const MAX_TRIES = 6;
/** Sending a command again runs it again, so only those that change nothing are. */
const READS_ONLY = /^(help|motd|time|imu|st|rc|pw|mot|sys|wifi|log( dump)?|p( \S+)?)$/i;
/** The others are asked once, and motor tests and calibrations take their time. */
const ONLY_TRY_MS = 10_000;

export const restarts = (command: string): boolean => /^(reboot|preset)$/i.test(command);

/** The commands `ap` and `sta` take a network's name and its password. */
export function blankPasswords(text: string): string {
  return text.replace(/^((?:> )?(?:ap|sta) +\S+ +).+/gim, "$1<blanked>");
}

export function checkCommand(given: unknown): string {
  const command = typeof given === "string" ? given.trim() : "";
  if (command !== "" && !/\p{Cc}/u.test(command) && Buffer.byteLength(command) < CHUNK_BYTES) return command;
  const shown = formatValue(typeof given === "string" ? blankPasswords(given) : given);
  throw invalidArgument(`A console command is one line of 1 to ${CHUNK_BYTES - 1} bytes; got ${shown}.`);
}

interface Output {
  readonly text: string;
  readonly isWhole: boolean;
}

/** The firmware's command line. */
export class FlixConsole {
  readonly #link: FlixLink;
  readonly #print: (text: string) => void;
  readonly #outputs: Arrivals<Output>;
  readonly #turns = new Turns();
  #chunks: Uint8Array[] = [];
  #lostAtStart = 0;
  #recent: { readonly mark: string; readonly atFrame: number }[] = [];

  constructor(link: FlixLink, clock: Clock, print: (text: string) => void) {
    this.#link = link;
    this.#print = print;
    this.#outputs = new Arrivals(clock);
  }

  receive({ sequence, fields: { data, count, flags } }: MavlinkMessage<"SERIAL_CONTROL">): void {
    const chunk = Buffer.from(data.slice(0, count));
    const { framesLost, framesReceived } = this.#link.stats;
    // A datagram that comes twice does so within moments, long before the sequence number comes round again.
    const mark = `${sequence} ${chunk.toString("hex")}`;
    const atFrame = framesReceived + framesLost;
    this.#recent = this.#recent.filter((one) => atFrame - one.atFrame < 200);
    if (this.#recent.some((one) => one.mark === mark)) return;
    this.#recent.push({ mark, atFrame });

    if (this.#chunks.length > 0 && framesLost !== this.#lostAtStart) this.#flush(false);
    if (this.#chunks.push(chunk) === 1) this.#lostAtStart = framesLost;
    if (!(flags & MORE_FOLLOWS)) this.#flush(true);
    else if (this.#chunks.length * CHUNK_BYTES >= MAX_OUTPUT_BYTES) this.#flush(false);
  }

  send(command: string): void {
    // The firmware drops the last byte, which is why it is a line break.
    const data = [...Buffer.from(`${command}\n`)];
    this.#link.send("SERIAL_CONTROL", { target_system: this.#link.systemId, device: SHELL, count: data.length, data });
  }

  /** The reply, without the echo of the command. */
  ask(command: string, signal: AbortSignal): Promise<string> {
    const echo = `> ${command}\n`;
    const mayRepeat = READS_ONLY.test(command);
    return this.#turns.take(signal, async () => {
      let reply: Output | undefined;
      for (let tries = mayRepeat ? MAX_TRIES : 1; tries > 0 && !reply?.isWhole; tries--) {
        this.send(command);
        const limitMs = mayRepeat && !/dump/i.test(command) ? REPLY_MS : ONLY_TRY_MS;
        reply = await this.#outputs.next(({ text }) => text.includes(echo), limitMs, signal);
      }
      const shown = formatValue(blankPasswords(command));
      if (!reply)
        throw new VoltigeError("undelivered", `The console did not answer ${shown}; it may or may not have run`);
      if (!reply.isWhole) throw new VoltigeError("timeout", `${shown} has run, but a part of its reply was lost`);
      const text = reply.text.slice(reply.text.indexOf(echo) + echo.length).trim();
      if (!text.startsWith("Invalid command: ")) return text;
      throw new VoltigeError("refused", `The console has no command ${shown}. cli("help") lists those that it has`);
    });
  }

  /** Bytes are joined before they are decoded, since a chunk can end inside a character. */
  #flush(isWhole: boolean): void {
    const text = Buffer.concat(this.#chunks.splice(0)).toString();
    this.#print(blankPasswords(text));
    this.#outputs.emit({ text, isWhole });
  }
}
