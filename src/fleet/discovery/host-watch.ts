import { connect } from "node:net";
import { systemClock } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { codeOf } from "../../base/thrown.js";
import { sleep, waitAtMost, within } from "../../base/waiting.js";
import { parseAddress } from "../../link/address.js";
import { Call, type OpenCall } from "../../link/call.js";
import { PORT_QUESTION, readAnnouncement, readPortAnswer } from "../../link/handshake.js";
import { jsonBytes, type JsonObject } from "../../link/json-reader.js";
import { connectionOf, listenTo } from "../../link/sockets.js";
import { STANDARD_PORTS } from "../../link/transport.js";
import { type Finder, isSerial, MAX_NAME_LENGTH, type Sighting } from "./sighting.js";

const RETRY_MS = 1000;
const OPEN_MS = 3000;
/** A device announces itself as it accepts the connection. */
const ANSWER_MS = 1000;
/** A device that loses power or range closes nothing. The system gives it up after about ten unanswered probes. */
const KEEP_ALIVE_MS = 1000;

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens on that port",
  ENOTFOUND: "the name is unknown",
  EAI_AGAIN: "the name could not be looked up",
  ENETUNREACH: "this computer is not on its network",
  EHOSTUNREACH: "the host does not answer",
};

const SILENT = "it accepts a connection and announces nothing";

/** Asks one host for its announcement, again and again. The device is there for as long as that connection lasts. */
export class HostWatch implements Finder {
  readonly address: string;
  sightings: readonly Sighting[] = [];
  /** Why the latest try found nothing. */
  problem: string | undefined;
  readonly #onChange: () => void;
  readonly #closing = new AbortController();
  readonly #ended: Promise<void>;
  #calls: OpenCall[] = [];

  constructor(address: string, onChange: () => void, isWorthAsking: () => boolean = () => true) {
    this.address = address;
    this.#onChange = onChange;
    this.#ended = this.#run(isWorthAsking);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#hangUp();
    await this.#ended;
  }

  async #run(isWorthAsking: () => boolean): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const problem = isWorthAsking() ? await this.#follow().catch(messageOf) : undefined;
      await this.#hangUp();
      if (signal.aborted) return;
      if (problem !== undefined) this.#show([], problem);
      await sleep(RETRY_MS, systemClock, signal);
    }
  }

  #show(sightings: Sighting[], problem?: string): void {
    if (problem !== undefined && problem === this.problem) return;
    this.sightings = sightings;
    this.problem = problem;
    this.#onChange();
  }

  /** Resolves, with the reason, once a device that was found has gone. */
  async #follow(): Promise<string> {
    const { host, port = STANDARD_PORTS.announcement } = parseAddress(this.address);
    let asked = await this.#call(host, port);
    const ipAddress = asked.connection.host;
    let said = await this.#hear(asked, ANSWER_MS);
    // Every other command takes the handshake port, where a device waits for its caller to speak.
    if (!said && port !== STANDARD_PORTS.announcement) {
      said = await this.#askSimulator(asked);
      if (!said || !readAnnouncement(said)) {
        await asked.connection.close();
        const discoveryPort = (said && readPortAnswer(said)) ?? STANDARD_PORTS.announcement;
        asked = await this.#call(ipAddress, discoveryPort).catch(() => Promise.reject(new Error(SILENT)));
        said = await this.#hear(asked, OPEN_MS);
        if (said && readAnnouncement(said)?.port !== port) said = undefined;
      }
    }
    if (!said) throw new Error(SILENT);
    const announcement = readAnnouncement(said);
    if (!announcement || !isSerial(announcement.serial)) throw new Error("what it said is no device's announcement");
    const { modelId, serial, name } = announcement;
    this.#show([
      { modelId, serial, name: name.slice(0, MAX_NAME_LENGTH), address: `${ipAddress}:${announcement.port}` },
    ]);
    await asked.call.whenEnded;
    return "it has gone";
  }

  /** A simulator on this computer can have any ports. A handshake would name them too, but could push a pilot out. */
  async #askSimulator(asked: OpenCall): Promise<JsonObject | undefined> {
    if (!asked.connection.host.startsWith("127.")) return undefined;
    asked.connection.write(jsonBytes(PORT_QUESTION));
    const answer = await this.#hear(asked, OPEN_MS);
    if (!answer) throw new Error(SILENT);
    return answer;
  }

  async #call(host: string, port: number): Promise<OpenCall> {
    this.#closing.signal.throwIfAborted();
    const call = new Call();
    const socket = connect({ host, port, family: 4, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    listenTo(socket, call);
    const opened = { call, connection: connectionOf(socket, 0) };
    this.#calls.push(opened);
    await waitAtMost(call.whenOpened, OPEN_MS, systemClock);
    if (call.error) throw new Error(REASONS[codeOf(call.error) ?? ""] ?? call.error.message);
    if (socket.connecting) throw new Error(REASONS.EHOSTUNREACH);
    return opened;
  }

  async #hear({ call }: OpenCall, limitMs: number): Promise<JsonObject | undefined> {
    const said = await within(call.whenSaid, { limitMs, clock: systemClock, late: () => undefined });
    if (!said && call.isOver) throw new Error("it hung up");
    if (said?.fault !== undefined) throw new Error(`what it said ${said.fault}`);
    return said?.value;
  }

  async #hangUp(): Promise<void> {
    await Promise.all(this.#calls.splice(0).map(({ connection }) => connection.close()));
  }
}
