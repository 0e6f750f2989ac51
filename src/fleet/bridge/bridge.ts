import { randomUUID } from "node:crypto";
import { Drone } from "../../drone/drone.js";
import type { Session } from "../../drone/session.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf } from "../../base/errors.js";
import { sleep, stoppedAfter } from "../../base/waiting.js";
import type { Broker, Post } from "./broker.js";
import { Custody, type CustodyOptions } from "./custody.js";
import { isFresh, type Limits, Line } from "./line.js";
import { Radio } from "./radio.js";
import { type Answer, decodeForBridge, encodePacket, type Hello, WIRE_VERSION } from "./wire.js";

export type BridgeSettings = Limits & CustodyOptions;

const BROKER_TIMEOUT_MS = 10_000;
const BROKER_PAUSE_MS = 500;
/** On top of the lease: a script needs this long to dial again. */
const REDIAL_MS = 3000;
/** Lines that have ended are remembered, so that a repeated hello cannot open one again while it is still fresh. */
const REMEMBERED_LINES = 64;

/** Lends a connected drone to one script at a time, through a broker. */
export class Bridge {
  readonly #session: Session;
  readonly #broker: Broker;
  readonly #settings: BridgeSettings;
  readonly #radio: Radio;
  readonly #custody: Custody;
  readonly #stopping = new AbortController();
  readonly #unsubscribes: (() => void)[];
  #endedLines: string[] = [];
  #post: { readonly id: string; readonly post: Post } | undefined;
  #current: { readonly id: string; readonly script: string; readonly line: Line } | undefined;
  #recovery = Promise.resolve();
  #stopped: Promise<void> | undefined;

  /** Resolves once scripts can connect. A broker that is lost later is tried again for as long as it takes. */
  static async start(drone: Drone, broker: Broker, settings: BridgeSettings): Promise<Bridge> {
    const bridge = new Bridge(drone, broker, settings);
    try {
      await bridge.#openPost();
    } catch (problem) {
      await bridge.stop();
      throw problem;
    }
    bridge.#adopt();
    return bridge;
  }

  private constructor(drone: Drone, broker: Broker, settings: BridgeSettings) {
    this.#session = Drone.sessionOf(drone);
    this.#broker = broker;
    this.#settings = settings;
    this.#radio = new Radio(this.#session);
    this.#custody = new Custody(drone, settings);
    this.#unsubscribes = [
      drone.on("disconnected", ({ reason }) => this.#loseRadio(reason)),
      drone.on("connected", () => {
        settings.say("The link to the drone is back.");
        this.#adopt();
      }),
    ];
  }

  /** Runs the abort action if a script has the drone or has left it in the air. The drone stays connected. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#stop());
  }

  async #stop(): Promise<void> {
    this.#stopping.abort();
    this.#abandon("the bridge was stopped");
    if (this.#custody.isWaiting) this.#custody.abort();
    await Promise.all([this.#custody.aborting, this.#recovery]);
    for (const unsubscribe of this.#unsubscribes) unsubscribe();
    this.#radio.streams.halt();
    await this.#post?.post.close();
  }

  /** With a SkyController, a drone in the air may have a pilot. */
  #adopt(): void {
    if (this.#current || this.#stopping.signal.aborted || this.#session.info.isController) return;
    this.#custody.awaitHandover();
  }

