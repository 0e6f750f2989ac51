// A drone that does only what a test tells it to, in virtual time. Its end of protocol version 3 is written out here,
// so it shares no link code with the client.
import { decode } from "voltige/messages";
import { connectThrough, Drone } from "../../src/drone/drone.js";
import { VoltigeError } from "../../src/base/errors.js";
import { LinkChannel } from "../../src/link/link-channel.js";
import { Link } from "../../src/link/link.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { eventBytes, shortNameOf } from "./messages.js";

const varint = (value: number) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)]);

function readVarint(bytes: Uint8Array, at: number) {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    value |= (bytes[at]! & 127) << shift;
    if (bytes[at++]! < 128) return [value, at];
  }
}

const frame = (type: number, buffer: number, sequence: number, payload: number[]) =>
  Uint8Array.from([0x0d, type, buffer, sequence & 255, (sequence >> 8) & 255, ...varint(payload.length), ...payload]);

const END_MARKERS = {
  "common.Common.AllStates": "common.CommonState.AllStatesChanged",
  "common.Settings.AllSettings": "common.SettingsState.AllSettingsChanged",
  "skyctrl.Common.AllStates": "skyctrl.CommonState.AllStatesChanged",
  "skyctrl.Settings.AllSettings": "skyctrl.SettingsState.AllSettingsChanged",
};

export class ScriptedDrone {
  readonly clock = new VirtualClock();
  readonly warnings: string[] = [];
  /** The commands that arrived, but for the requests for state. */
  readonly received: { name: string; args: Record<string, unknown>; atMs: number }[] = [];
  /** Every command that arrived. */
  readonly history: string[] = [];
  /** Frames that hold one of these commands never arrive. */
  lost: string[] = [];
  dropsAcks = false;
  isSilent = false;
  /** The projects whose requests for state it answers. */
  answers = ["common"];
  state: object[] = [];
  peer = {};
  address = "127.0.0.1:1";
  drone!: Drone;
  #link!: Link;
  #sequence = 0;
  #lastSequences = new Map();
  #reactions: ((command) => void)[] = [];

  static async connect(state: object[] = [], { options = {}, ...settings } = {}) {
    const fake = Object.assign(new ScriptedDrone(), { state }, settings);
    await fake.connect(options);
    return fake;
  }

  async connect(options = {}) {
    const { clock } = this;
    const logger = { warn: (text: string) => this.warnings.push(text) };
    const dialer = { address: this.address, dial: async (listener) => this.#dial(listener) };
    const flight = { now: () => clock.now(), after: (delayMs, callback) => clock.after(delayMs, callback) };
    this.drone = await clock.until(connectThrough(dialer, { logger, ...options }, { link: clock, flight }));
    // Every acknowledgement of connecting is in before the test begins.
    await clock.advance(10);
  }

  get engine() {
    return Drone.sessionOf(this.drone).engine;
  }

  /** The short names of the commands that arrived. */
  get sent() {
    return this.received.map(shortNameOf);
  }

  /** Sends events, or raw bytes, in one datagram. */
  send(...events) {
    const messages = events.map((event) => (ArrayBuffer.isView(event) ? event : eventBytes(event))) as Uint8Array[];
    const payload = messages.flatMap((bytes) => [...varint(bytes.length), ...bytes]);
    this.#transmit(frame(4, 126, this.#sequence++, payload));
  }

  sendAfter(delayMs: number, ...events) {
    this.clock.after(delayMs, () => this.send(...events));
  }

  /** Sends events and lets them be handled. */
  async emit(...events) {
    this.send(...events);
    await this.clock.advance(5);
  }

  onCommand(reaction: (command) => void) {
    this.#reactions.push(reaction);
  }

  /** Answers each such command. */
  answer(Command, delayMs: number, ...events) {
    this.onCommand(({ name }) => name === Command.name && this.sendAfter(delayMs, ...events));
  }

  /** Runs an expression to its end. */
  outcomeOf(expression) {
    return this.clock.until(this.drone(expression).wait());
  }

  async codeOf(expression) {
    return (await this.outcomeOf(expression)).error?.code ?? "succeeded";
  }

  #dial(listener) {
    if (this.isSilent) throw new VoltigeError("connect-failed", "Nobody answers.");
    this.#sequence = 0;
    this.#lastSequences.clear();
    const transmit = (datagram: Uint8Array) => void this.clock.after(1, () => this.#receive(datagram));
    this.#link = new Link({ role: "controller", version: 3, clock: this.clock, transmit, listener });
    return new LinkChannel(this.#link, { protocolVersion: 3, ...this.peer }, undefined, async () => {});
  }

  #transmit(datagram: Uint8Array) {
    const link = this.#link;
    if (!this.isSilent) this.clock.after(1, () => link.receive(datagram));
  }

  #receive(datagram: Uint8Array) {
    const [, type, buffer, low, high] = datagram;
    const sequence = low | (high << 8);
    const payload = datagram.subarray(readVarint(datagram, 5)[1]);
    if (this.isSilent || type === 1 || buffer === 1) return;
    if (buffer === 0) return this.#transmit(frame(2, 1, sequence, [...payload]));

    const commands = [];
    for (let at = 0; at < payload.length;) {
      const [length, start] = readVarint(payload, at);
      commands.push(decode(payload.subarray(start, (at = start + length))));
    }
    if (commands.some(({ name }) => this.lost.includes(name))) return;
    if (type === 4 && !this.dropsAcks) this.#transmit(frame(1, buffer + 128, 0, [low, high]));
    if (this.#lastSequences.get(buffer) === sequence) return;
    this.#lastSequences.set(buffer, sequence);
    for (const command of commands) this.#handle(command);
  }

  #handle(command) {
    this.history.push(command.name);
    const marker = END_MARKERS[command.name];
    if (!marker) {
      this.received.push({ ...command, atMs: this.clock.now() });
      return this.#reactions.forEach((reaction) => reaction(command));
    }
    if (!this.answers.includes(command.name.split(".")[0])) return;
    if (command.name.endsWith("AllStates")) for (const event of this.state) this.send(event);
    this.send({ name: marker, args: {} });
  }
}