  async #openPost(): Promise<void> {
    const id = randomUUID();
    const attempt = new AbortController();
    const giveUp = () => attempt.abort(`${formatDuration(BROKER_TIMEOUT_MS)} passed`);
    this.#stopping.signal.addEventListener("abort", giveUp);
    try {
      const will = encodePacket({ kind: "gone", line: "", bridge: id });
      const opening = this.#broker.open(
        { message: (payload) => this.#receive(payload), lost: (reason) => this.#loseBroker(reason) },
        { hears: "commands", will, signal: attempt.signal },
      );
      this.#post = { id, post: await stoppedAfter(opening, BROKER_TIMEOUT_MS, this.#session.linkClock, giveUp) };
    } finally {
      this.#stopping.signal.removeEventListener("abort", giveUp);
    }
  }

  #loseBroker(reason: string): void {
    this.#post = undefined;
    if (this.#current) this.#abandon(reason);
    else this.#settings.say(`Reconnecting: ${reason}.`);
    this.#recovery = this.#regainBroker();
  }

  async #regainBroker(): Promise<void> {
    const { signal } = this.#stopping;
    for (let lastProblem = ""; ;) {
      await sleep(BROKER_PAUSE_MS, this.#session.linkClock, signal);
      if (signal.aborted) return;
      try {
        await this.#openPost();
        return this.#settings.say("The broker is back.");
      } catch (problem) {
        if (messageOf(problem) !== lastProblem && !signal.aborted) this.#settings.say(messageOf(problem));
        lastProblem = messageOf(problem);
      }
    }
  }

  #loseRadio(reason: string): void {
    this.#radio.streams.halt();
    const script = this.#current?.script;
    this.#endLine(`the bridge has lost its drone (${reason})`);
    if (script !== undefined) this.#custody.keepFor(script, this.#settings.leaseMs + REDIAL_MS);
  }

  #answer(line: string, answer: Answer): void {
    this.#post?.post.publish(encodePacket({ ...answer, line, bridge: this.#post.id }));
  }

  #receive(payload: Uint8Array): void {
    const packet = decodeForBridge(payload);
    if (!packet) return;
    if (packet.kind === "foreign") {
      const reason = `the bridge speaks version ${WIRE_VERSION}, and the script version ${packet.version}`;
      if (packet.isHello) this.#answer(packet.line, { kind: "refusal", reason });
    } else if (packet.line !== this.#current?.id) {
      if (packet.kind === "hello" && !this.#endedLines.includes(packet.line)) this.#greet(packet);
    } else if (packet.kind === "lost") this.#abandon("the script has lost its connection");
    else if (packet.kind !== "hello") this.#current.line.hear(packet);
  }

  #greet({ line: id, script, bridge, stampMs = -Infinity }: Hello): void {
    const nowMs = this.#session.linkClock.now();
    if (bridge !== this.#post?.id || !isFresh(nowMs - stampMs, this.#settings)) {
      return this.#answer(id, { kind: "time", timeMs: Math.floor(nowMs) });
    }
    // It calls again only when it has given up its line, and failed what was pending.
    if (script === this.#current?.script) this.#abandon("the script has lost its connection");
    if (script === this.#custody.awaitedScript) this.#custody.keepFor(script, this.#settings.leaseMs + REDIAL_MS);
    const reason = this.#refusalOf(script);
    if (reason !== undefined) return this.#answer(id, { kind: "refusal", reason });

    this.#custody.release();
    this.#session.authority.handTo("remote");
    const { maxDelayMs, leaseMs, say } = this.#settings;
    const answer = (given: Answer) => this.#answer(id, given);
    const ended = (why?: string) => (why === undefined ? this.#part() : this.#abandon(why));
    const line = new Line({ session: this.#session, radio: this.#radio, maxDelayMs, leaseMs, answer, ended }, stampMs);
    this.#current = { id, script, line };
    say("A script has taken control.");
  }

  #refusalOf(script: string): string | undefined {
    if (this.#stopping.signal.aborted) return "the bridge is stopping";
    if (this.#custody.aborting) return "the bridge is running its abort action";
    if (this.#current || (this.#custody.awaitedScript ?? script) !== script) return "another script has control";
    return this.#session.isConnected ? undefined : "the bridge has no link to its drone";
  }

  #part(): void {
    this.#endLine("the script has said goodbye");
    this.#settings.say("The script has disconnected.");
    this.#custody.awaitHandover();
  }

  #abandon(reason: string): void {
    if (!this.#current) return;
    this.#endLine(`${reason}, so the bridge runs its abort action`);
    this.#settings.say(`The script has lost control: ${reason}.`);
    this.#custody.abort();
  }

  #endLine(reason: string): void {
    if (!this.#current) return;
    const { id, line } = this.#current;
    this.#current = undefined;
    this.#endedLines = [...this.#endedLines, id].slice(-REMEMBERED_LINES);
    line.close();
    this.#radio.letGo();
    this.#answer(id, { kind: "end", reason });
  }
}
